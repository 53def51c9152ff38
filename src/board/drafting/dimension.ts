import { type Dimension, NUMBER_MARK, UNIT_MARK } from "../../design/annotations.ts";
import type { Text } from "../../design/artwork.ts";
import {
  add,
  between,
  distance,
  type Point,
  rotate,
  round,
  samePoint,
  subtract,
} from "../../geometry/point.ts";
import { type Angle, INCH, type Length, MM, normalAngle } from "../../geometry/units.ts";
import { diameterLines, lengthLines, radiusLines } from "./dimension-lines.ts";
import { isBack } from "./sides.ts";
import {
  directionOf,
  drawStrokes,
  halfExtent,
  type Members,
  resized,
  type Stroke,
} from "./strokes.ts";

export const UNIT_LENGTHS: Readonly<Record<Dimension["unit"], Length>> = {
  mm: MM,
  in: INCH,
  mil: INCH / 1000,
};

const SIGNS: Readonly<Record<Dimension["measure"], string>> = {
  length: "",
  radius: "R",
  diameter: "Ø",
};

export function measuredLength({
  measure,
  start,
  end,
  axis,
}: Pick<Dimension, "measure" | "start" | "end" | "axis">): Length {
  if (measure === "diameter") return 2 * distance(start, end);
  if (measure === "radius" || axis === undefined) return distance(start, end);
  return Math.abs(rotate(subtract(end, start), -axis).x);
}

/** What a dimension says. */
export function figureOf(dimension: Dimension): string {
  const { measure, unit, digits, trimmed, format } = dimension;
  // Counted in last digits, since toFixed takes 1.005 for a little less and rounds it down.
  const steps = Math.round((measuredLength(dimension) * 10 ** digits) / UNIT_LENGTHS[unit]);
  const value = steps / 10 ** digits;
  const number = SIGNS[measure] + (trimmed ? String(value) : value.toFixed(digits));
  return format.replaceAll(NUMBER_MARK, number).replaceAll(UNIT_MARK, unit);
}

/** The ends of a length's crossbar, that of `start` first. */
export function crossbarOf(dimension: Dimension): Stroke {
  const { start, end, bar } = dimension;
  const axis = axisOf(dimension);
  const foot = (point: Point): Point => {
    const along = rotate(subtract(point, bar), -axis).x;
    return round(add(bar, rotate({ x: along, y: 0 }, axis)));
  };
  return [foot(start), foot(end)];
}

/** Where the leader of a radius or diameter bends towards the figure. */
export function kneeOf({ start, end, bar, arrowLength }: Dimension): Point {
  const reach = Math.max(distance(start, bar), distance(start, end) + 2 * arrowLength);
  return round(add(start, resized(subtract(end, start), reach)));
}

export function figureText(dimension: Dimension): Text {
  const { measure, layer, textSize, textPen, figureAt } = dimension;
  const words = { text: figureOf(dimension), size: { x: textSize, y: textSize } };
  const angle = measure === "length" ? readable(axisOf(dimension), isBack(layer)) : 0;
  const at = figureAt ?? round(usualPlace(dimension, halfExtent(words), angle));
  const text: Text = { ...words, at, angle, thickness: textPen, layer };
  return isBack(layer) ? { ...text, mirrored: true } : text;
}

export function dimensionMembers(dimension: Dimension): Members {
  const { measure, layer, width } = dimension;
  const text = figureText(dimension);
  const layout = { ...dimension, text };
  const strokes =
    measure === "length"
      ? lengthLines(layout, crossbarOf(dimension))
      : (measure === "radius" ? radiusLines : diameterLines)(layout, kneeOf(dimension));
  return { graphics: drawStrokes(strokes, layer, width), texts: [text] };
}

function axisOf({ axis, start, end }: Dimension): Angle {
  return axis ?? directionOf(start, end);
}

/** Along an axis, so that it reads from below or from the right, as seen from its own side. */
function readable(axis: Angle, mirrored: boolean): Angle {
  const angle = Number((axis % 180).toFixed(4));
  return angle > 90 || (angle === 90 && mirrored) ? normalAngle(angle + 180) : angle;
}

/** Above the crossbar, or beside the knee. */
function usualPlace(dimension: Dimension, half: Point, angle: Angle): Point {
  const { measure, start, end, arrowLength, textPen, width, overshoot } = dimension;
  if (measure === "length") {
    const bar = crossbarOf(dimension);
    // A figure that is wider than the bar must also clear the lines at its ends.
    const rise = half.y + textPen + width + (2 * half.x > distance(...bar) ? overshoot : 0);
    return add(between(...bar), rotate({ x: 0, y: -rise }, angle));
  }
  const outwards = end.x < start.x ? -1 : 1;
  return add(kneeOf(dimension), { x: outwards * (half.x + arrowLength), y: 0 });
}

/** With its crossbar through a point, or its leader turned towards that. */
export function withBarAt(dimension: Dimension, bar: Point): Dimension {
  const { measure, start, end } = dimension;
  const rim = round(add(start, resized(subtract(bar, start), distance(start, end))));
  const isTurned = measure !== "length" && !samePoint(bar, start);
  return { ...dimension, bar, end: isTurned ? rim : end, figureAt: undefined };
}
