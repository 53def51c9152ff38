import { type Box, boxAround, boxCorners, growBox, isEmptyBox, joinBoxes } from "../box.ts";
import { canClip } from "../clip.ts";
import { add, ORIGIN, type Point, rotate, round } from "../point.ts";
import { chainLines, mapShape, type Polygon, polygon, type Shape, shapesBox } from "../shape.ts";
import type { Length } from "../units.ts";
import { glyphOf, hasGlyph } from "./glyphs.ts";
import { knockedOut } from "./knockout.ts";
import { glyphPoint, overbars, penWidth, type SetLine, setLines } from "./layout.ts";
import type { Lettering } from "./lettering.ts";
import { metricsOf } from "./metrics.ts";

/** Covers the rounding of points to whole nanometres, here and in KiCad. */
const ROUNDING: Length = 100;

/** Tight text keeps at least this much of its width and height. */
const LEAST_SCALE = 0.75;

/**
 * KiCad's versions set the same text up to a fifth of its size apart. Tight text is squeezed into
 * the room that they share, so that it keeps clear of copper that any of them has laid round it.
 */
export type Fit = "full" | "tight";

/** The text's ink where it lies. A knockout is plain letters until `loadClipper` has finished. */
export function textShapes(lettering: Lettering, fit: Fit = "full"): readonly Shape[] {
  const place = placer(lettering);
  const letters = letterShapes(lettering, fit).map((shape) => mapShape(shape, place));
  if (!lettering.knockout || !canClip()) return letters;
  const plate = growBox(inkBox(lettering, false), knockoutMargin(lettering));
  return isEmptyBox(plate) ? [] : knockedOut(polygon(boxCorners(plate).map(place)), letters);
}

/** A turned rectangle that holds all of the text's ink, in our font and in KiCad's. */
export function textBox(lettering: Lettering): Polygon {
  const ink = inkBox(lettering, true);
  const box = isEmptyBox(ink) ? boxAround([ORIGIN]) : growBox(ink, ROUNDING);
  const corners = boxCorners(lettering.knockout ? growBox(box, knockoutMargin(lettering)) : box);
  return polygon(corners.map(placer(lettering)));
}

/** The characters of a text that are drawn as boxes. */
export function missingCharacters(lettering: Lettering): string[] {
  if (lettering.glyphs) return [];
  const letters = setLines(lettering).flatMap((set) => set.letters);
  return letters.map((letter) => letter.character).filter((character) => !hasGlyph(character));
}

function placer({ at, angle, mirrored }: Lettering): (point: Point) => Point {
  return ({ x, y }) => round(add(at, rotate({ x: mirrored ? -x : x, y }, angle)));
}

function knockoutMargin(lettering: Lettering): Length {
  return Math.max(penWidth(lettering) / 2, lettering.size.y / 9);
}

function letterShapes(lettering: Lettering, fit: Fit): Shape[] {
  if (!lettering.glyphs) return setLines(lettering).flatMap((set) => strokes(set, lettering, fit));
  return lettering.glyphs.map(([outline = [], ...holes]) => ({ ...polygon(outline), holes }));
}

function strokes(set: SetLine, lettering: Lettering, fit: Fit): Shape[] {
  const pen = penWidth(lettering);
  const chains = set.letters.flatMap((letter) =>
    glyphOf(letter.character).map((stroke) =>
      stroke.map((point) => glyphPoint(point, letter, set, lettering)),
    ),
  );
  const lines = [...chains, ...overbars(set, lettering)].flatMap((chain) => chainLines(chain, pen));
  if (fit === "full") return lines;
  const { minX, maxX, minY, maxY } = lineBox(set, lettering);
  const squeeze = ({ x, y }: Point): Point => ({
    x: squeezed(x, minX, maxX, set.later.x),
    y: squeezed(y, minY, maxY, set.later.y),
  });
  return lines.map((stroke) => mapShape(stroke, squeeze));
}

/** Squeezes a range into its overlap with a shifted copy of itself, as far as is allowed. */
function squeezed(value: Length, min: Length, max: Length, shift: Length): Length {
  if (max <= min) return value;
  const fixed = shift > 0 ? max : min;
  return fixed + (value - fixed) * Math.max(LEAST_SCALE, 1 - Math.abs(shift) / (max - min));
}

function inkBox(lettering: Lettering, withDrift: boolean): Box {
  if (lettering.glyphs) return shapesBox(letterShapes(lettering, "full"));
  const boxes = setLines(lettering).map((set) => {
    const box = lineBox(set, lettering);
    if (!withDrift) return box;
    const { drift, later } = set;
    return {
      minX: box.minX - drift.left,
      maxX: box.maxX + Math.max(drift.right, later.x),
      minY: box.minY + Math.min(0, later.y),
      maxY: box.maxY + Math.max(0, later.y),
    };
  });
  return growBox(joinBoxes(boxes), penWidth(lettering) / 2);
}

function lineBox(set: SetLine, lettering: Lettering): Box {
  const points = overbars(set, lettering).flat();
  for (const letter of set.letters) {
    const { ink } = metricsOf(letter.character);
    for (const corner of ink ? boxCorners(ink) : []) {
      points.push(glyphPoint(corner, letter, set, lettering));
    }
  }
  return boxAround(points);
}
