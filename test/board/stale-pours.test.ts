import { expect, it } from "vitest";
import { fillPours } from "../../src/board/pours/fill.ts";
import { markStalePours, poursToFill } from "../../src/board/pours/stale.ts";
import { applyChanges, insert, put, remove, revise } from "../../src/design/change.ts";
import { mm } from "../../src/geometry/units.ts";
import {
  at,
  board,
  pour,
  rectangle,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../support/boards.ts";

const pours = [
  pour("GND", rectangle(1, 1, 12, 29), { priority: 1 }),
  pour("VCC", rectangle(28, 1, 39, 29)),
  pour("A", rectangle(10, 20, 18, 29), { islands: "keep" }),
];
const pads = [throughPad("1", 0, 0), throughPad("2", 28, 0)];
const placed = withPart(board(), "J1", [5, 5], pads, { 1: "GND", 2: "VCC" });
const empty = withRecords(placed, "pours", ...pours);
const design = applyChanges(empty, await fillPours(empty, "all"));

const marked = (...changes) => markStalePours(design, changes).map(({ id }) => id);
const laid = (x, layer) => insert(design, "tracks", [track("B", [x, 10], [x, 15], { layer })]);
const amend = (table, id, fields) =>
  put(design, table, id, { ...design[table].get(id), ...fields });

it("marks only the pours that new copper comes near", () => {
  expect(marked(...laid(27.8, "B.Cu"))).toEqual(["2"]);
  expect(marked(...laid(20, "B.Cu"))).toEqual([]);
  expect(marked(...laid(30, "F.Cu"))).toEqual([]);
});

it("marks where a part was and where it is", () => {
  const placement = { at: at(14, 25), angle: 0, side: "front" };
  expect(marked(amend("parts", "1", { placement }))).toEqual(["1", "2", "3"]);
});

it("marks nothing for edits that pours do not depend on", () => {
  expect(marked(amend("parts", "1", { value: "10k", locked: true }))).toEqual([]);
  expect(marked(amend("pours", "1", { name: "plane" }))).toEqual([]);
  expect(marked(revise(design, "rules", { minDrill: mm(0.2) }))).toEqual([]);
});

it("marks after changes of rules, classes, outline, keep-outs and pours", () => {
  const all = ["1", "2", "3"];
  expect(marked(revise(design, "rules", { edgeClearance: mm(2) }))).toEqual(all);
  expect(marked(amend("netClasses", "Default", { clearance: mm(1) }))).toEqual(all);
  expect(marked(remove(design, { table: "graphics", id: "1" }))).toEqual(all);
  const keepOut = { layers: ["B.Cu"], contours: [rectangle(30, 9, 32, 11)], bars: ["pours"] };
  expect(marked(...insert(design, "keepOuts", [keepOut]))).toEqual(["2"]);
  expect(marked(amend("pours", "2", { thermalGap: mm(1) }))).toEqual(["2"]);
  expect(marked(remove(design, { table: "pours", id: "1" }))).toEqual(["3"]);
});

it("refills the stale pours and those below them, and then none is stale", async () => {
  const edit = laid(5, "B.Cu");
  const edited = applyChanges(design, [...edit, ...markStalePours(design, edit)]);
  expect(poursToFill(edited, "stale")).toEqual(["1", "3"]);
  const refill = await fillPours(edited, "stale");
  expect(markStalePours(design, [...edit, ...refill])).toEqual([]);
  expect(poursToFill(applyChanges(edited, refill), "stale-or-empty")).toEqual([]);
  expect(poursToFill(empty, "stale")).toEqual([]);
  expect(poursToFill(empty, "stale-or-empty")).toEqual(["1", "2", "3"]);
});
