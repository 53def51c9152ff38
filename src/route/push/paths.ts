import {
  add,
  distance,
  nearestOnLine,
  type Point,
  samePoint,
  subtract,
} from "../../geometry/point.ts";
import { chainLines, type Line } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import type { Corners } from "./request.ts";

export type Path = readonly Point[];

/** A line that misses a direction by no more than this over its whole length counts as on it. */
const SLOP: Length = 100;

/** Rounding leaves a point on a line no further from it than this. */
const ON_LINE: Length = 3;

export function isOctilinear(a: Point, b: Point): boolean {
  const [across, down] = [Math.abs(b.x - a.x), Math.abs(b.y - a.y)];
  return Math.min(across, down, Math.abs(across - down)) <= SLOP;
}

/**
 * The shortest ways between two points with one corner at most; the one that starts straight first.
 */
export function elbows(from: Point, to: Point, corners: Corners): Path[] {
  if (samePoint(from, to)) return [[from]];
  const { x, y } = subtract(to, from);
  const run = Math.min(Math.abs(x), Math.abs(y));
  const isDirect = corners === "45" ? isOctilinear(from, to) : corners === "any" || run <= SLOP;
  if (isDirect) return [[from, to]];
  const square = Math.abs(x) >= Math.abs(y) ? { x: 0, y } : { x, y: 0 };
  const minor = corners === "90" ? square : { x: Math.sign(x) * run, y: Math.sign(y) * run };
  return [
    [from, subtract(to, minor), to],
    [from, add(from, minor), to],
  ];
}

export function liesOn(point: Point, { start, end }: Pick<Line, "start" | "end">): boolean {
  return distance(point, nearestOnLine(point, start, end)) <= ON_LINE;
}

export function pathLength(path: Path): Length {
  return chainLines(path).reduce((sum, { start, end }) => sum + distance(start, end), 0);
}

/** Without repeated points, and without those where it runs straight on or straight back. */
export function withoutIdlePoints(path: Path): Point[] {
  const kept: Point[] = [];
  for (const point of path) {
    while (isIdle(kept.at(-2), kept.at(-1), point)) kept.pop();
    const last = kept.at(-1);
    if (!last || !samePoint(last, point)) kept.push(point);
  }
  return kept;
}

function isIdle(before: Point | undefined, point: Point | undefined, after: Point): boolean {
  if (!before || !point) return false;
  return (
    liesOn(point, { start: before, end: after }) ||
    liesOn(after, { start: before, end: point }) ||
    liesOn(before, { start: point, end: after })
  );
}

/**
 * The point at some distance from `start` towards `end`, exactly on an axis or a diagonal if they
 * are.
 */
export function advance(start: Point, end: Point, by: Length): Point {
  const share = by / distance(start, end);
  const step = (extent: Length): Length => Math.trunc(extent * share);
  return { x: start.x + step(end.x - start.x), y: start.y + step(end.y - start.y) };
}

/** The beginning of a path, of this length at most. */
export function headOf(path: Path, length: Length): Path {
  const head = path.slice(0, 1);
  let left = length;
  for (const { start, end } of chainLines(path)) {
    if (distance(start, end) > left) return withoutIdlePoints([...head, advance(start, end, left)]);
    left -= distance(start, end);
    head.push(end);
  }
  return head;
}
