import { pointOnSweep, type Sweep, sweepOf } from "../../geometry/arc.ts";
import { type Box, boxAround, boxesOverlap, growBox } from "../../geometry/box.ts";
import {
  between,
  distance,
  nearestOnLine,
  type Point,
  subtract,
  turn,
} from "../../geometry/point.ts";
import { polygonHolds } from "../../geometry/polygon-edges.ts";
import {
  type Arc,
  type Line,
  line,
  type Polygon,
  polygon,
  type Ring,
  ringEdges,
  type Shape,
  shapeBox,
} from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";

/** A piece of a line or arc, by the fractions of its length at which it begins and ends. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly inside: boolean;
}

/** A crossing this near to an end, or to another crossing, makes no piece of its own. */
const SLIVER: Length = 1_000;

/** The border of a window or polygon. What lies on it is inside. */
export class Fence {
  private readonly area: Polygon;
  private readonly edges: readonly Line[];
  private readonly box: Box;

  constructor(ring: Ring) {
    this.area = polygon(ring);
    this.edges = ringEdges(ring);
    this.box = growBox(boxAround(ring), 1);
  }

  holds(point: Point): boolean {
    const isOn = ({ start, end }: Line): boolean =>
      distance(point, nearestOnLine(point, start, end)) <= 1;
    return polygonHolds(this.area, point) || this.edges.some(isOn);
  }

  mayMeet(box: Box): boolean {
    return boxesOverlap(box, this.box);
  }

  /** On which sides the centre lines of some shapes lie. */
  sidesOf(shapes: readonly Shape[]): { readonly inside: boolean; readonly outside: boolean } {
    const sides = shapes.flatMap((shape) => {
      if (!this.mayMeet(shapeBox(shape))) return false;
      if (shape.kind === "dot") return this.holds(shape.at);
      const paths = shape.kind === "polygon" ? ringEdges(shape.outline) : [shape];
      return paths.flatMap((path) => this.stretchesOf(path)).map(({ inside }) => inside);
    });
    return { inside: sides.includes(true), outside: sides.includes(false) };
  }

  /** In order from the start, and in turn inside and outside. */
  stretchesOf(path: Line | Arc): Stretch[] {
    const arc = path.kind === "arc" ? sweepOf(path) : undefined;
    const length = arc ? arc.radius * Math.abs(arc.sweep) : distance(path.start, path.end);
    const crossings = this.edges.flatMap((edge) =>
      arc ? arcCrossings(arc, edge) : lineCrossings(line(path.start, path.end), edge),
    );
    const stretches: Stretch[] = [];
    const ends = crossings.filter((at) => (1 - at) * length > SLIVER).sort((a, b) => a - b);
    for (const to of [...ends, 1]) {
      const last = stretches.at(-1);
      const from = last?.to ?? 0;
      if (to < 1 && (to - from) * length <= SLIVER) continue;
      const inside = this.holds(pointAlong(path, (from + to) / 2));
      if (last?.inside === inside) stretches[stretches.length - 1] = { ...last, to };
      else stretches.push({ from, to, inside });
    }
    return stretches;
  }
}

export function pointAlong(path: Line | Arc, fraction: number): Point {
  const arc = path.kind === "arc" ? sweepOf(path) : undefined;
  if (!arc) return between(path.start, path.end, fraction);
  return pointOnSweep(arc, arc.from + arc.sweep * fraction);
}

/** Where it crosses the edge's endless line. A crossing beyond the edge only splits a stretch. */
function lineCrossings(path: Line, edge: Line): number[] {
  const before = turn(edge.start, edge.end, path.start);
  const after = turn(edge.start, edge.end, path.end);
  return before * after < 0 ? [before / (before - after)] : [];
}

function arcCrossings(arc: Sweep, edge: Line): number[] {
  const along = subtract(edge.end, edge.start);
  const offset = turn(edge.start, edge.end, arc.center) / distance(edge.start, edge.end);
  if (!(Math.abs(offset) < arc.radius)) return [];
  const heading = Math.atan2(along.y, along.x);
  const lean = Math.asin(-offset / arc.radius);
  return [heading + lean, heading + Math.PI - lean].map((angle) => {
    const turned = ((angle - arc.from) * Math.sign(arc.sweep)) / (2 * Math.PI);
    return ((turned - Math.floor(turned)) * 2 * Math.PI) / Math.abs(arc.sweep);
  });
}
