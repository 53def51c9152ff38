import { type Point, samePoint } from "../../geometry/point.ts";

/** The points of a path from one place to another: straight on and at 45 degrees, in either order. */
export function dogLeg(from: Point, to: Point, diagonalFirst: boolean): Point[] {
  if (samePoint(from, to)) return [from];
  const [across, down] = [to.x - from.x, to.y - from.y];
  const run = Math.min(Math.abs(across), Math.abs(down));
  const diagonal = { x: Math.sign(across) * run, y: Math.sign(down) * run };
  const corner = diagonalFirst
    ? { x: from.x + diagonal.x, y: from.y + diagonal.y }
    : { x: to.x - diagonal.x, y: to.y - diagonal.y };
  return samePoint(corner, from) || samePoint(corner, to) ? [from, to] : [from, corner, to];
}
