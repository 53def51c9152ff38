import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { EXAMPLE, editing } from "../support/editor.ts";
import { etchkey, scratch } from "../support/outside.ts";

const read = (path) => readFileSync(path, "utf8");

function copyOfExample() {
  const path = join(scratch(), "mine.etch");
  copyFileSync(EXAMPLE, path);
  return path;
}

it("saves the same bytes when nothing was edited", async () => {
  const path = copyOfExample();
  expect(await (await editing(path)).press("{^S}")).toContain("Saved");
  expect(read(path)).toBe(read(EXAMPLE));
});

it("changes one line for a moved part, and keeps the last version as .bak", async () => {
  const path = copyOfExample();
  await (await editing(path)).press("fH1{ENTER}m{R}pqu");
  const before = read(EXAMPLE).split("\n");
  const changed = read(path)
    .split("\n")
    .filter((line) => !before.includes(line));
  expect(
    changed.filter((line) => !line.includes("stale") && !line.includes("spokeWidth")),
  ).toHaveLength(1);
  expect(read(`${path}.bak`)).toBe(read(EXAMPLE));
});

it("saves the grid and the unit with the design", async () => {
  const path = copyOfExample();
  await (await editing(path)).press("susg0.05{ENTER}{^S}");
  expect(await (await editing(path)).press("")).toMatch(/ in +grid 0\.05 /);
});

it("asks once where to save an import, and writes KiCad's file only when told to", async () => {
  const folder = scratch();
  const board = join(folder, "b.kicad_pcb");
  etchkey("convert", EXAMPLE, board);
  const original = read(board);
  const editor = await editing(board);
  expect(await editor.press("fU1{ENTER}<{^S}")).toContain(`Save as: ${join(folder, "b.etch")}`);
  expect(await editor.press("{ENTER}<{^S}")).toContain("Saved");
  expect(read(board)).toBe(original);
  expect(await (await editing(board)).press("")).toContain("b.etch is newer than this board");
  expect(await editor.press("qk{ENTER}")).toContain("Replace");
  await editor.press("y");
  expect((await editing(board)).part("U1").placement.angle).toBe(180);
});

it("never offers to save over a shipped example", async () => {
  expect(await (await editing()).press("{^S}")).toContain("Save as: counter.etch");
});

it("asks about unsaved work before it quits, also from inside a dialog", async () => {
  const path = copyOfExample();
  const editor = await editing(path);
  expect(await editor.press("fU1{ENTER}<f{^Q}")).toContain("Save the changes to mine.etch?");
  await editor.press("{ENTER}{ESC}");
  expect(editor.headless.editor.host.quitting).toBe(false);
  await editor.press("{^Q}y");
  expect(editor.headless.editor.host.quitting).toBe(true);
  expect((await editing(path)).part("U1").placement.angle).toBe(90);
});

it("stays open when the save before quitting fails", async () => {
  const editor = await editing();
  const screen = await editor.press(`fU1{ENTER}<{^Q}y${join(scratch(), "no/x.etch")}{ENTER}`);
  expect(screen.replace(/\s+/g, " ")).toContain("cannot write: no such file or folder");
  expect(editor.headless.editor.host.quitting).toBe(false);
  expect(editor.part("U1").placement.angle).toBe(90);
});

it("keeps the design when another will not open", async () => {
  const editor = await editing();
  expect(await editor.press("qimissing.etch{ENTER}")).toContain("missing.etch: cannot read");
  expect(editor.design.parts.size).toBe(21);
});

it("writes the fabrication set, and warns of a board that is not finished", async () => {
  const path = copyOfExample();
  expect(await (await editing(path)).press("qf{ENTER}")).toMatch(
    /Not ready for a fab[\s\S]*open connections/,
  );
  const folder = path.replace(".etch", "-fab");
  expect(readdirSync(folder)).toContain("mine-F_Cu.gbr");
  expect(existsSync(join(folder, "mine.zip"))).toBe(true);
});
