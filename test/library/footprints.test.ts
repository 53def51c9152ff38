import { expect, test } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { padShapes } from "../../src/board/placed-part.ts";
import { readEtch } from "../../src/design/file/read.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { padKeys } from "../../src/design/parts.ts";
import { boxCorners, boxHolds, growBox } from "../../src/geometry/box.ts";
import { gap } from "../../src/geometry/distance.ts";
import { textShapes } from "../../src/geometry/font/text-shapes.ts";
import { shapesBox } from "../../src/geometry/shape.ts";
import { sketchShapes } from "../../src/geometry/sketch.ts";
import { mm } from "../../src/geometry/units.ts";
import { findFootprint, footprintNames, footprintTexts } from "../../src/library/index.ts";
import { board, withPart } from "../support/boards.ts";

const ALL = footprintNames().map(findFootprint);

const copperOf = ({ pads }) => pads.flatMap((pad) => padShapes(pad.form, pad));
const linesOn = ({ graphics }, layer) =>
  graphics.filter((graphic) => graphic.layer === layer).flatMap(sketchShapes);
const leastGap = (shapes, others) =>
  Math.min(...shapes.flatMap((shape) => others.map((other) => gap(shape, other))));

test.each(ALL)("$name passes the board check, with a net on each pad", (footprint) => {
  const keys = padKeys(footprint.pads).filter((_, index) => footprint.pads[index].number !== "");
  const nets = Object.fromEntries(keys.map((key) => [key, `N${key}`]));
  const design = withPart(board(100, 100), "U1", [50, 50], footprint.pads, nets, footprint);
  expect(checkBoard(design)).toEqual([]);
  expect(readEtch(writeEtch(design), "one.etch").footprints).toEqual(design.footprints);
});

test.each(ALL)("$name has silk off its pads, and a courtyard round both", (footprint) => {
  const [copper, silk] = [copperOf(footprint), linesOn(footprint, "F.Silkscreen")];
  const reference = footprintTexts(footprint).flatMap((text) =>
    textShapes({ ...text, text: "SW10" }),
  );
  expect(silk.length).toBeGreaterThan(0);
  expect(leastGap(silk, copper)).toBeGreaterThanOrEqual(mm(0.1));
  expect(leastGap(reference, [...copper, ...silk])).toBeGreaterThan(0);
  const courtyard = shapesBox(linesOn(footprint, "F.Courtyard"));
  const needed = growBox(shapesBox([...copper, ...silk]), mm(0.15));
  expect(boxCorners(needed).every((corner) => boxHolds(courtyard, corner))).toBe(true);
});

test("whatever can be fitted the wrong way round has a mark in its silk", () => {
  const looksAlikeTurned = (footprint) => {
    const silk = linesOn(footprint, "F.Silkscreen").map((shape) => shapesBox([shape]));
    const near = (a, b) => Math.abs(a + b) < 1000;
    const isTurned = (a, b) =>
      near(a.minX, b.maxX) && near(a.maxX, b.minX) && near(a.minY, b.maxY) && near(a.maxY, b.minY);
    return silk.every((box) => silk.some((other) => isTurned(box, other)));
  };
  const unmarked = ALL.filter(looksAlikeTurned).map(({ name }) => name);
  expect(unmarked).toEqual(
    footprintNames().filter((name) =>
      /^(Chip|MiniMELF|Axial|Radial|HC-49|Button|Hole|Header-1x1$)/.test(name),
    ),
  );
});

test("a footprint is found in any letter case, but not by a name that leaves its width open", () => {
  expect(findFootprint(" dip-14").name).toBe("DIP-14");
  expect(["DIP-24", "DIP-15", ""].map(findFootprint)).toEqual([undefined, undefined, undefined]);
});
