import { type Box, boxAround, boxCorners, growBox, isEmptyBox, joinBoxes } from "../box.ts";
import { add, ORIGIN, type Point, rotate, round } from "../point.ts";
import { line, mapShape, type Polygon, polygon, type Shape, shapesBox } from "../shape.ts";
import type { Length } from "../units.ts";
import { glyphOf, hasGlyph } from "./glyphs.ts";
import { canClip, knockedOut } from "./knockout.ts";
import { glyphPoint, overbars, penWidth, type SetLine, setLines } from "./layout.ts";
import type { Lettering } from "./lettering.ts";
import { metricsOf } from "./metrics.ts";

/** Covers the rounding of points to whole nanometres, here and in KiCad. */
const ROUNDING: Length = 100;

/** The text's ink where it lies. A knockout is plain letters until `loadClipper` has finished. */
export function textShapes(lettering: Lettering): readonly Shape[] {
  const place = placer(lettering);
  const letters = letterShapes(lettering).map((shape) => mapShape(shape, place));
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

function letterShapes(lettering: Lettering): Shape[] {
  if (!lettering.glyphs) return setLines(lettering).flatMap((set) => strokes(set, lettering));
  return lettering.glyphs.map(([outline = [], ...holes]) => ({ ...polygon(outline), holes }));
}

function strokes(set: SetLine, lettering: Lettering): Shape[] {
  const pen = penWidth(lettering);
  const chains = set.letters.flatMap((letter) =>
    glyphOf(letter.character).map((stroke) =>
      stroke.map((point) => glyphPoint(point, letter, set, lettering)),
    ),
  );
  return [...chains, ...overbars(set, lettering)].flatMap((chain) =>
    chain.slice(1).map((end, index) => line(chain[index] ?? end, end, pen)),
  );
}

function inkBox(lettering: Lettering, withDrift: boolean): Box {
  if (lettering.glyphs) return shapesBox(letterShapes(lettering));
  const boxes = setLines(lettering).map((set) => {
    const box = lineBox(set, lettering);
    if (!withDrift) return box;
    return { ...box, minX: box.minX - set.drift.left, maxX: box.maxX + set.drift.right };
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
