import { between, distance, type Point, round, samePoint, subtract, turn } from "./point.ts";
import type { Length } from "./units.ts";

/** An arc by three points on it. When `start` and `end` meet it is a circle, with `mid` opposite. */
export interface ArcPoints {
  readonly start: Point;
  readonly mid: Point;
  readonly end: Point;
}

/** An arc by its centre. Angles are radians of `atan2(y, x)`: a positive sweep looks clockwise. */
export interface Sweep {
  readonly center: Point;
  readonly radius: Length;
  readonly from: number;
  readonly sweep: number;
}

/** How far a chord may stray from the arc it stands for, unless a caller asks otherwise. */
export const ARC_TOLERANCE: Length = 2_000;

const FULL_TURN = 2 * Math.PI;

/** Undefined when the points are within 2 nm of a straight line, which then stands for the arc. */
export function sweepOf({ start, mid, end }: ArcPoints): Sweep | undefined {
  if (samePoint(start, end)) {
    if (samePoint(start, mid)) return undefined;
    const center = between(start, mid);
    const from = bearing(center, start);
    return { center, radius: distance(center, start), from, sweep: FULL_TURN };
  }
  const area = turn(start, mid, end);
  if (Math.abs(area) <= 2 * distance(start, end)) return undefined;
  const toMid = subtract(mid, start);
  const toEnd = subtract(end, start);
  const midSquared = toMid.x ** 2 + toMid.y ** 2;
  const endSquared = toEnd.x ** 2 + toEnd.y ** 2;
  const center = {
    x: start.x + (toEnd.y * midSquared - toMid.y * endSquared) / (2 * area),
    y: start.y + (toMid.x * endSquared - toEnd.x * midSquared) / (2 * area),
  };
  const from = bearing(center, start);
  const clockwise = positiveTurn(bearing(center, end) - from);
  const sweep = area > 0 ? clockwise : clockwise - FULL_TURN;
  return { center, radius: distance(center, start), from, sweep };
}

export function pointOnSweep({ center, radius }: Sweep, angle: number): Point {
  return { x: center.x + radius * Math.cos(angle), y: center.y + radius * Math.sin(angle) };
}

/** Whether the ray from the centre through `point` meets the arc. */
export function sweepFaces(arc: Sweep, point: Point): boolean {
  const offset = (bearing(arc.center, point) - arc.from) * Math.sign(arc.sweep);
  return positiveTurn(offset) <= Math.abs(arc.sweep);
}

/** The ends of an arc and those of its four compass points that it passes. */
export function arcExtremes(points: ArcPoints): Point[] {
  const arc = sweepOf(points);
  if (!arc) return [points.start, points.end];
  const compass = [0, 1, 2, 3].map((quarter) => pointOnSweep(arc, (quarter * Math.PI) / 2));
  return [points.start, points.end, ...compass.filter((point) => sweepFaces(arc, point))];
}

export function arcLength(points: ArcPoints): Length {
  const arc = sweepOf(points);
  return arc ? arc.radius * Math.abs(arc.sweep) : distance(points.start, points.end);
}

/** Points on the arc from its start to its end, both included. */
export function flattenArc(points: ArcPoints, tolerance: Length = ARC_TOLERANCE): Point[] {
  const arc = sweepOf(points);
  if (!arc) return [points.start, points.end];
  const widestStep = 2 * Math.acos(Math.max(Math.SQRT1_2, 1 - tolerance / arc.radius));
  const steps = Math.max(2, Math.ceil(Math.abs(arc.sweep) / Math.max(widestStep, 1e-4)));
  const chain = [points.start];
  for (let step = 1; step < steps; step++) {
    chain.push(round(pointOnSweep(arc, arc.from + (arc.sweep * step) / steps)));
  }
  chain.push(points.end);
  return chain;
}

function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

function positiveTurn(angle: number): number {
  return ((angle % FULL_TURN) + FULL_TURN) % FULL_TURN;
}
