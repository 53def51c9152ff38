import { expect, test } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { outlineOf } from "../../src/board/outline.ts";
import { placedParts } from "../../src/board/placed-part.ts";
import { RULE_PRESETS } from "../../src/board/presets.ts";
import { DEFAULT_RULES } from "../../src/design/settings.ts";
import { shapesBox } from "../../src/geometry/shape.ts";
import { mm } from "../../src/geometry/units.ts";

import { bench } from "../live/bench.ts";
import { board, track, withRecords } from "../support/boards.ts";

const outlineBox = ({ design }) => shapesBox(outlineOf(design).edges);

test("Enter alone gives two layers, the standard rules and an outline that fits the parts", async () => {
  const work = await bench();
  for (let count = 0; count < 8; count++) work.get("74LS74");
  const screen = await work.press(":new-board{ENTER}{ENTER}");
  expect(screen).toMatch(/The board has \d+ x \d+ mm and 2 copper layers. 4 parts to place./);
  const box = outlineBox(work);
  expect([box.minX, box.minY, work.design.rules]).toEqual([0, 0, DEFAULT_RULES]);
  const boxes = placedParts(work.design).map((part) => part.box);
  const covered = boxes.reduce((sum, at) => sum + (at.maxX - at.minX) * (at.maxY - at.minY), 0);
  expect(box.maxX * box.maxY).toBeGreaterThan(2 * covered);
  expect(boxes.filter(({ minX }) => minX <= box.maxX)).toEqual([]);
});

test("it takes presets or a size in any unit, as one step", async () => {
  const work = await bench();
  const before = work.editor.bytes();
  await work.run("new-board 4x3in 4 fine");
  expect(outlineBox(work)).toMatchObject({ maxX: mm(101.6), maxY: mm(76.2) });
  expect(work.design.netClasses.get("Default").trackWidth).toBe(mm(0.15));
  expect(work.session.boardView.shown).toContain("In2.Cu");
  await work.run("undo");
  expect(work.editor.bytes()).toBe(before);
});

test.each([
  ["big 2 fine", /not fit or a size/],
  ["2x50 2 fine", /from 5 to 1000 mm/],
  ["50x50 3 fine", /an even number from 2 to 32/],
  ["50x50 2 coarse", /hobby, standard, fine, multilayer, flex or keep/],
])("new-board %s is refused", async (line, message) => {
  expect(await (await bench()).run(`new-board ${line}`)).toMatch(message);
});

test("an existing board loses nothing unasked", async () => {
  const inner = withRecords(board(), "tracks", track("", [5, 5], [9, 5], { layer: "In1.Cu" }));
  const work = await bench({ ...inner, setup: { ...inner.setup, copperLayers: 4 } });
  const before = work.design;
  await work.press(":new-board{ENTER}{ENTER}");
  expect(await work.run("new-board keep 2 keep")).toMatch(/there is copper on In1.Cu/);
  expect(await work.press(":new-board 50x50 4 keep{ENTER}")).toContain(
    "Replace the board's outline?",
  );
  await work.press("n");
  expect(work.design).toBe(before);
  await work.press(":new-board 50x50 4 keep{ENTER}y");
  expect([outlineBox(work).maxX, work.design.graphics.size]).toEqual([mm(50), 1]);
  expect(work.design.tracks).toBe(before.tracks);
});

test.each(Object.keys(RULE_PRESETS))("common footprints keep the %s rules", async (name) => {
  const work = await bench();
  await work.run(`new-board 50x50 2 ${name}`);
  for (const Footprint of [
    "DIP-14",
    "SOIC-8",
    "Chip-0402",
    "TO-92",
    "Electrolytic-5",
    "DSub-9-Male",
  ]) {
    const id = work.get("R", { attributes: { Footprint } });
    work.label(`${work.gateNames.at(-1)}.1`, `A${id}`);
  }
  const isAboutSizes = ({ rule }) => rule !== "unplaced" && rule !== "open";
  expect(checkBoard(work.design).filter(isAboutSizes)).toEqual([]);
});
