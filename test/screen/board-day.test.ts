import { join } from "node:path";
import { expect, it } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { board } from "../support/boards.ts";
import { editing } from "../support/editor.ts";
import { scratch } from "../support/outside.ts";

it("names the films of an earlier set that are left in the folder", async () => {
  const cam = `:cam ${join(scratch(), "fab")}{ENTER}`;
  const editor = await editing(board());
  await editor.press(`:layer-stack layers=4{ENTER}${cam}`);
  expect(editor.session.message.text).not.toContain("earlier set");
  await editor.press(`u${cam}{ESC}`);
  expect(editor.session.message.text).toContain("test-In1_Cu.gbr, test-In2_Cu.gbr.");
});

it("refuses spokes that the fab cannot make", async () => {
  const editor = await editing();
  expect(await editor.press("cw{ENTER}j10,38{ENTER}:set-pour spoke-width 0.01{ENTER}")).toContain(
    "as wide as the fab's least track",
  );
});

it("warns of a bare hole beside the board", async () => {
  const editor = await editing(board());
  await editor.press("phj100,100{ENTER}{ENTER}{ESC}");
  expect(checkBoard(editor.design)).toMatchObject([
    { rule: "edge-clearance", severity: "warning" },
  ]);
});

it("names a plane in the picture, and begins a track on a signal layer in its place", async () => {
  const editor = await editing();
  const screen = await editor.press(
    ":layer-stack layers=4{ENTER}:plane GND In1.Cu{ENTER}j1,1{ENTER}",
  );
  expect(screen.split("\n").slice(3, -3).join("\n")).toContain("GND");
  await editor.press("jU2.14{ENTER}rb");
  expect(editor.session.view.layer).toBe("F.Cu");
  expect(await editor.press("{ESC}{ESC}cs")).toContain("F.Cu has no plane. Make In1.Cu active.");
});

it("shows the layers of dimensions when a design is opened", async () => {
  const editor = await editing(board());
  await editor.press("pdlj0,0{ENTER}{ENTER}j40,0{ENTER}{ENTER}j20,4{ENTER}{ENTER}{ESC}");
  const [{ layer }] = editor.design.annotations.values();
  expect((await editing(board())).session.view.shown).not.toContain(layer);
  expect((await editing(editor.design)).session.view.shown).toContain(layer);
});
