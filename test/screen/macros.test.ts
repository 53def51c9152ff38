import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { at } from "../support/boards.ts";
import { EXAMPLE, editing } from "../support/editor.ts";
import { scratch } from "../support/outside.ts";

async function withMacros(text) {
  const path = join(scratch(), "my.mac");
  writeFileSync(path, text);
  const editor = await editing();
  const screen = await editor.press(`gmr${path}{ENTER}`);
  return { editor, screen };
}

it("records onto a key, and replays from the pointer as one undo step", async () => {
  const editor = await editing();
  expect(await editor.press("zizifR3{ENTER}%{F11}{ENTER}")).toContain("REC F11");
  expect(await editor.press("m{R}{R}{U}p<%")).toMatch(
    /Recorded 6 keys onto F11[\s\S]*F10Menu F11Macr/,
  );
  const before = editor.bytes();
  await editor.press("fR4{ENTER}{F11}");
  expect(editor.part("R4").placement).toMatchObject({ at: at(55.88, 18.415), angle: 90 });
  expect(await editor.press("u")).toContain("Undid macro.");
  expect(editor.bytes()).toBe(before);
});

it("moves as far at any zoom and from off the grid as it did when recorded", async () => {
  const editor = await editing();
  await editor.press("zozoj10.1,10{ENTER}%{\\M}{ENTER}{R}{R}{D}gmc");
  const { x, y } = editor.session.view.pointer;
  await editor.press("zizizizizij20.1,20{ENTER}{\\M}");
  expect(editor.session.view.pointer).toEqual({ x: x + at(10, 10).x, y: y + at(10, 10).y });
});

it("keeps macros for the next run, until they are deleted", async () => {
  const macroFile = join(scratch(), "settings/macros.mac");
  await (await editing(EXAMPLE, { macroFile })).press("%{^F2}{ENTER}fU1{ENTER}%");
  expect(readFileSync(macroFile, "utf8")).toBe("{^F2}=fU1{ENTER}{}\n");
  const next = await editing(EXAMPLE, { macroFile });
  expect(await next.press("{^F2}")).toContain("U1  NE555");
  await next.press("gmd{ENTER}");
  expect(readFileSync(macroFile, "utf8")).toBe("");
});

it("reads a DOS file, with comments, broken lines and a pause for the operator", async () => {
  const { editor } = await withMacros("Turn a part {F5}=F{MACROBREAK}{ENT\r\nER}<{} done\r\n\x1a");
  expect(await editor.press("{F5}U1")).toContain("MACRO: Enter resumes");
  await editor.press("{ENTER}");
  expect(editor.part("U1").placement.angle).toBe(90);
});

it("drops the rest of a macro when a step fails", async () => {
  const { editor } = await withMacros("{F5}=:jump U9{ENTER}d{}");
  expect(await editor.press("fU1{ENTER}{F5}")).toContain('is called "U9"');
  expect(editor.part("U1")).toBeDefined();
});

it("stops a macro that calls itself", async () => {
  const { editor } = await withMacros("{F5}={R}{F5}{}");
  expect(await editor.press("{F5}")).toContain("Macros may nest 16 deep");
});

it.each([
  ["\n{F5}=zi", "my.mac:2: the macro on F5 does not end in {}"],
  ["{F5}={WHAT}{}", "my.mac:1: no key is called {WHAT}"],
  ["\n\n{ESC}=zi{}", "my.mac:3: Esc cannot be given another meaning"],
])("names the line and the fault in %j", async (text, message) => {
  expect((await withMacros(text)).screen.replace(/\s+/g, " ")).toContain(message);
});

it("says what a key will stop doing", async () => {
  expect(await (await editing()).press("%{^S}")).toContain("It will no longer be Save.");
});

it("drops the rest of a macro when a prompt refuses its text", async () => {
  const { editor } = await withMacros("{F5}=fU9{ENTER}{ESC}d{}");
  expect(await editor.press("fU1{ENTER}{F5}")).toContain('is called "U9"');
  expect(editor.part("U1")).toBeDefined();
});
