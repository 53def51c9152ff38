import { join } from "node:path";
import { expect, it } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { checkDesign } from "../../../src/live/check.ts";
import { at, board, pour, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { ROOT } from "../../support/outside.ts";
import { divider, jump, opens, windowOf } from "../blocks/divider.ts";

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

it("brings copper and pads back on the new name of their net", async () => {
  const editor = await editing(divider());
  await editor.press(`${windowOf(20, 5, 35, 15)}d${jump(22, 10)}:rename-net TAP{ENTER}`);
  await editor.press(`${jump(4, 20)}:rename-net MID{ENTER}gu`);
  expect(editor.part("R2").padNets).toEqual({ 1: "TAP", 2: "MID" });
  expect(editor.tracks().at(-1).net).toBe("TAP");
  expect(opens(editor.design)).toBe(0);
});

it("renames a part whose reference a copy has taken", async () => {
  const editor = await editing(divider());
  await editor.press(`jR2{ENTER}djR1{ENTER}:copy{ENTER}${jump(50, 40)}{ENTER}`);
  expect(await editor.press("gu")).toContain("Undeleted R2 as R3.");
  expect(editor.design.parts.size).toBe(4);
});

it("asks before a circuit joins a net that has taken the name of its own", async () => {
  const editor = await editing(divider());
  await editor.press(`${windowOf(15, 5, 35, 15)}d${jump(8, 20)}:pad-net MID{ENTER}`);
  await editor.press(":unroute{ENTER}ygsj20,10{ENTER}");
  expect(await editor.press("a")).toContain("Then MID joins another net");
  await editor.press("n");
  expect(editor.design.parts.size).toBe(1);
});

it("keeps track of a pour that was refilled after it came back", async () => {
  const editor = await editing(
    withRecords(divider(), "pours", pour("GND", rectangle(1, 1, 79, 59))),
  );
  await editor.press(":select-filter pours all{ENTER}badgu:check{ENTER}{ESC}");
  expect(editor.design.fills.size).toBe(1);
  expect(await editor.press("ugu")).toContain("Undeleted pour GND.");
});

it("refuses a pour whose layer is gone", async () => {
  const inner = pour("A", rectangle(1, 1, 20, 20), { layers: ["In1.Cu"] });
  const setup = { ...design.setup, copperLayers: 4 };
  const editor = await editing(withRecords({ ...board(), setup }, "pours", inner));
  await editor.press(":select-by layer In1.Cu{ENTER}d");
  editor.session.commit("layers", [{ section: "setup", before: setup, after: design.setup }]);
  expect(await editor.press("gu")).toContain("The board no longer has In1.Cu.");
});

it("does not stack a segment on one that was laid again", async () => {
  const editor = await editing(design);
  await editor.press(":unroute{ENTER}");
  const again = { ...A, start: A.end, end: A.start };
  editor.session.commit("route", [{ table: "tracks", id: "1", after: again }]);
  expect(await editor.press("gu")).toContain("of which 1 had been laid again");
  expect(editor.tracks()).toEqual([again, B]);
});

it("keeps a deleted pour when another of its net and shape is poured", async () => {
  const editor = await editing();
  await editor.press("cw{ENTER}j10,38{ENTER}:set-pour pattern grid{ENTER}cdcw{ENTER}");
  expect(await editor.press("gu")).toContain("poured all over twice");
  await editor.press("ugu");
  expect([...editor.design.pours.values()].at(-1).hatch).toBeDefined();
});

it("gives a hole a free reference when its own has been taken", async () => {
  const editor = await editing(board());
  await editor.press("phj5,5{ENTER}{ENTER}{ESC}dphj15,5{ENTER}{ENTER}{ESC}gu");
  expect(editor.part("H2").placement.at).toEqual(at(5, 5));
});
