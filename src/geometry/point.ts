import type { Angle, Length } from "./units.ts";

/** X grows to the right and Y downwards, as seen from the front. */
export interface Point {
  readonly x: Length;
  readonly y: Length;
}

export const ORIGIN: Point = { x: 0, y: 0 };

export function add(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function subtract(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function scale(point: Point, factor: number): Point {
  return { x: point.x * factor, y: point.y * factor };
}

/** The nearest whole nanometre, never -0. */
export function round(point: Point): Point {
  return { x: Math.round(point.x) + 0, y: Math.round(point.y) + 0 };
}

export function samePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

export function distance(a: Point, b: Point): Length {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  return Math.sqrt(dx * dx + dy * dy);
}

/** The point that is `fraction` of the way from `a` to `b`. */
export function between(a: Point, b: Point, fraction = 0.5): Point {
  return { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction };
}

/** Twice the signed area of a triangle: positive when it runs clockwise on the screen. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Turns about the origin. Quarter turns are exact; other results are not rounded. */
export function rotate(point: Point, angle: Angle): Point {
  const { x, y } = point;
  switch (((angle % 360) + 360) % 360) {
    case 0:
      return { x, y };
    case 90:
      return { x: y, y: 0 - x };
    case 180:
      return { x: 0 - x, y: 0 - y };
    case 270:
      return { x: 0 - y, y: x };
  }
  const cosine = Math.cos((angle * Math.PI) / 180);
  const sine = Math.sin((angle * Math.PI) / 180);
  return { x: x * cosine + y * sine, y: y * cosine - x * sine };
}

export function nearestOnLine(point: Point, start: Point, end: Point): Point {
  const dx = end.x - start.x;
  const dy = end.y - start.y;
  const along = (point.x - start.x) * dx + (point.y - start.y) * dy;
  if (along <= 0) return start;
  const lengthSquared = dx * dx + dy * dy;
  return along >= lengthSquared ? end : between(start, end, along / lengthSquared);
}
