import { type Point, samePoint, turn } from "../../geometry/point.ts";

/** The pieces of a rim's rounded corners are about this many dots long. */
const CHORD = 2.5;

/** The line at a distance outside a closed ring of dots. A ring may run out and back along itself. */
export function rimAround(ring: readonly Point[], distance: number): Point[] {
  const corners = ring.filter((point, index) => !samePoint(point, ring.at(index - 1) ?? point));
  const [first = ring[0]] = corners;
  if (!first) return [];
  if (corners.length < 2) return arcAbout(first, distance, 0, 2 * Math.PI);
  const area = corners.reduce(
    (sum, point, index) => sum + turn(first, corners.at(index - 1) ?? first, point),
    0,
  );
  if (area < 0) corners.reverse();
  return corners.flatMap((corner, index) => {
    const from = outwards(corners.at(index - 1) ?? corner, corner);
    const to = outwards(corner, corners[(index + 1) % corners.length] ?? corner);
    const sweep = (to - from + 4 * Math.PI) % (2 * Math.PI);
    const isHollow = sweep > Math.PI + 0.01;
    return arcAbout(corner, distance, from, isHollow ? sweep - 2 * Math.PI : sweep);
  });
}

/** The direction, in radians, that leads out of a clockwise ring across one of its edges. */
function outwards(start: Point, end: Point): number {
  return Math.atan2(start.x - end.x, end.y - start.y);
}

function arcAbout(center: Point, radius: number, from: number, sweep: number): Point[] {
  const pieces = Math.min(64, Math.ceil((Math.abs(sweep) * (radius + 2)) / CHORD)) || 1;
  return Array.from({ length: pieces + 1 }, (_, piece) => {
    const angle = from + (sweep * piece) / pieces;
    return { x: center.x + radius * Math.cos(angle), y: center.y + radius * Math.sin(angle) };
  });
}
