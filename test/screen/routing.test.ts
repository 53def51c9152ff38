import { describe, expect, it } from "vitest";
import { applyChanges, revise } from "../../src/design/change.ts";
import { mm } from "../../src/geometry/units.ts";
import { deliver } from "../../src/tui/events.ts";
import {
  at,
  board,
  surfacePad,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../support/boards.ts";
import { editing } from "../support/editor.ts";

const pads = [throughPad("1", 0, 0), throughPad("2", 20, 6.3)];
const simple = withPart(board(), "J1", [5, 5], pads, { 1: "A", 2: "A" });
const corners = (editor) => editor.tracks().map(({ start, end }) => [start, end]);

describe("routing by hand", () => {
  it("makes a connection in five keys, with a 45-degree corner, as one undo step", async () => {
    const editor = await editing(simple);
    expect(await editor.press("r{TAB}b{TAB}b")).toContain("A: complete");
    expect(corners(editor)).toEqual([
      [at(5, 5), at(18.7, 5)],
      [at(18.7, 5), at(25, 11.3)],
    ]);
    await editor.press("eu");
    expect(editor.tracks()).toEqual([]);
  });

  it("ends in the middle of a pad from anywhere on it", async () => {
    const editor = await editing(simple);
    await editor.press("j5.3,5.2{ENTER}rbsj25.4,11{ENTER}e");
    expect(corners(editor)).toEqual([
      [at(5, 5), at(11.3, 11.3)],
      [at(11.3, 11.3), at(25, 11.3)],
    ]);
  });

  it("bends the other way round an obstacle", async () => {
    const editor = await editing(
      withPart(simple, "J2", [15, 5], [throughPad("1", 0, 0)], { 1: "B" }),
    );
    await editor.press("jJ1.1{ENTER}rb{TAB}b");
    expect(editor.tracks()[0].end).toEqual(at(11.3, 11.3));
  });

  describe("past a track of another net", () => {
    const walled = withRecords(simple, "tracks", track("B", [15, 0.5], [15, 29.5]));

    it("lays no short unless forced", async () => {
      const editor = await editing(walled);
      expect(await editor.press("jJ1.1{ENTER}rb{TAB}b")).toContain("track B on F.Cu is in the way");
      expect(editor.tracks()).toHaveLength(1);
      await editor.press("!");
      expect(editor.tracks()).toHaveLength(3);
    });

    it("goes under by a via", async () => {
      const editor = await editing(walled);
      expect(await editor.press("jJ1.1{ENTER}rbj10,5{ENTER}v{TAB}b")).toContain("A: complete");
      expect([...editor.design.vias.values()]).toEqual([via("A", 10, 5)]);
      expect(editor.tracks().map((each) => each.layer)).toEqual(["F.Cu", "F.Cu", "B.Cu", "B.Cu"]);
    });

    it("needs no via to change layer in a plated pad", async () => {
      const editor = await editing(walled);
      expect(await editor.press("jJ1.1{ENTER}rb/{TAB}b")).toContain("A: complete");
      expect(editor.design.vias.size).toBe(0);
    });

    it("refuses a via that is too close to it", async () => {
      const editor = await editing(walled);
      expect(await editor.press("jJ1.1{ENTER}rbj14.4,5{ENTER}v")).toContain(
        "track B on F.Cu is in the way of the via",
      );
      expect(editor.design.vias.size).toBe(0);
    });
  });

  it("backs up corner by corner, through a via, and keeps the rest on Esc", async () => {
    const editor = await editing(simple);
    await editor.press("jJ1.1{ENTER}rbw20mil{ENTER}j9,5{ENTER}bj9,9{ENTER}v");
    expect(await editor.press("{RUBOUT}{ESC}")).toContain("[F.Cu]");
    expect(editor.tracks()).toEqual([track("A", [5, 5], [9, 5], { width: mm(0.508) })]);
    expect(editor.design.vias.size).toBe(0);
  });

  it("starts on the layer of a surface pad, and follows the layer pair", async () => {
    const four = applyChanges(board(), [revise(board(), "setup", { copperLayers: 4 })]);
    const editor = await editing(
      withPart(four, "R1", [5, 5, 0, "back"], [surfacePad("1", 0, 0)], { 1: "A" }),
    );
    await editor.press(":layer-pair In2.Cu solder{ENTER}jR1.1{ENTER}rbj9,5{ENTER}vj9,9{ENTER}e");
    expect(editor.tracks().map((each) => each.layer)).toEqual(["B.Cu", "In2.Cu"]);
  });
});

it("deletes a track through its vias, as far as a branch", async () => {
  const branched = withRecords(
    withRecords(simple, "vias", via("A", 8, 5)),
    "tracks",
    track("A", [5, 5], [8, 5]),
    track("A", [8, 5], [12, 5], { layer: "B.Cu" }),
    track("A", [12, 5], [16, 5], { layer: "B.Cu" }),
    track("A", [12, 5], [12, 9], { layer: "B.Cu" }),
  );
  const editor = await editing(branched);
  expect(await editor.press("j6.8,5{ENTER}k")).toContain("Deleted 2 segments and 1 via.");
  expect(editor.tracks().map((each) => each.start)).toEqual([at(12, 5), at(12, 5)]);
});

describe("the autorouter", () => {
  it("routes the example clean, as one undo step", async () => {
    const editor = await editing();
    const before = editor.bytes();
    expect(await editor.press("aaac")).toContain("Checked: 0 open, 0 errors, 0 warnings.");
    await editor.press("u");
    expect(editor.bytes()).toBe(before);
  });

  it("shows a progress bar, and stops on Esc with nothing illegal", async () => {
    const editor = await editing();
    const routing = editor.press("aa");
    await expect
      .poll(() => editor.headless.screen(), { interval: 1 })
      .toMatch(/Autoroute [█░]+ \d+%/);
    deliver(editor.headless.editor, { kind: "key", key: "{ESC}" });
    expect(await routing).not.toContain("open 0");
    expect(await editor.press("ac")).toContain("errors 0");
  });

  it("names an open outline", async () => {
    const form = { kind: "line", start: at(0, 0), end: at(40, 0) };
    const open = { ...simple, graphics: new Map([["1", { layer: "Edge.Cuts", width: 0, form }]]) };
    expect(await (await editing(open)).press("aa")).toMatch(/Routed 1 of 1.*outline is\s+open/);
  });
});

it("lists the findings of a check, and jumps to each", async () => {
  const faults = [track("B", [5, 3], [5, 5]), track("C", [30, 20], [34, 20], { width: mm(0.05) })];
  const editor = await editing(withRecords(simple, "tracks", ...faults));
  expect(await editor.press("ac")).toContain("1 open, 2 errors");
  const isOpen = ({ rule }) => Number(rule === "open");
  for (const finding of editor.session.checked.findings.toSorted((a, b) => isOpen(a) - isOpen(b))) {
    expect(editor.session.view.pointer).toEqual(finding.at);
    await editor.press("{DOWN}");
  }
  expect(await editor.press("{ESC}")).toContain("errors 2");
  expect(await editor.press("j32,20{ENTER}d")).toContain("errors 1");
});

it.each(["r{TAB}b{TAB}be", "aa"])(
  "connects pads whose unused rings are all dropped, by %s",
  async (keys) => {
    const bare = pads.map((pad) => ({ ...pad, dropUnused: "all" }));
    const editor = await editing(withPart(board(), "J1", [5, 5], bare, { 1: "A", 2: "A" }));
    expect(await editor.press("")).toContain("open 1");
    expect(await editor.press(`${keys}ac`)).toContain("Checked: 0 open, 0 errors");
  },
);
