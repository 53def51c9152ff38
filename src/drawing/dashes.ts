import type { Graphic } from "../design/artwork.ts";
import { arcLength, pointOnSweep, sweepOf } from "../geometry/arc.ts";
import { between, distance, type Point, round } from "../geometry/point.ts";
import { type Arc, type Line, line, ringEdges, type Shape } from "../geometry/shape.ts";
import type { Length } from "../geometry/units.ts";

type Dash = NonNullable<Graphic["dash"]>;

// Lengths of the pen's travel in pen widths, as KiCad has them. The round ends add one width.
const DASH = 11;
const DOT = 0.2;
const GAP = 4;

const PATTERNS: Readonly<Record<Dash, readonly number[]>> = {
  dash: [DASH],
  dot: [DOT],
  "dash-dot": [DASH, DOT],
  "dash-dot-dot": [DASH, DOT, DOT],
};

/** A finer pen is dashed as if it were this wide, which bounds the number of dashes. */
const FINEST_PEN: Length = 20_000;

/** Breaks strokes into dashes. The pattern runs on from one straight piece into the next. */
export function dashed(shapes: readonly Shape[], dash: Dash): Shape[] {
  const pieces: Shape[] = [];
  let travelled = 0;
  for (const shape of shapes.flatMap(fillAndBorder)) {
    if (shape.kind === "dot" || shape.kind === "polygon") {
      pieces.push(shape);
      continue;
    }
    const length = shape.kind === "arc" ? arcLength(shape) : distance(shape.start, shape.end);
    const pen = Math.max(shape.width, FINEST_PEN);
    for (const [from, to] of marks(PATTERNS[dash], travelled / pen, length / pen)) {
      pieces.push(partOf(shape, from, to));
    }
    travelled += length;
  }
  return pieces;
}

function fillAndBorder(shape: Shape): Shape[] {
  if (shape.kind !== "polygon" || shape.width === 0) return [shape];
  return [{ ...shape, width: 0 }, ...ringEdges(shape.outline, shape.width)];
}

/** Where the pen is down, as fractions of a stroke that begins `offset` into the pattern. */
function marks(pattern: readonly number[], offset: number, length: number): [number, number][] {
  const period = pattern.reduce((sum, mark) => sum + mark + GAP, 0);
  const found: [number, number][] = [];
  let start = -(offset % period);
  while (start < length) {
    for (const mark of pattern) {
      const from = Math.max(0, start);
      const to = Math.min(length, start + mark);
      if (to > from) found.push([from / length, to / length]);
      start += mark + GAP;
    }
  }
  return found;
}

function partOf(shape: Line | Arc, from: number, to: number): Shape {
  const arc = shape.kind === "arc" ? sweepOf(shape) : undefined;
  const along = (fraction: number): Point =>
    round(
      arc
        ? pointOnSweep(arc, arc.from + arc.sweep * fraction)
        : between(shape.start, shape.end, fraction),
    );
  const piece = line(along(from), along(to), shape.width);
  return arc ? { ...piece, kind: "arc", mid: along((from + to) / 2) } : piece;
}
