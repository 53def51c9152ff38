import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { checkBoard } from "../../../src/board/checks/index.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { applyChanges, insert, put, revise } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import {
  board,
  pour,
  rectangle,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { ROOT } from "../../support/outside.ts";
import { until } from "../../support/pty.ts";

/** Two straight tracks, 2.54 mm apart, between two connectors. Nothing is wrong with it. */
function twoTracks() {
  const pads = [throughPad("1", 0, 0), throughPad("2", 0, 2.54)];
  const left = withPart(board(), "J1", [5, 10], pads, { 1: "A", 2: "B" });
  const both = withPart(left, "J2", [30, 10], pads, { 1: "A", 2: "B" });
  const tracks = [track("A", [5, 10], [30, 10]), track("B", [5, 12.54], [30, 12.54])];
  return withRecords(both, "tracks", ...tracks);
}

const status = (screen) => screen.split("\n")[0];

/** Forces a stub from the upper track to 0.09 mm from the lower. */
const TOO_CLOSE = "j15,10{ENTER}rbj15,12.2{ENTER}!e";

test("the counts follow each edit, undo and redo", async () => {
  const { press } = await editing(twoTracks());
  expect(status(await press(""))).toMatch(/open 0 +errors 0 *$/);
  expect(status(await press(TOO_CLOSE))).toMatch(/open 0 +errors 1 +warn 1/);
  expect(status(await press("j25,12.54{ENTER}d"))).toMatch(/open 1 +errors 0 +warn 1/);
  expect(status(await press("u"))).toMatch(/open 0 +errors 1 +warn 1/);
  expect(status(await press(":severity clearance warning{ENTER}"))).toMatch(/errors 0 +warn 2/);
  expect(status(await press("uu"))).toMatch(/errors 0 *$/);
  expect(status(await press("{^Y}"))).toMatch(/errors 1 +warn 1/);
});

test("a new error is told at once, and named again under the pointer", async () => {
  const { press, session } = await editing(twoTracks());
  expect(await press(TOO_CLOSE)).toContain("New error: clearance is 0.09 mm, needs 0.2 mm");
  expect(await press("j15,20{ENTER}")).not.toContain("clearance is");
  expect(await press("j25,10{ENTER}:edit-track 0.3mm F.Cu{ENTER}")).not.toContain("New error");
  expect(await press("j15,12.37{ENTER}")).toMatch(/clearance is 0.09 mm, needs 0.2 mm; \w/);

  await press("j15,20{ENTER}]");
  expect(session.view.pointer).toEqual(checkBoard(session.design)[0].at);
});

test("the errors that a board is opened with are counted, but are no news", async () => {
  const { press } = await editing(withRecords(twoTracks(), "vias", via("B", 15, 10)));
  const screen = await press("j1,1{ENTER}");
  expect(status(screen)).toMatch(/errors [1-9]/);
  expect(screen).not.toMatch(/new error/i);
});

test("live checking is switched off and on", async () => {
  const { press } = await editing(twoTracks());
  const off = await press(`ao${TOO_CLOSE}`);
  expect(status(off)).toContain("errors ?");
  expect(off).toContain("live check off");
  expect(off).not.toContain("New error");
  expect(status(await press("ao"))).toContain("errors 1");
  expect(status(await press(":live-check no{ENTER}:live-check no{ENTER}"))).toContain("errors ?");
});

test("the old copper of a stale pour raises no alarm, and the count is in doubt", async () => {
  const poured = withRecords(twoTracks(), "pours", pour("B", rectangle(2, 2, 38, 28)));
  const filled = applyChanges(poured, await fillPours(poured, "all"));
  const { session, headless } = await editing(filled);
  expect(status(headless.screen())).toMatch(/errors 0(?!\?)/);

  session.commit("via", insert(filled, "vias", [via("A", 15, 10)]));
  expect(checkBoard(session.design).map(({ rule }) => rule)).toContain("short");
  expect(status(headless.screen())).toContain("errors 0?");
});

test("on a terminal a long check goes on between keys, and a command waits for it", async () => {
  const row = Array.from({ length: 2000 }, (_, step) => {
    const [x, y] = [1 + (step % 100) * 0.3, 15 + Math.floor(step / 100) * 0.3];
    return track("A", [x, y], [x + 0.3, y]);
  });
  const { session, headless, press } = await editing(withRecords(twoTracks(), "tracks", ...row));
  let frames = "";
  session.live.workInSlices(() => {
    frames += status(headless.screen());
  });
  expect(status(headless.screen())).toContain("errors ?");
  await until(() => frames, /errors 0/);

  session.commit("rules", [revise(session.design, "rules", { minTrackWidth: mm(0.3) })]);
  await press("]");
  expect(session.findings?.length).toBe(checkBoard(session.design).length);
  expect(session.message?.text).toContain("needs 0.3 mm");
});

test("the designs that edits have left behind are let go", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const { press, session } = await editing(twoTracks());
  const designs = [];
  for (let step = 0; step < 12; step++) {
    session.commit("via", insert(session.design, "vias", [via("A", 8 + step, 10)]));
    await press("");
    designs.push(new WeakRef(session.design), new WeakRef(session.design.vias));
  }
  await new Promise((resolve) => setTimeout(resolve));
  collect();
  // The latest is in use, and one earlier may be kept for each magnitude that the board has had.
  expect(designs.filter((design) => design.deref()).length).toBeLessThanOrEqual(4);
});

test("a difference from the sheets is counted, and moves with its part", async () => {
  const editor = await editing(join(ROOT, "fixtures/examples/counter.etch"));
  const { session, press } = editor;
  const differing = () => session.findings.filter(({ rule }) => rule === "board-differs");
  await press("{F2}");
  expect(differing()).toEqual([]);

  const [id, part] = [...session.design.parts].find(([, { reference }]) => reference === "R1");
  session.history.commit("import", [put(session.design, "parts", id, { ...part, value: "1R" })]);
  expect(differing()).toMatchObject([{ at: part.placement.at }]);
  await press(":move R2{ENTER}{UP}!:move R1{ENTER}{UP}!");
  expect(editor.part("R1").placement.at).not.toEqual(part.placement.at);
  expect(differing()).toMatchObject([{ at: editor.part("R1").placement.at }]);
});
