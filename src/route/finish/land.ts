import type { Copper } from "../../board/copper.ts";
import type { Layer } from "../../design/layers.ts";
import { boxAround, boxCenter } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { between, type Point, rotate } from "../../geometry/point.ts";
import type { Shape } from "../../geometry/shape.ts";
import type { Angle, Length } from "../../geometry/units.ts";
import { ahead, dotProduct } from "./compass.ts";

/** Halving this often finds a pad's edge nearly enough to tell which way it faces. */
const HALVINGS = 6;

/** A pad's copper on one layer, taken as a box with round corners, to judge how tracks enter it. */
export class Land {
  private readonly middle: Point;
  private readonly along: Point;
  private readonly across: Point;
  private readonly halfLength: Length;
  private readonly halfWidth: Length;

  constructor(
    /** Where tracks should end. */
    readonly center: Point,
    angle: Angle,
    core: readonly Point[],
    private readonly radius: Length,
  ) {
    const box = boxAround(core.map((point) => rotate(point, -angle)));
    this.middle = rotate(boxCenter(box), angle);
    this.along = rotate({ x: 1, y: 0 }, angle);
    this.across = rotate({ x: 0, y: 1 }, angle);
    this.halfLength = (box.maxX - box.minX) / 2 + radius;
    this.halfWidth = (box.maxY - box.minY) / 2 + radius;
  }

  get isRound(): boolean {
    return Math.max(this.halfLength, this.halfWidth) <= this.radius + 1;
  }

  /** From the edge to a point. It is negative inside. */
  gapTo({ x, y }: Point): Length {
    const { middle, along, across, radius } = this;
    const [dx, dy] = [x - middle.x, y - middle.y];
    const beyond = Math.abs(dx * along.x + dy * along.y) - this.halfLength + radius;
    const beside = Math.abs(dx * across.x + dy * across.y) - this.halfWidth + radius;
    if (beyond <= 0 || beside <= 0) return Math.max(beyond, beside) - radius;
    return Math.sqrt(beyond * beyond + beside * beside) - radius;
  }

  /** The cosine between a heading and the way the edge faces near a point, for a track so wide. */
  facing(at: Point, heading: Point, width: Length): number {
    const offset = { x: at.x - this.middle.x, y: at.y - this.middle.y };
    const [x, y] = [dotProduct(offset, this.along), dotProduct(offset, this.across)];
    const radius = Math.max(this.radius, Math.min(width / 2, this.halfLength, this.halfWidth));
    const beyond = Math.abs(x) - this.halfLength + radius;
    const beside = Math.abs(y) - this.halfWidth + radius;
    const outX = Math.sign(x) * dotProduct(heading, this.along);
    const outY = Math.sign(y) * dotProduct(heading, this.across);
    if (beyond <= 0 || beside <= 0) return beyond > beside ? outX : outY;
    return (outX * beyond + outY * beside) / Math.hypot(beyond, beside);
  }

  /** Where a line from inside to outside crosses the edge. */
  edgeBetween(inside: Point, outside: Point): Point {
    let [low, high] = [
      0,
      Math.min(1, this.diagonal() / Math.hypot(outside.x - inside.x, outside.y - inside.y)),
    ];
    for (let step = 0; step < HALVINGS; step++) {
      const half = (low + high) / 2;
      if (this.gapTo(between(inside, outside, half)) > 0) high = half;
      else low = half;
    }
    return between(inside, outside, high);
  }

  isSquareTo(heading: Point): boolean {
    const off = Math.min(
      ...[this.along, this.across].map((axis) => Math.abs(dotProduct(axis, heading))),
    );
    return off < 0.002;
  }

  /** The points straight out from the centre on each side, a margin past the edge. */
  doorsteps(margin: Length): Point[] {
    return [1, -1].flatMap((side) => [
      ahead(this.center, this.along, side * (this.halfLength + margin)),
      ahead(this.center, this.across, side * (this.halfWidth + margin)),
    ]);
  }

  private diagonal(): Length {
    return 2 * Math.hypot(this.halfLength, this.halfWidth);
  }
}

/** A pad of an odd shape has none. */
export function landOf(item: Copper, layer: Layer): Land | undefined {
  const shapes = item.shapes.get(layer);
  const [shape] = shapes ?? [];
  if (!item.pad || !shape || shapes?.length !== 1 || item.pad.pad.form.primitives) return undefined;
  const known = landsOf(item);
  const land =
    known.get(shape) ??
    new Land(item.pad.center, item.pad.transform.angle, coreOf(shape), shape.width / 2);
  known.set(shape, land);
  return land;
}

const landsOf = memo((_item: Copper) => new Map<Shape, Land>());

function coreOf(shape: Shape): readonly Point[] {
  if (shape.kind === "dot") return [shape.at];
  return shape.kind === "polygon" ? shape.outline : [shape.start, shape.end];
}
