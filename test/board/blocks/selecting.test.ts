import fc from "fast-check";
import { expect, it } from "vitest";
import { cutAt } from "../../../src/board/blocks/cutting.ts";
import { Fence } from "../../../src/board/blocks/fence.ts";
import { trackShape } from "../../../src/board/copper.ts";
import { totalLength } from "../../../src/board/statistics.ts";
import { applyChanges, put } from "../../../src/design/change.ts";
import { at, board, rectangle, track, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { divider, jump, opens, selected, windowOf } from "./divider.ts";

const INSIDE = ["R1", "R2", "tracks MID"];

it.each([
  ["enclosed", "", INSIDE],
  ["crossed", "r", ["R1", "R2", "tracks GND", "tracks IN", "tracks MID"]],
  [
    "outside",
    "rr",
    ["J1", "graphics Edge.Cuts", "tracks GND", "tracks GND", "tracks IN", "tracks IN", "vias GND"],
  ],
])("selects what is %s by a window", async (_, keys, names) => {
  const editor = await editing(divider());
  await editor.press(windowOf(15, 5, 35, 15, keys));
  expect(selected(editor)).toEqual(names);
  expect(editor.session.history.depth).toBe(0);
});

it("keeps the selection until Esc or a new one", async () => {
  const editor = await editing(divider());
  expect(await editor.press(windowOf(15, 5, 35, 15))).toContain("Selected 2 parts, 1 track.");
  await editor.press("{RIGHT}zibb{ESC}");
  expect(selected(editor)).toEqual(INSIDE);
  await editor.press("bnJ1{ENTER}");
  expect(selected(editor)).toEqual(["J1"]);
  await editor.press("{ESC}");
  expect(selected(editor)).toEqual([]);
});

it("selects by a polygon, whose last corner can be taken back", async () => {
  const editor = await editing(divider());
  const corners = [jump(26, 5), jump(70, 50), "{RUBOUT}", jump(0.5, 30)];
  await editor.press(
    `${jump(0.5, 5)}bb${corners[0]}c${corners[1]}c${corners[2]}${jump(26, 12)}c${corners[3]}e`,
  );
  expect(selected(editor)).toEqual([
    "J1",
    "R1",
    "tracks GND",
    "tracks IN",
    "tracks IN",
    "tracks IN",
  ]);
});

it("cuts tracks at the border only when the marking ends", async () => {
  const editor = await editing(divider());
  const before = editor.bytes();
  await editor.press(`${jump(15, 5)}bbx${jump(35, 15)}{ESC}`);
  expect(editor.bytes()).toBe(before);
  expect(await editor.press(windowOf(15, 5, 35, 15, "x"))).toContain("Made 2 cuts.");
  const pieces = editor.session.view.selected.flatMap(({ table, id }) =>
    table === "tracks" ? editor.design.tracks.get(id) : [],
  );
  expect(pieces.map(({ start, end }) => [start, end])).toEqual(
    expect.arrayContaining([
      [at(15, 10), at(18, 10)],
      [at(32, 10), at(32, 15)],
    ]),
  );
  expect(opens(editor.design)).toBe(0);
  await editor.press("u");
  expect(editor.bytes()).toBe(before);
});

it("cuts lines and arcs into pieces of the same total length, each on one side", () => {
  const point = fc.tuple(fc.integer({ min: 0, max: 30 }), fc.integer({ min: 0, max: 30 }));
  const fence = new Fence([...rectangle(8, 8, 22, 22), at(15, 15)]);
  const property = fc.property(point, point, fc.option(point), (start, end, mid) => {
    const whole = track("A", start, end, mid ? { mid: at(...mid) } : {});
    const design = withRecords(board(), "tracks", whole);
    const pieces = [...applyChanges(design, cutAt(design, fence, ["1"]).changes).tracks.values()];
    expect(Math.abs(totalLength(pieces) - totalLength([whole]))).toBeLessThan(1000);
    expect([pieces[0].start, pieces.at(-1).end]).toEqual([whole.start, whole.end]);
    for (const piece of pieces) {
      const { inside, outside } = fence.sidesOf([trackShape(piece)]);
      expect(inside).not.toBe(outside);
    }
  });
  fc.assert(property, { seed: 16, numRuns: 400 });
});

it.each([
  ["bnr*{ENTER}", ["R1", "R2"]],
  ["bnR1 J?{ENTER}", ["J1", "R1"]],
  ["bnM*,R2{ENTER}", ["R2", "tracks MID"]],
  ["btval{ENTER}4k*{ENTER}", ["R2"]],
  [":select-by maker acme{ENTER}", ["R2"]],
  [":select-by footprint R{ENTER}", ["J1", "R1", "R2"]],
  [":select-by side back{ENTER}", []],
  [":select-by pad-net MID{ENTER}", ["R1", "R2"]],
  [":select-by class Fat{ENTER}", ["tracks MID"]],
  [":select-by width 0.5{ENTER}", ["tracks MID"]],
  [":select-by width >0.25{ENTER}", ["tracks MID"]],
  [":select-by drill <0.5{ENTER}", ["vias GND"]],
  [":select-filter tr,v B.Cu{ENTER}ba", ["tracks GND", "tracks GND", "vias GND"]],
  ["ba:select-filter parts all{ENTER}", ["J1", "R1", "R2"]],
  ["bnR*{ENTER}b+wMID{ENTER}-wR1{ENTER}e", ["R2", "tracks MID"]],
  ["jR1{ENTER}bojR2{ENTER}bojR1{ENTER}bo", ["R2"]],
  [`bnR* J1{ENTER}${jump(15, 5)}b-b${jump(25, 15)}e`, ["J1", "R2"]],
])("selects with %s", async (keys, names) => {
  const design = divider();
  const editor = await editing(
    applyChanges(design, [put(design, "nets", "MID", { netClass: "Fat" })]),
  );
  await editor.press(keys);
  expect(selected(editor)).toEqual(names);
});

it("says why nothing was selected, and keeps the old selection", async () => {
  const editor = await editing(divider());
  await editor.press("bnR1{ENTER}:select-filter parts all{ENTER}");
  expect(await editor.press("bnMID{ENTER}")).toContain('Nothing is called "MID". Filter: parts.');
  expect(await editor.press(":select-by width wide{ENTER}")).toContain("is not a size");
  expect(await editor.press(":select-filter cats all{ENTER}")).toContain('"cats" is none of parts');
  expect(selected(editor)).toEqual(["R1"]);
});

it("does not select a new track that gets the id of a selected one that is gone", async () => {
  const design = divider();
  const editor = await editing({ ...design, tracks: new Map([...design.tracks].slice(0, 1)) });
  await editor.press(`${jump(8, 17)}bok${jump(22, 10)}r{ENTER}${jump(28, 10)}{ENTER}`);
  expect([...editor.design.tracks.keys()]).toEqual(["1"]);
  expect(editor.session.view.selected).toEqual([]);
});
