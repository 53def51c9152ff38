import type { Graphic, Text } from "../../../design/artwork.ts";
import type { Layer } from "../../../design/layers.ts";
import { distance, ORIGIN, type Point, round, samePoint, scale } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";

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
