import { join } from "node:path";
import { expect, it } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { checkDesign } from "../../../src/live/check.ts";
import { at, board, track, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { ROOT } from "../../support/outside.ts";

const [A, B] = [track("A", [5, 5], [15, 5]), track("B", [5, 15], [15, 15])];
const design = withRecords(withRecords(board(), "tracks", A, B), "vias", via("A", 30, 20));
const DELETE_BOTH = "j10,5{ENTER}dj10,15{ENTER}d";

it("brings back the last deletion first, and keeps the edits made since", async () => {
  const editor = await editing(design);
  await editor.press(`${DELETE_BOTH}j30,20{ENTER}mj@1,0{ENTER}{ENTER}gu`);
  expect(editor.tracks()).toEqual([B]);
  await editor.press("gu");
  expect(editor.tracks()).toEqual([B, A]);
  expect(editor.design.vias.get("1").at).toEqual(at(31, 20));
  expect(await editor.press("gu")).toContain("Nothing has been deleted.");
});

it("follows undo and redo, so that nothing comes back twice or is lost", async () => {
  const editor = await editing(design);
  expect(await editor.press("j10,5{ENTER}dugu")).toContain("Nothing has been deleted.");
  await editor.press("{^Y}guu");
  expect(editor.tracks()).toEqual([B]);
  expect(await editor.press("{^Y}gu")).toContain("Nothing has been deleted.");
  await editor.press("ugu");
  expect(editor.tracks()).toEqual([B, A]);
});

it("lets any one be picked, or forgotten", async () => {
  const editor = await editing(design);
  expect(await editor.press(":unroute{ENTER}ygsj7,5{ENTER}")).toContain(
    "3 things   Enter brings back",
  );
  await editor.press("{ENTER}j30,20{ENTER}p{TAB}a");
  expect(editor.tracks()).toEqual([A, B]);
  expect(editor.design.vias.size).toBe(0);
  expect(editor.session.tool).toBeUndefined();
});

it("asks before it makes a short", async () => {
  const editor = await editing(design);
  await editor.press("j10,5{ENTER}d");
  editor.session.commit("cross", [
    { table: "tracks", id: "7", after: track("B", [10, 2], [10, 9]) },
  ]);
  expect(await editor.press("gu")).toContain("shorted");
  await editor.press("n");
  expect(editor.tracks()).toHaveLength(2);
  await editor.press("guy");
  expect(editor.tracks()).toHaveLength(3);
});

it("brings a part back with its footprint, its nets and its gate on the sheet", async () => {
  const editor = await editing(join(ROOT, "fixtures/examples/counter.etch"));
  const [part, items] = [editor.part("U1"), editor.design.items.size];
  await editor.press(":other-side board{ENTER}jU1{ENTER}d");
  expect(editor.design.items.size).toBe(items - 1);
  await editor.press("guaf");
  expect(editor.part("U1")).toEqual(part);
  expect(editor.design.items.size).toBe(items);
  expect(airlinesOf(editor.design)).toEqual([]);
  expect(checkDesign(editor.design).filter(({ severity }) => severity === "error")).toEqual([]);
});
