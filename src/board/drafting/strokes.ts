import type { Graphic, Text } from "../../design/artwork.ts";
import type { Layer } from "../../design/layers.ts";
import {
  add,
  between,
  distance,
  ORIGIN,
  type Point,
  rotate,
  round,
  samePoint,
  scale,
  subtract,
} from "../../geometry/point.ts";
import { type Angle, type Length, normalAngle } from "../../geometry/units.ts";

const ARROW_ANGLE = 27.5;

/** What an annotation draws. */
export interface Members {
  readonly graphics: readonly Graphic[];
  readonly texts: readonly Text[];
}

export type Stroke = readonly [start: Point, end: Point];

export function drawStrokes(strokes: readonly Stroke[], layer: Layer, width: Length): Graphic[] {
  return strokes
    .map(([start, end]) => ({ kind: "line" as const, start: round(start), end: round(end) }))
    .filter(({ start, end }) => !samePoint(start, end))
    .map((form) => ({ form, width, layer }));
}

/** A vector in the same direction, of another length. */
export function resized(vector: Point, length: Length): Point {
  const present = distance(ORIGIN, vector);
  return present === 0 ? ORIGIN : scale(vector, length / present);
}

export function directionOf(from: Point, to: Point): Angle {
  return normalAngle((Math.atan2(from.y - to.y, to.x - from.x) * 180) / Math.PI);
}

export function arrow(tip: Point, shaft: Point): Stroke[] {
  return [ARROW_ANGLE, -ARROW_ANGLE].map((angle) => [tip, add(tip, rotate(shaft, angle))]);
}

export function cross(centre: Point, arm: Point): Stroke[] {
  return [arm, rotate(arm, 90)].map((each) => [subtract(centre, each), add(centre, each)]);
}

/**
 * Half of a label's width and height. It is only an estimate: members must not depend on the font,
 * or a better font would make saved dimensions look edited.
 */
export function halfExtent({ text, size }: Pick<Text, "text" | "size">): Point {
  return { x: ((text.length + 1) * size.x) / 2, y: size.y * 0.75 };
}

/** What is left of a line outside a label. */
export function aroundText([start, end]: Stroke, text: Text | undefined): Stroke[] {
  if (!text) return [[start, end]];
  const half = halfExtent(text);
  const from = rotate(subtract(start, text.at), -text.angle);
  const to = rotate(subtract(end, text.at), -text.angle);
  let enter = 0;
  let leave = 1;
  for (const axis of ["x", "y"] as const) {
    const run = to[axis] - from[axis];
    const crossings = [-half[axis], half[axis]].map((edge) => (edge - from[axis]) / run);
    enter = Math.max(enter, Math.min(...crossings));
    leave = Math.min(leave, Math.max(...crossings));
  }
  if (!(enter < leave)) return [[start, end]];
  return [
    [start, between(start, end, enter)],
    [between(start, end, leave), end],
  ];
}
