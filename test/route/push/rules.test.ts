import { expect, test } from "vitest";
import { applyChanges, revise } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, board, rectangle, withRecords } from "../../support/boards.ts";
import { THROUGH, withPads } from "../support.ts";
import { lay, lowest, tracksOf, withWire } from "./support.ts";

const WIRE = withWire(board(), "A", [
  [5, 15],
  [35, 15],
]);

const ruled = (design, special) => applyChanges(design, [revise(design, "rules", { special })]);

const withArea = (design, ...corners) =>
  withRecords(design, "keepOuts", {
    name: "HV",
    layers: ["F.Cu"],
    bars: [],
    contours: [rectangle(...corners)],
  });

test("a push keeps the clearance of its layer", () => {
  const design = ruled(WIRE, { layers: { "F.Cu": { clearance: mm(0.6) } } });
  expect(lowest(tracksOf(lay(design, [20, 10], [20, 16]).after, "A"))).toBe(mm(16.85));
});

test("a push keeps the clearance of an area, there and only there", () => {
  const design = ruled(withArea(WIRE, 22, 5, 32, 25), { areas: { HV: { clearance: mm(1) } } });
  const depthAt = (x) => lowest(tracksOf(lay(design, [x, 10], [x, 16]).after, "A"));
  expect(depthAt(27)).toBe(mm(17.25));
  expect(depthAt(12)).toBe(mm(16.45));
});

test("a walk keeps the clearance of an area", () => {
  const pad = withArea(withPads(board(), THROUGH, ["A", 20, 15]), 17, 10, 23, 20);
  const { reached, path } = lay(
    ruled(pad, { areas: { HV: { clearance: mm(1) } } }),
    [10, 15],
    [30, 15],
    { mode: "walk" },
  );
  expect(reached).toBe(true);
  expect(Math.max(...path.map(({ y }) => Math.abs(y - mm(15))))).toBe(mm(1.925));
});

test("a walk goes round an area where a rule allows no tracks", () => {
  const custom = [{ name: "bare", condition: "A.insideArea('HV')", disallow: ["track"] }];
  const design = ruled(withArea(board(), 18, 12, 22, 18), { custom });
  expect(lay(design, [10, 15], [30, 15], { mode: "stop" }).objection).toContain("allows no tracks");
  expect(lay(design, [10, 15], [30, 15], { mode: "walk" }).path.at(-1)).toEqual(at(30, 15));
});
