import { expect, it } from "vitest";
import { at, track, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { divider, jump, shorts, withResistor } from "./divider.ts";

const placeOf = (editor, reference) => editor.part(reference).placement;

it("exchanges two parts that are pointed at, and lifts what would short", async () => {
  const editor = await editing(divider());
  const before = editor.bytes();
  expect(await editor.press(`${jump(18, 10)}oe{ENTER}`)).toContain(
    "Point at the other part first.",
  );
  expect(await editor.press("{TAB}")).toMatch(/Exchange R1 with R2 +Airlines .* longer/);
  expect(await editor.press("{ENTER}")).toMatch(/Exchanged R1 and R2\..* Lifted 7 tracks, 1 via\./);
  expect([placeOf(editor, "R1").at, placeOf(editor, "R2").at]).toEqual([at(30, 10), at(20, 10)]);
  expect([shorts(editor.design), editor.session.tool]).toEqual([[], undefined]);
  await editor.press("u");
  expect(editor.bytes()).toBe(before);
});

it("keeps routing that suits the part that comes, and trades sides and angles", async () => {
  const placement = { at: at(50, 40), angle: 90, side: "back" };
  const design = withResistor(divider(), "R3", [0, 0], ["IN", "X"], { placement });
  const editor = await editing(design);
  await editor.press("jR1{ENTER}oenR3{ENTER}");
  expect(placeOf(editor, "R1")).toEqual(placement);
  expect(placeOf(editor, "R3")).toEqual({ at: at(20, 10), angle: 0, side: "front" });
  expect(editor.tracks().map(({ net }) => net)).toEqual(["IN", "IN", "IN", "GND", "GND", "GND"]);
});

it("takes two names or two selected parts, and never a locked one", async () => {
  const editor = await editing(divider());
  await editor.press(":exchange R1 J1{ENTER}bnR1 R2{ENTER}oe");
  expect(["J1", "R1", "R2"].map((name) => placeOf(editor, name).at)).toEqual([
    at(20, 10),
    at(30, 10),
    at(6, 20),
  ]);
  expect(await editor.press("bnR2{ENTER}bxk:exchange R1 R2{ENTER}")).toContain("R2 is locked.");
});

it("asks before it shorts a locked track", async () => {
  const locked = track("MID", [22, 10], [22, 4], { locked: true });
  const editor = await editing(withRecords(divider(), "tracks", locked));
  expect(await editor.press(":exchange R1 R2{ENTER}")).toContain("That makes a short");
  await editor.press("n");
  expect(editor.session.history.depth).toBe(0);
});

it("aligns origins on the first part, or through a point", async () => {
  const placement = { at: at(50, 40), angle: 90, side: "front" };
  const bare = { ...divider(), tracks: new Map(), vias: new Map() };
  const editor = await editing(withResistor(bare, "R3", [0, 0], ["", ""], { placement }));
  const places = () => ["R1", "R3"].map((name) => placeOf(editor, name).at);
  await editor.press("bnR3 R1{ENTER}blo");
  expect(places()).toEqual([at(20, 40), at(50, 40)]);
  await editor.press(`${jump(1, 33)}blp{ENTER}`);
  expect(places()).toEqual([at(20, 33), at(50, 33)]);
  await editor.press(":align-to bottom 0 50{ENTER}");
  expect(places()).toEqual([at(20, 49.2), at(50, 47.2)]);
  await editor.press("bli");
  expect(places()).toEqual([at(50, 49.2), at(50, 47.2)]);
});
