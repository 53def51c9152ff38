import type { Track } from "../../design/artwork.ts";
import { add, distance, type Point, samePoint, scale, subtract } from "../../geometry/point.ts";

/** Lines that meet at less than this sine, about 3 degrees, count as parallel. */
const LEAST_SINE = 0.05;

export function dotProduct(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}

export function crossProduct(a: Point, b: Point): number {
  return a.x * b.y - a.y * b.x;
}

/** The direction from one point to another, one nanometre long. */
export function heading(from: Point, to: Point): Point {
  return scale(subtract(to, from), 1 / (distance(from, to) || 1));
}

export function ahead(from: Point, direction: Point, length: number): Point {
  return add(from, scale(direction, length));
}

/** Where two endless lines cross, each given by a point and a heading. */
export function crossing(a: Point, alongA: Point, b: Point, alongB: Point): Point | undefined {
  const sine = crossProduct(alongA, alongB);
  if (Math.abs(sine) < LEAST_SINE) return undefined;
  return ahead(a, alongA, crossProduct(subtract(b, a), alongB) / sine);
}

export function endsAt({ start, end }: Track, at: Point): boolean {
  return samePoint(start, at) || samePoint(end, at);
}

export function farEnd({ start, end }: Track, from: Point): Point {
  return distance(start, from) <= distance(end, from) ? end : start;
}

export function nearEnd({ start, end }: Track, to: Point): Point {
  return distance(start, to) <= distance(end, to) ? start : end;
}

/** The track with the end that is nearer to `from` at another place. */
export function withEndMoved(track: Track, from: Point, to: Point): Track {
  return nearEnd(track, from) === track.start ? { ...track, start: to } : { ...track, end: to };
}

/** Nearer to 45 degrees than to level or upright. */
export function isDiagonal(from: Point, to: Point): boolean {
  const { x, y } = heading(from, to);
  return Math.min(Math.abs(x), Math.abs(y)) > Math.sin(Math.PI / 8);
}

/** A path from one place to another: straight on and at 45 degrees, in either order. */
export function dogLeg(from: Point, to: Point, diagonalFirst: boolean): Point[] {
  const { x, y } = subtract(to, from);
  const run = Math.min(Math.abs(x), Math.abs(y));
  const diagonal = { x: Math.sign(x) * run, y: Math.sign(y) * run };
  const corner = diagonalFirst ? add(from, diagonal) : subtract(to, diagonal);
  // Rounding leaves a diagonal a few nanometres off, which is not worth a segment.
  const isIdle = Math.min(distance(corner, from), distance(corner, to)) < 10;
  return isIdle ? [from, to] : [from, corner, to];
}

/** The plain way between two points, whatever lies in it. `swapped` takes the other bend. */
export function bentPath(from: Point, to: Point, corners: "45" | "90" | "any", swapped: boolean) {
  if (corners === "any") return [from, to];
  if (corners === "45") return dogLeg(from, to, swapped);
  const acrossFirst = Math.abs(to.x - from.x) >= Math.abs(to.y - from.y) !== swapped;
  return [from, acrossFirst ? { x: to.x, y: from.y } : { x: from.x, y: to.y }, to];
}
