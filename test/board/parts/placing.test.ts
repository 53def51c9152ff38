import { join } from "node:path";
import { expect, it } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { ROOT } from "../../support/outside.ts";
import { divider, withResistor } from "../blocks/divider.ts";

const WITH_SHEET = join(ROOT, "fixtures/examples/counter.etch");

it("lists the parts that match, and opens the list again after each", async () => {
  const editor = await editing();
  const [first, second] = ["D1", "D2"].map((name) => editor.part(name).placement.at);
  const screen = await editor.press("pmD*{ENTER}");
  expect(screen).toMatch(/D1 +front[\s\S]*D4 +front/);
  expect(screen).not.toMatch(/R1 +front/);
  await editor.press("{ENTER}j@0,0.5{ENTER}{ENTER}{ENTER}j@0.5,0{ENTER}{ENTER}{ESC}");
  expect(editor.part("D1").placement.at).toEqual({ x: first.x, y: first.y + mm(0.5) });
  expect(editor.part("D2").placement.at).toEqual({ x: second.x + mm(0.5), y: second.y });
  expect(editor.session.tool).toBeUndefined();
});

it("filters by value, footprint or group, and says when nothing matches", async () => {
  const editor = await editing();
  await editor.press("jC1{ENTER}oh5{TAB}timer{ENTER}");
  expect(editor.part("C1")).toMatchObject({ height: mm(5), fields: { Group: "timer" } });
  expect(await editor.press("pmgroup=TIMER{ENTER}")).toContain("Move C1");
  expect(await editor.press("{ESC}pmNE555{ENTER}")).toContain("Move U1");
  expect(await editor.press("{ESC}pmfootprint=*DIP*{ENTER}")).toMatch(/U1 +front[\s\S]*U2 +front/);
  expect(await editor.press("{ESC}pmQ9{ENTER}")).toContain('No part on the board matches "Q9"');
});

it("places by coordinates, but not what is locked", async () => {
  const editor = await editing();
  await editor.press(':place-at R1 0.5" 2*4 -90 back{ENTER}');
  expect(editor.part("R1").placement).toEqual({ at: at(12.7, 8), angle: 270, side: "back" });
  expect(await editor.press("oxR*{ENTER}")).toContain("Locked 6 parts.");
  expect(await editor.press("ocR1{ENTER}")).toContain("R1 is locked");
  expect(await editor.press(":place-at R* 1 1{ENTER}")).toContain("Several parts match");
});

it("applies one part's settings to those like it, as one step that spares the locked", async () => {
  const editor = await editing();
  const before = editor.bytes();
  await editor.press(':lock-parts D4 yes{ENTER}jD1{ENTER}:part-options 8 "" no yes yes{ENTER}');
  expect(await editor.press("ooheight{ENTER}")).toContain("to 2 parts, but not to 1 locked part");
  await editor.press(":apply-to-parts options all{ENTER}");
  expect(["D2", "D4", "R1"].map((name) => editor.part(name).height)).toEqual([
    mm(8),
    undefined,
    undefined,
  ]);
  expect(editor.part("R1").notFitted).toBe(true);
  await editor.press("<oo{ENTER}");
  expect(editor.part("D3").placement.angle).toBe(editor.part("D1").placement.angle);
  await editor.press("uuuuuu");
  expect(editor.bytes()).toBe(before);
});

it("adds a part that only the board has, and wires its pad, beside sheets too", async () => {
  const editor = await editing(WITH_SHEET);
  await editor.press(":other-side board{ENTER}:add-part DIP-8 X7{ENTER}j-20,10{ENTER}{ENTER}");
  expect(editor.part("X7").placement.waiting).toBeUndefined();
  expect(editor.session.history.depth).toBe(1);
  await editor.press("jX7.3{ENTER}owvcc{ENTER}");
  expect(editor.part("X7").padNets).toEqual({ 3: "VCC" });
  expect(airlinesOf(editor.design).map(({ net }) => net)).toEqual(["VCC"]);
  expect(await editor.press("jU1.3{ENTER}ow")).toContain("This part is on a sheet");
  expect(await editor.press(":add-part DIP-8 U1{ENTER}")).toContain("Another part is called U1");
});

it("keeps a part where it was put when the next one in the list is locked", async () => {
  const editor = await editing(withResistor(divider(), "R3", [50, 40], ["", ""], { locked: true }));
  await editor.press(":place-parts R2,R3{ENTER}{ENTER}j50,20{ENTER}{ENTER}");
  expect(await editor.press("{ENTER}")).toContain("R3 is locked.");
  expect(editor.part("R2").placement.at).toEqual(at(50, 20));
});

it("tells of the short when the form of a part puts it on another", async () => {
  const editor = await editing(divider());
  const onR2 = "jR1{ENTER}:edit-part R1 10k 30 10 0 front{ENTER}";
  expect(await editor.press(onR2)).toMatch(/! Changed R1\..* is shorted to/);
  expect(editor.part("R1").placement.at).toEqual(at(30, 10));
});
