import { boxAround } from "./box.ts";
import { type Point, samePoint } from "./point.ts";
import { type Polygon, type Ring, ringArea } from "./shape.ts";
import type { Length } from "./units.ts";

/** A corner of the growing outline, and with `next` the edge that leaves it. */
class Link {
  next: Link = this;

  constructor(readonly at: Point) {}

  insert(at: Point): Link {
    const link = new Link(at);
    link.next = this.next;
    this.next = link;
    return link;
  }
}

/** The edges that have the inside on their right, sorted into horizontal bands. */
class LeftWalls {
  private readonly bands = new Map<number, Link[]>();

  constructor(private readonly bandHeight: Length) {}

  add(edge: Link): void {
    if (edge.next.at.y >= edge.at.y) return;
    for (let band = this.bandOf(edge.next.at); band <= this.bandOf(edge.at); band++) {
      const edges = this.bands.get(band);
      if (edges) edges.push(edge);
      else this.bands.set(band, [edge]);
    }
  }

  /** The first one met on the way left from a point. */
  leftOf(point: Point): { edge: Link; x: Length } | undefined {
    let nearest: { edge: Link; x: Length } | undefined;
    for (const edge of this.bands.get(this.bandOf(point)) ?? []) {
      const [low, high] = [edge.at, edge.next.at];
      if (point.y > low.y || point.y < high.y || low.y === high.y) continue;
      const x = low.x + ((high.x - low.x) * (point.y - low.y)) / (high.y - low.y);
      // A hole that touches its wall may be rounded to just beyond it.
      if (x <= point.x + 1 && x > (nearest?.x ?? -Infinity)) nearest = { edge, x };
    }
    return nearest;
  }

  private bandOf({ y }: Point): number {
    return Math.floor(y / this.bandHeight);
  }
}

/** One ring for a polygon with holes: it reaches each hole by a horizontal slit of no width. */
export function fracture({ outline, holes = [] }: Polygon): Ring {
  const [start, ...rest] = wound(outline, 1);
  if (!start || holes.length === 0) return outline;
  const { minY, maxY } = boxAround(outline);
  const walls = new LeftWalls(Math.max(1, (maxY - minY) / holes.length));
  const first = new Link(start);
  extend(first, rest, walls);
  // From left to right, so that whatever a slit meets is part of the outline already.
  const leftFirst = holes
    .map((hole) => fromLeftmost(wound(hole, -1)))
    .sort((a, b) => (a[0]?.x ?? 0) - (b[0]?.x ?? 0));
  for (const hole of leftFirst) cutTo(hole, walls);
  return ringFrom(first);
}

function cutTo(hole: Ring, walls: LeftWalls): void {
  const [entry] = hole;
  if (!entry) return;
  const wall = walls.leftOf(entry);
  if (!wall) throw new Error("a polygon has a hole that lies outside it");
  const foot = { x: Math.round(wall.x), y: entry.y };
  extend(wall.edge.insert(foot), [...hole, entry, foot], walls);
}

function extend(from: Link, points: readonly Point[], walls: LeftWalls): void {
  let last = from;
  for (const point of points) {
    const added = last.insert(point);
    walls.add(last);
    last = added;
  }
  walls.add(last);
}

function wound(ring: Ring, sign: number): Ring {
  return ringArea(ring) * sign >= 0 ? ring : ring.toReversed();
}

function fromLeftmost(ring: Ring): Ring {
  const { minX } = boxAround(ring);
  const index = ring.findIndex(({ x }) => x === minX);
  return [...ring.slice(index), ...ring.slice(0, index)];
}

function ringFrom(first: Link): Ring {
  const ring: Point[] = [];
  let link = first;
  do {
    if (!samePoint(link.at, link.next.at)) ring.push(link.at);
    link = link.next;
  } while (link !== first);
  return ring;
}
