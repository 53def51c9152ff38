import type { Point } from "../geometry/point.ts";
import type { Form } from "../geometry/sketch.ts";
import { mm } from "../geometry/units.ts";

/** X and Y in millimetres, as data sheets give them. */
export type Pair = readonly [x: number, y: number];

export function point([x, y]: Pair): Point {
  return { x: mm(x), y: mm(y) };
}

export function line(start: Pair, end: Pair): Form {
  return { kind: "line", start: point(start), end: point(end) };
}

/** An open run of lines through the points. */
export function chain(...points: readonly Pair[]): Form[] {
  return points.slice(1).map((end, index) => line(points[index] ?? end, end));
}

export function arc(start: Pair, mid: Pair, end: Pair): Form {
  return { kind: "arc", start: point(start), mid: point(mid), end: point(end) };
}

export function circle([x, y]: Pair, radius: number): Form {
  return { kind: "circle", center: point([x, y]), end: point([x + radius, y]) };
}

export function rect(start: Pair, end: Pair): Form {
  return { kind: "rect", start: point(start), end: point(end) };
}

/** A rectangle about the origin. */
export function centredRect(width: number, height: number): Form {
  return rect([-width / 2, -height / 2], [width / 2, height / 2]);
}

export function polygon(...corners: readonly Pair[]): Form {
  return { kind: "polygon", corners: corners.map(point) };
}

/** The whole numbers from `first` to `last`, both included, upwards or downwards. */
export function counting(first: number, last: number, step = 1): number[] {
  const length = Math.floor(Math.abs(last - first) / step) + 1;
  return Array.from({ length }, (_, index) => first + index * step * Math.sign(last - first));
}
