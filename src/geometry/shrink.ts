import { add, distance, type Point, rotate, samePoint, scale, subtract } from "./point.ts";
import { type Polygon, type Ring, ringArea } from "./shape.ts";
import type { Length } from "./units.ts";

/** Areas less a thin rim, which things that only lie against them do not touch. */
export function withoutRim(areas: readonly Polygon[], rim: Length): Polygon[] {
  return areas.map((area) => ({
    ...area,
    outline: shrinkRing(area.outline, rim),
    holes: area.holes?.map((hole) => shrinkRing(hole, -rim)),
  }));
}

/** Moves each edge inwards. This holds only for amounts far below the ring's own sizes. */
function shrinkRing(ring: Ring, by: Length): Ring {
  const corners = ring.filter((corner, index) => !samePoint(corner, ring.at(index - 1) ?? corner));
  const inwards = ringArea(corners) > 0 ? -90 : 90;
  const normal = (from: Point, to: Point): Point =>
    rotate(scale(subtract(to, from), 1 / distance(from, to)), inwards);
  return corners.map((corner, index) => {
    const before = normal(corners.at(index - 1) ?? corner, corner);
    const after = normal(corner, corners[(index + 1) % corners.length] ?? corner);
    const bluntness = Math.max(0.01, 1 + before.x * after.x + before.y * after.y);
    return add(corner, scale(add(before, after), by / bluntness));
  });
}
