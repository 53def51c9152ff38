import type { Dimension } from "../../design/annotations.ts";
import type { Text } from "../../design/artwork.ts";
import { add, type Point, rotate, scale, subtract } from "../../geometry/point.ts";
import { aroundText, arrow, cross, resized, type Stroke } from "./strokes.ts";

/** What the lines of a dimension depend on. They leave room for its text. */
export interface Layout
  extends Pick<Dimension, "start" | "end" | "ends" | "arrowLength" | "gap" | "overshoot"> {
  readonly text: Text | undefined;
}

/** A crossbar, and the lines that lead to it from what is measured. */
export function lengthLines(layout: Layout, [left, right]: Stroke): Stroke[] {
  const { start, end, gap, overshoot } = layout;
  const extension = (from: Point, to: Point): Stroke => {
    const direction = subtract(to, from);
    return [add(from, resized(direction, gap)), add(to, resized(direction, overshoot))];
  };
  return [extension(start, left), extension(end, right), ...barLines(layout, [left, right])];
}

/** A cross at the centre, and a leader from the rim by way of the knee to the text. */
export function radiusLines(layout: Layout, knee: Point): Stroke[] {
  const { start, end, arrowLength, text } = layout;
  const outwards = add(end, subtract(end, start));
  const head = endLines(layout, end, outwards);
  return [...cross(start, { x: arrowLength, y: 0 }), ...leaderLines(end, knee, text), ...head];
}

/** A crossbar from rim to rim, which goes on as a leader. */
export function diameterLines(layout: Layout, knee: Point): Stroke[] {
  const { start, end, text } = layout;
  const opposite = subtract(scale(start, 2), end);
  return [...barLines(layout, [opposite, end]), ...leaderLines(end, knee, text)];
}

export function leaderLines(tip: Point, knee: Point, text: Text | undefined): Stroke[] {
  return [...aroundText([tip, knee], text), ...aroundText([knee, text?.at ?? knee], text)];
}

function barLines(layout: Layout, [left, right]: Stroke): Stroke[] {
  const heads = [...endLines(layout, left, right), ...endLines(layout, right, left)];
  return [...aroundText([left, right], layout.text), ...heads];
}

/** The arrow or tick at the tip of a line that runs towards `other`. */
function endLines({ ends, arrowLength }: Layout, tip: Point, other: Point): Stroke[] {
  const shaft = resized(subtract(other, tip), ends === "outside" ? -arrowLength : arrowLength);
  if (ends === "ticks") {
    const half = rotate(scale(shaft, 0.5), 45);
    return [[subtract(tip, half), add(tip, half)]];
  }
  const tail: Stroke[] = ends === "outside" ? [[tip, add(tip, scale(shaft, 2))]] : [];
  return [...arrow(tip, shaft), ...tail];
}
