import { describe, expect, it } from "vitest";
import { mm } from "../../src/geometry/units.ts";
import { deliver } from "../../src/tui/events.ts";
import {
  at,
  board,
  surfacePad,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../support/boards.ts";
import { EXAMPLE, editing } from "../support/editor.ts";

/** The column and row at which some text begins. */
function locate(screen, text) {
  const lines = screen.split("\n");
  const row = lines.findIndex((line) => line.includes(text));
  return { column: lines[row].indexOf(text), row };
}

it("shows every window at 80x24, with references as real characters", async () => {
  const lines = (await (await editing()).press("")).split("\n");
  expect(lines).toHaveLength(24);
  expect(lines[0]).toMatch(/counter\.etch +X 38\.100 +Y 21\.590 +mm +grid 0\.635 +open 39/);
  expect(lines[2]).toContain("MAIN");
  expect(lines[23]).toMatch(/^ F1 ?Help F2 ?Sheet.*F10 ?Menu$/);
  for (const shown of [/[⠁-⣿]/, /U1/, /R4/, /% Macro/]) expect(lines.join("\n")).toMatch(shown);
});

it("draws in nothing but ASCII when asked to", async () => {
  const screen = await (await editing(EXAMPLE, { graphics: "ascii" })).press("fU1{ENTER}zi");
  expect(screen).toMatch(/^[ -~\n]+$/);
  expect(screen).toContain("@@");
});

it("names pads and their nets when zoomed in", async () => {
  const screen = await (await editing()).press("jU2.14{ENTER}zizizizi");
  expect(screen.split("\n").slice(3, 21).join("\n")).toMatch(/14.*\n.*Q0/);
});

describe("the pointer", () => {
  it("steps by the grid, by ten with Shift, and never by less than a dot", async () => {
    const editor = await editing();
    await editor.press("zizi{R}{SHIFT-UP}");
    expect(editor.session.view.pointer).toEqual(at(38.735, 15.24));
    await editor.press("sg0.01{ENTER}za{R}");
    expect(editor.session.view.pointer.x - mm(38.735)).toBeGreaterThanOrEqual(
      editor.session.view.scale,
    );
  });

  it("takes the view along when it leaves it", async () => {
    const editor = await editing();
    await editor.press(`zizizi${"{SHIFT-RIGHT}".repeat(4)}`);
    expect(editor.session.view.sees(at(63.5, 21.59))).toBe(true);
  });

  it("takes typed targets in either unit, and says when one is unknown", async () => {
    const editor = await editing();
    expect(await editor.press("{^U}j1,0.5{ENTER}j@0.1,-100mil{ENTER}")).toMatch(
      /X 1\.1000 +Y 0\.4000 +in/,
    );
    expect(await editor.press("jU9{ENTER}")).toContain('No part, pad, net or X,Y is called "U9"');
  });

  it("steps through a part's pads with Tab", async () => {
    const editor = await editing();
    expect(await editor.press("fU2{ENTER}{TAB}")).toContain("U2.1  VCC");
    expect(await editor.press("{TAB}{TAB}{SHIFT-TAB}")).toContain("U2.2  CLK");
  });

  it("jumps to a label", async () => {
    const editor = await editing(
      withPart(board(), "J1", [20, 15], [throughPad("1", -9, 0), throughPad("2", 9, 0)], {}),
    );
    expect(await editor.press("j1,1{ENTER};")).toMatch(/s +a +d/);
    expect(await editor.press("d")).toContain("J1.2");
  });
});

it("visits every pad of a net as Find is repeated, and lights it", async () => {
  const editor = await editing();
  const visits = [await editor.press("ftrig{ENTER}")];
  for (let more = 0; more < 3; more++) visits.push(await editor.press("f{ENTER}"));
  const pads = visits.map((screen) => screen.split("\n")[22].trim().split(" ")[0]);
  expect(pads.sort()).toEqual(["C1.1", "R2.2", "U1.2", "U1.6"]);
  expect([...editor.session.view.highlighted]).toEqual(["TRIG"]);
});

it("adds up highlights, and clears them on empty board", async () => {
  const editor = await editing();
  expect(await editor.press("jU1.3{ENTER}hjU1.7{ENTER}h")).toContain("CLK: 1 open   DIS: 2 open");
  expect(await editor.press("j60,3{ENTER}h")).toContain("No net is lit.");
});

it("inquires in one line, or in full", async () => {
  const editor = await editing();
  expect(await editor.press("jU1.3{ENTER}i")).toContain(
    "U1.3  CLK  NE555  circle 1.6 mm  hole 0.8 mm  1 open",
  );
  expect(await editor.press("v")).toContain("2 pads: U1.3 U2.2");
});

it("zooms to a window and back", async () => {
  const editor = await editing();
  const whole = editor.session.view.box;
  await editor.press("j10,10{ENTER}wj20,12{ENTER}w");
  expect(editor.session.view.center).toEqual(at(15, 11));
  await editor.press("zp");
  expect(editor.session.view.box).toEqual(whole);
});

it("hides and activates layers from their list", async () => {
  const editor = await editing();
  expect(await editor.press("")).toContain("4-bit counter");
  const screen = await editor.press("lf {HOME}{DOWN}{ENTER}");
  expect(screen).toContain("[B.Cu]");
  expect(screen).not.toContain("4-bit counter");
});

describe("menus", () => {
  it("are walked by Enter and the arrows, and left one level at a time by Esc", async () => {
    const editor = await editing();
    expect(await editor.press("{ENTER}{DOWN}{DOWN}{DOWN}{DOWN}{DOWN}")).toContain(
      "Go to a part, pin, value or net",
    );
    expect(await editor.press("{DOWN}{ENTER}a")).toContain("AUTO");
    expect(await editor.press("{ESC}")).toContain("GO TO");
    expect(await editor.press("{ESC}")).toContain("MAIN");
  });

  it("take letters in either case", async () => {
    expect(await (await editing()).press("SU")).toMatch(/ in +grid 0\.025/);
  });
});

it("completes and recalls command lines", async () => {
  const editor = await editing();
  expect(await editor.press(":layer-p{TAB} b.{TAB}")).toContain(":layer-pair B.Cu");
  await editor.press("{ESC}:jump @1,0{ENTER}:{UP}{ENTER}");
  expect(editor.session.view.pointer).toEqual(at(40.1, 21.59));
  expect(await editor.press(":frob{ENTER}")).toContain('No command is called "frob"');
});

it("explains the keys of the tool in hand on F1", async () => {
  expect(await (await editing()).press("r{F1}")).toContain("Begin a track on the copper");
});

it("obeys the mouse in the picture, the menu and the key bar", async () => {
  const editor = await editing();
  const click = async (text, button = "left") => {
    const mouse = { button, ...locate(await editor.press(""), text) };
    deliver(editor.headless.editor, { kind: "mouse", mouse });
    return editor.press("");
  };
  expect(await click("R4")).toMatch(/\n R4[ .]/);
  expect(await click("Move")).toContain("Move R4");
  expect(await click("U1", "right")).toContain("MAIN");
  expect(await click("F4Find")).toContain("Find:");
});

it("never runs pasted text as keys, but takes it at a prompt", async () => {
  const editor = await editing();
  deliver(editor.headless.editor, { kind: "paste", text: "ddd" });
  expect(await editor.press("")).toContain("Pasted text is not run as keys");
  await editor.press("f");
  deliver(editor.headless.editor, { kind: "paste", text: "U1\n" });
  expect(await editor.press("{ENTER}")).toContain("U1  NE555");
  expect(editor.design.parts.size).toBe(21);
});

it("shows names from a file as text, whatever they hold", async () => {
  const name = "\x1b]0;x\x07{red-fg}電";
  const editor = await editing(
    withPart(board(), name, [20, 15], [throughPad("1", 0, 0)], { 1: "\x1b[2J" }),
  );
  await editor.headless.press(["{TAB}"]);
  const sent = editor.headless.editor.render();
  expect(sent).toContain("{red-fg}電");
  expect(sent).not.toMatch(/\x1b\]|\x07/);
});

it("does not put the name of a pad at the back on the copper in front of it", async () => {
  const pad = [surfacePad("1", 0, 0, { form: { shape: "rect", size: at(9, 9) } })];
  const back = withPart(board(), "R1", [20, 15, 0, "back"], pad, { 1: "BEHIND" });
  const inPicture = async (design) =>
    (await (await editing(design)).press("j1,1{ENTER}")).includes("BEHIND");
  expect(await inPicture(back)).toBe(true);
  expect(await inPicture(withRecords(back, "tracks", track("A", [10, 15], [30, 15])))).toBe(false);
});
