import { expect, it } from "vitest";
import { airlineLength, airlinesOf } from "../../src/board/airlines.ts";
import { isOnBoard, outlineOf } from "../../src/board/outline.ts";
import { placedPads } from "../../src/board/placed-part.ts";
import { applyChanges, revise } from "../../src/design/change.ts";
import { mm } from "../../src/geometry/units.ts";
import {
  at,
  board,
  surfacePad,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../support/boards.ts";

const row = withPart(
  board(),
  "J1",
  [5, 5],
  [throughPad("1", 0, 0), throughPad("2", 10, 0), throughPad("3", 4, 0)],
  { 1: "A", 2: "A", 3: "A" },
);
const lengths = (design) => airlinesOf(design).map(airlineLength);

it("joins pads by the shortest airlines", () => {
  expect(lengths(row)).toEqual([mm(4), mm(6)]);
});

it("connects any copper that touches, not only ends and centres", () => {
  expect(lengths(withRecords(row, "tracks", track("A", [4, 5.9], [16, 5.9])))).toEqual([]);
  expect(lengths(withRecords(row, "tracks", track("A", [4, 5.93], [16, 5.93])))).toHaveLength(3);
});

it("does not count a short as a connection", () => {
  expect(lengths(withRecords(row, "tracks", track("B", [5, 5], [15, 5])))).toHaveLength(2);
});

it("changes layer only through a via that spans both", () => {
  let design = applyChanges(board(), [revise(board(), "setup", { copperLayers: 4 })]);
  design = withPart(design, "R1", [5, 5], [surfacePad("1", 0, 0)], { 1: "A" });
  design = withPart(design, "R2", [5, 5, 0, "back"], [surfacePad("1", 0, 0)], { 1: "A" });
  expect(lengths(design)).toEqual([0]);
  expect(lengths(withRecords(design, "vias", via("A", 5, 5, { to: "In2.Cu" })))).toEqual([0]);
  expect(lengths(withRecords(design, "vias", via("A", 5, 5)))).toEqual([]);
});

it("mirrors a part on the back before turning it", () => {
  const [pad] = placedPads(
    withPart(board(), "R1", [10, 10, 90, "back"], [surfacePad("1", 2, 1)], {}),
  );
  expect(pad.center).toEqual(at(9, 8));
  expect(pad.layers).toEqual(["B.Cu", "B.Mask", "B.Paste"]);
});

it("counts a pad as open although all its rings are dropped", () => {
  const pads = [throughPad("1", 0, 0, { dropUnused: "all" }), throughPad("2", 10, 0)];
  expect(lengths(withPart(board(), "J1", [5, 5], pads, { 1: "A", 2: "A" }))).toEqual([mm(10)]);
});

it("takes a frame with no pads of its own for a panel, not a board with cut-outs", () => {
  const form = { kind: "rect", start: at(-10, -10), end: at(50, 40) };
  const panel = outlineOf(withRecords(row, "graphics", { layer: "Edge.Cuts", width: 0, form }));
  expect([isOnBoard(panel, at(5, 5)), isOnBoard(panel, at(-5, -5))]).toEqual([true, false]);
});
