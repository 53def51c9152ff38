import fc from "fast-check";
import { expect, test } from "vitest";
import { loadClipper } from "../../src/geometry/clip.ts";
import { touching } from "../../src/geometry/distance.ts";
import { plainText } from "../../src/geometry/font/markup.ts";
import { missingCharacters, textBox, textShapes } from "../../src/geometry/font/text-shapes.ts";
import { rotate } from "../../src/geometry/point.ts";
import { dot, mapShape, shapesBox } from "../../src/geometry/shape.ts";
import { mm, toMm } from "../../src/geometry/units.ts";
import { at, rectangle } from "../support/boards.ts";

/** At 2.1 mm, one font unit is 0.1 mm. */
const lettering = (text, fields = {}) => ({
  text,
  at: at(0, 0),
  angle: 0,
  size: at(2.1, 2.1),
  thickness: mm(0.2),
  ...fields,
});

/** Left, top, right and bottom, in millimetres. */
function extent(text, fields = {}, fit = "full") {
  const { minX, minY, maxX, maxY } = shapesBox(textShapes(lettering(text, fields), fit));
  return [minX, minY, maxX, maxY].map((side) => Number(toMm(side).toFixed(3)));
}

test("a capital is as tall as the size and sits where KiCad puts it", () => {
  expect(extent("H")).toEqual([-0.7, -1.25, 0.7, 1.05]);
  expect(extent("H", { horizontal: "left", vertical: "top" })).toEqual([0.53, -0.2, 1.93, 2.1]);
  expect(extent("H", { horizontal: "left", mirrored: true })).toEqual([-1.93, -1.25, -0.53, 1.05]);
  expect(extent("H", { angle: 90, at: at(10, 10) })).toEqual([8.75, 9.3, 11.05, 10.7]);
});

test("KiCad 7 sets text higher: the box covers both places, and tight text what they share", () => {
  const bottom = { vertical: "bottom" };
  const box = shapesBox([textBox(lettering("H", bottom))]);
  expect(extent("H", bottom)).toEqual([-0.7, -2.3, 0.7, 0]);
  expect(extent("H", bottom, "tight")).toEqual([-0.7, -2.3, 0.7, -0.167]);
  expect(toMm(box.minY)).toBeCloseTo(-2.467, 2);
  expect(toMm(box.maxY)).toBeCloseTo(0, 2);
});

test("lines are 1.61 sizes apart, and a last line end adds none", () => {
  expect(extent("H\nH", { vertical: "top" })[3]).toBe(5.481);
  expect(extent("H\nH", { vertical: "top", lineSpacing: 2 })[3]).toBe(8.862);
  expect(extent("H\r\nH\n")).toEqual(extent("H\nH"));
});

test("markup makes overbars and scripts, and other braces are shown", () => {
  expect(extent("~{H}")).toEqual([-1.2, -1.843, 1.2, 1.05]);
  expect(extent("^{H}")).toEqual([-0.58, -1.44, 0.58, 0.44]);
  expect(extent("_{H}")).toEqual([-0.58, -0.6, 0.58, 1.28]);
  expect(plainText("~{A{B}C}_{1}\n} ~ {x")).toBe("A{B}C1\n} ~ {x");
});

test("wrapping breaks at spaces, and never inside a word", () => {
  const wrapped = (text, width) => textShapes(lettering(text, { wrapWidth: mm(width) }));
  expect(wrapped("HH HH HH", 11)).toEqual(wrapped("HH HH\nHH", 100));
  expect(wrapped("HHHH H", 3)).toEqual(wrapped("HHHH\nH", 100));
});

test("only characters without a glyph are missing, and they show as boxes", () => {
  expect(missingCharacters(lettering("10 kΩ ±1% µ°\tÉtéŁódź e\u0301 Привет λόγος"))).toEqual([]);
  expect(missingCharacters(lettering("a中😀"))).toEqual(["中", "😀"]);
  expect(textShapes(lettering("中"))).toHaveLength(4);
});

test("another program's glyphs are used in place of strokes", () => {
  const glyphs = [[rectangle(1, -2, 3, 0), rectangle(1.5, -1.5, 2.5, -0.5)]];
  const fields = { glyphs, mirrored: true, at: at(10, 0) };
  expect(extent("中", fields)).toEqual([7, -2, 9, 0]);
  expect(touching(textShapes(lettering("中", fields)), [dot(at(8, -1))])).toBe(false);
  expect(missingCharacters(lettering("中", fields))).toEqual([]);
});

test("a knockout is a plate with the letters cut out", async () => {
  await loadClipper();
  const shapes = textShapes(lettering("H", { knockout: true }));
  expect(touching(shapes, [dot(at(0.6, 0.5))])).toBe(false);
  expect(touching(shapes, [dot(at(0, 0.5))])).toBe(true);
  expect(extent("H", { knockout: true })).toEqual([-0.933, -1.472, 0.933, 1.294]);
});

test("the box holds all ink, whatever the text", async () => {
  await loadClipper();
  const piece = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("\t", "\n", "~{", "_{", "}"),
  );
  const fields = fc.record({
    text: fc.array(fc.oneof(piece, fc.string()), { maxLength: 4 }).map((all) => `${all.join("")}x`),
    angle: fc.integer({ min: 0, max: 359 }),
    horizontal: fc.constantFrom(undefined, "left", "right"),
    mirrored: fc.boolean(),
    italic: fc.boolean(),
    knockout: fc.boolean(),
  });
  const holds = (chosen) => {
    const level = (shape) => mapShape(shape, (point) => rotate(point, -chosen.angle));
    const ink = shapesBox(textShapes(lettering("", chosen)).map(level));
    const box = shapesBox([level(textBox(lettering("", chosen)))]);
    expect(Math.min(ink.minX - box.minX, ink.minY - box.minY)).toBeGreaterThanOrEqual(0);
    expect(Math.min(box.maxX - ink.maxX, box.maxY - ink.maxY)).toBeGreaterThanOrEqual(0);
  };
  fc.assert(fc.property(fields, holds), { seed: 3, numRuns: 150 });
});
