import { type Box, growBox } from "./box.ts";
import { Nearest, type Path, startOf } from "./nearest.ts";
import { between, type Point, round } from "./point.ts";
import { allEdges, edgesNear, polygonHolds } from "./polygon-edges.ts";
import { type Shape, shapeBox } from "./shape.ts";
import type { Length } from "./units.ts";

export interface Approach {
  /** The space between two shapes. Zero or less when they touch. */
  readonly gap: Length;
  /** The middle of that space, or a point they share. */
  readonly at: Point;
}

/**
 * The space between two shapes; zero or less when they touch. It is exact up to `limit`. Past that
 * it is only some greater number, which spares a search along the whole edge of a pour.
 */
export function gap(a: Shape, b: Shape, limit: Length = Infinity): Length {
  return nearestCores(a, b, limit).distance - (a.width + b.width) / 2;
}

/** Where two sets of shapes come closest, if that is no further than `limit`. */
export function approach(
  first: readonly Shape[],
  second: readonly Shape[],
  limit: Length = Infinity,
): Approach | undefined {
  let best: Approach | undefined;
  for (const a of first) {
    for (const b of second) {
      const { distance, one, other } = nearestCores(a, b, limit);
      const space = distance - (a.width + b.width) / 2;
      if (space > limit || space >= (best?.gap ?? Infinity)) continue;
      const fraction = distance > 0 ? (a.width + space) / 2 / distance : 0;
      best = { gap: space, at: round(between(one, other, Math.min(1, Math.max(0, fraction)))) };
    }
  }
  return best;
}

export function touching(first: readonly Shape[], second: readonly Shape[]): boolean {
  return first.some((a) => second.some((b) => gap(a, b, 0) <= 0));
}

function nearestCores(a: Shape, b: Shape, limit: Length): Nearest {
  const nearest = new Nearest();
  const inside = pointInside(a, b) ?? pointInside(b, a);
  if (inside) {
    nearest.offer(inside, inside);
    return nearest;
  }
  const reach = limit + (a.width + b.width) / 2;
  const aIsLarger = cornerCount(a) > cornerCount(b);
  const [small, large] = aIsLarger ? [b, a] : [a, b];
  for (const path of small.kind === "polygon" ? allEdges(small) : [small]) {
    for (const edge of pathsNear(large, path, reach)) {
      if (aIsLarger) nearest.offerPaths(edge, path);
      else nearest.offerPaths(path, edge);
      if (nearest.distance === 0) return nearest;
    }
  }
  return nearest;
}

function pathsNear(shape: Shape, path: Path, reach: Length): readonly Path[] {
  if (shape.kind !== "polygon") return [shape];
  return edgesNear(shape, (): Box => growBox(shapeBox(path), reach));
}

function cornerCount(shape: Shape): number {
  return shape.kind === "polygon" ? shape.outline.length : 0;
}

/** A point of `shape` that lies in `area`. One is enough: if edges cross, their distance is 0. */
function pointInside(area: Shape, shape: Shape): Point | undefined {
  if (area.kind !== "polygon") return undefined;
  const point = pointOf(shape);
  return point && polygonHolds(area, point) ? point : undefined;
}

/** Some point of a shape's core. Only a polygon without corners has none. */
export function pointOf(shape: Shape): Point | undefined {
  return shape.kind === "polygon" ? shape.outline[0] : startOf(shape);
}
