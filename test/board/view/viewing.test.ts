import { describe, expect, it, onTestFinished } from "vitest";
import { SWITCH_NAMES } from "../../../src/commands/switches.ts";
import { chooseTheme, THEME_NAMES } from "../../../src/commands/theme.ts";
import { readEtch } from "../../../src/design/file/read.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { mm } from "../../../src/geometry/units.ts";
import { paletteOf } from "../../../src/tui/windows/palette.ts";
import {
  at,
  board,
  pour,
  rectangle,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";

const reopened = ({ session }) => editing(readEtch(writeEtch(session.snapshot), "saved.etch"));

/** The graphic window alone. */
const pictureIn = (screen) =>
  screen
    .split("\n")
    .slice(3, -3)
    .map((line) => line.slice(1, 58))
    .join("\n");

describe("coordinates", () => {
  it("take units and arithmetic in Jump and in forms", async () => {
    const editor = await editing();
    await editor.press('j0.1"+2mm,(12-2)/4{ENTER}');
    expect(editor.session.view.pointer).toEqual(at(4.54, 2.5));
    await editor.press(':grid 0.1"/4{ENTER}');
    expect(editor.session.view.grid).toBe(mm(0.635));
    expect(await editor.press(":grid 2mm*3mm{ENTER}")).toContain("is not a length");
  });

  it("count from the origin, which is saved, undone and reset", async () => {
    const editor = await editing();
    expect(await editor.press("j10,5{ENTER}szj1,2{ENTER}")).toMatch(/X 1\.000 +Y 2\.000/);
    expect(editor.session.view.pointer).toEqual(at(11, 7));
    await editor.press(":place-at R1 3 4{ENTER}");
    expect(editor.part("R1").placement.at).toEqual(at(13, 9));
    expect((await reopened(editor)).design.preferences.origin).toEqual(at(10, 5));
    await editor.press("jorigin{ENTER}sz");
    expect(editor.design.preferences.origin).toBeUndefined();
    await editor.press("u");
    expect(editor.design.preferences.origin).toEqual(at(10, 5));
  });
});

it("keeps bookmarks for Jump, shows their names, and deletes them", async () => {
  const editor = await editing(board());
  expect(await editor.press("j10,5{ENTER}gnsupply{ENTER}j30,20{ENTER}gn{ENTER}")).toContain(
    "supply",
  );
  const again = await reopened(editor);
  await again.press("jSUPPLY{ENTER}");
  expect(again.session.view.pointer).toEqual(at(10, 5));
  await again.press("gb1{ENTER}");
  expect(again.session.view.pointer).toEqual(at(30, 20));
  await again.press("gdsupply{ENTER}");
  expect(again.design.preferences.bookmarks).toEqual({ 1: at(30, 20) });
  expect(await again.press(":bookmark 1,2{ENTER}")).toContain("without a comma");
});

it("recalls a stored view with its layers and switches, also after saving", async () => {
  const editor = await editing();
  const stored = pictureIn(await editor.press("jU1{ENTER}zizi/sdcsazkclose{ENTER}"));
  await editor.press("{F9}sdcsa/");
  const again = await reopened(editor);
  expect(pictureIn(await again.press("zvclose{ENTER}jU1{ENTER}"))).toBe(stored);
  expect(again.session.view.layer).toBe("B.Cu");
  expect(await again.press("zdclose{ENTER}zv")).toContain("No view is stored");
});

it("carries the window elsewhere from the overview, or leaves it with Esc", async () => {
  const editor = await editing();
  await editor.press("jU1{ENTER}zizi");
  const { camera } = editor.session.view;
  await editor.press("zlj5,5{ENTER}{ESC}");
  expect(editor.session.view.camera).toEqual(camera);
  await editor.press("zlj5,5{ENTER}{ENTER}");
  expect(editor.session.view.camera).toEqual({ center: at(5, 5), scale: camera.scale });
});

it("takes a grid by its digit, and lets the ten be changed", async () => {
  const editor = await editing();
  await editor.press("7");
  expect(editor.session.view.grid).toBe(mm(0.5));
  await editor.press("sn0.33{ENTER}");
  const again = await reopened(editor);
  await again.press("1");
  expect(again.session.view.grid).toBe(mm(0.33));
});

describe("from below", () => {
  it("mirrors the picture and the arrows, and brings the back to the top", async () => {
    const editor = await editing();
    const columnOf = (screen) =>
      pictureIn(screen)
        .split("\n")
        .map((line) => line.indexOf("J1"))
        .find((at) => at >= 0);
    const above = columnOf(await editor.press("j12.7,12.7{ENTER}"));
    expect(Math.abs(above + columnOf(await editor.press("zb{RIGHT}")) - 56)).toBeLessThanOrEqual(2);
    expect(editor.session.view.pointer.x).toBeLessThan(mm(12.7));
    expect(editor.session.view.layer).toBe("B.Cu");
    expect((await reopened(editor)).session.view.mirrored).toBe(true);
  });
});

describe("display switches", () => {
  const lettering = { layer: "F.Silkscreen", angle: 0, size: at(3, 3), thickness: mm(0.6) };
  const pads = [
    throughPad("1", 0, 0, { form: { shape: "rect", size: at(3, 3) } }),
    throughPad("2", 6, 5),
    throughPad("3", -4, 0),
    throughPad("4", -4, 5),
  ];
  const alone = withPart(board(), "J1", [15, 12], pads, { 1: "A", 2: "A", 3: "D", 4: "D" });
  const wired = withPart(alone, "J2", [13, 9], [throughPad("1", 0, 0)], { 1: "D" });
  const part = { ...wired.parts.get("1"), texts: [{ ...lettering, text: "part", at: at(5, -4) }] };
  const ring = rectangle(22, 11, 27, 15);
  const crowded = {
    ...withRecords(
      wired,
      "tracks",
      track("B", [10, 20], [30, 20], { width: mm(2) }),
      track("C", [20, 19], [20, 22]),
    ),
    parts: new Map([...wired.parts, ["1", part]]),
    pours: new Map([["1", pour("A", ring)]]),
    fills: new Map([["1", { pieces: [{ layer: "B.Cu", outline: ring }] }]]),
  };

  it.each(SWITCH_NAMES)("%s changes the picture, and changes it back", async (name) => {
    const editor = await editing(crowded, { graphics: "sixel" });
    await editor.press(
      "j12,16{ENTER}gn{ENTER}:highlight A{ENTER}6j19,15{ENTER}:zoom-width 25{ENTER}",
    );
    const shown = () => editor.headless.editor.display.backends.board.frame.dots.slice();
    const before = shown();
    await editor.press(`:display ${name}{ENTER}`);
    expect(Buffer.compare(before, shown())).not.toBe(0);
    await editor.press(`:display ${name}{ENTER}`);
    expect(Buffer.compare(before, shown())).toBe(0);
  });

  it("are turned in a list by Space", async () => {
    const editor = await editing();
    expect(await editor.press("sdd ")).toContain("[ ] airlines");
    await editor.press("{ESC}");
    expect((await reopened(editor)).session.view.shows("airlines")).toBe(false);
  });
});

describe("airlines", () => {
  const pair = [throughPad("1", 0, 0), throughPad("2", 0, 10)];
  const row = (design, x, index) =>
    withPart(design, `J${index + 1}`, [x, 10], pair, index === 2 ? { 2: "B" } : { 1: "A", 2: "B" });
  const design = [5, 20, 35].reduce(row, board());
  const laid = {
    A: track("A", [5, 10], [20, 10]),
    B12: track("B", [5, 20], [20, 20]),
    B23: track("B", [20, 20], [35, 20]),
  };
  /** Which of the three connections have dots half way along. */
  async function drawn(keys) {
    const editor = await editing(design);
    const lines = (await editor.press(`${keys}j1,1{ENTER}`)).split("\n");
    return Object.keys(laid).filter((name) => {
      const { start, end } = laid[name];
      const middle = { x: (start.x + end.x) / 2, y: start.y };
      const { x, y } = editor.headless.editor.display.cellOf(editor.session, middle);
      return /[⠁-⣿]/.test(lines[y][x]);
    });
  }

  it.each([
    ["", ["A", "B12", "B23"]],
    ["jJ3.2{ENTER}swp", ["B23"]],
    ["jJ3.2{ENTER}swpswnA{ENTER}", ["A", "B23"]],
    ["jJ3.2{ENTER}swpj1,1{ENTER}swp", ["A", "B12", "B23"]],
    ["swhB{ENTER}", ["A"]],
    ["swhB{ENTER}swa", ["A", "B12", "B23"]],
    [":airlines-of-part J1{ENTER}", ["A", "B12"]],
  ])("after %j are those of %j", async (keys, wanted) => {
    expect(await drawn(keys)).toEqual(wanted);
  });

  it("are counted in the statistics, with holes and lengths", async () => {
    const screen = await (await editing(withRecords(design, "tracks", laid.A))).press("?");
    expect(screen).toContain("F.Cu: 15 mm, the narrowest 0.25 mm");
    expect(screen).toContain("6 holes of 1 size from 0.8 mm, 0 not plated");
    expect(screen).toContain("2 open connections, 30 mm, in 1 net");
    expect(screen).toContain("40 by 30 mm");
  });
});

describe("themes", () => {
  it("change the colours that are sent, now and in the next run", async () => {
    onTestFinished(() => chooseTheme("dark"));
    const editor = await editing();
    expect(editor.headless.editor.render()).toContain("48;5;233");
    await editor.press("sdhlight{ENTER}");
    const sent = (await editing()).headless.editor.render();
    expect(sent).not.toContain("48;5;233");
    expect(sent).toContain("48;5;231");
  });

  it.each(THEME_NAMES)("%s keeps marks apart from the paper", (theme) => {
    const { rgb } = paletteOf(theme);
    const brightness = (color) =>
      0.3 * (color >> 16) + 0.59 * ((color >> 8) & 255) + 0.11 * (color & 255);
    for (const ink of [0xf04848, 0x50a0ff, 0xe0b030, 0xd8d850, 0x80e8c0, 0x90ff60, 0xffffff]) {
      expect(Math.abs(brightness(rgb(ink)) - brightness(rgb(0)))).toBeGreaterThan(90);
    }
  });
});
