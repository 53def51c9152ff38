import { describe, expect, test } from "vitest";
import { MAX_SHEET_FILES } from "../../../src/formats/kicad/sheets/read/locate.ts";
import { hierarchyOf, MAX_DEPTH, MAX_INSTANCES } from "../../../src/schematic/hierarchy.ts";
import { etchkey } from "../../support/outside.ts";
import {
  block,
  definition,
  global,
  opened,
  pin,
  project,
  RELEASES,
  sheet,
  symbol,
  wire,
} from "./sheets.ts";

const SOUND = [symbol("POINT", "TP1", 2, 2), symbol("POINT", "TP2", 2, 2), global("X", 2, 2)];
const top = (items, options) => ({ "top.kicad_sch": sheet([SOUND, items], options) });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe("a fault is named with its sheet and zone, and the rest opens", () => {
  const inside = (items) => ({
    ...top(block("Power", "power.kicad_sch", 10, 0)),
    "power.kicad_sch": sheet(items),
  });

  test.each([
    [
      "a missing sheet",
      inside([block("Fuse", "fuse.kicad_sch", 50, 30)]),
      "Missing sheet fuse.kicad_sch: block Fuse on sheet top/Power, zone B3 is empty.",
      "hierarchy",
    ],
    [
      "a sheet that contains itself",
      inside([block("Again", "power.kicad_sch", 50, 30)]),
      "Sheet power.kicad_sch contains itself: block Again on sheet top/Power, zone B3",
      "hierarchy",
    ],
    [
      "a sheet that contains its root",
      inside([block("Up", "top.kicad_sch", 50, 30)]),
      "Sheet top.kicad_sch contains itself: block Up on sheet top/Power, zone B3",
      "hierarchy",
    ],
    [
      "an unknown part",
      inside([symbol("NE999", "U7", 50, 30)]),
      "Unknown part lib:NE999 on sheet top/Power, zone B3: U7 has no pins.",
      "unknown-part",
    ],
    [
      "a unit that the part lacks",
      inside([symbol("POINT", "U7", 50, 30, { unit: 3 })]),
      "Unknown unit 3 of POINT on sheet top/Power, zone B3: U7 has no pins.",
      "unknown-part",
    ],
    [
      "a duplicate reference",
      inside([symbol("POINT", "TP1", 50, 30)]),
      "Duplicate reference TP1 on sheet top/Power, zone B3: it is also on sheet top, zone A1.",
      "duplicate-reference",
    ],
  ])("%s", (_, files, message, rule) => {
    const root = project(files);
    const { status, stdout, stderr } = etchkey("nets", root, "--json");
    expect(stderr).toContain(message);
    expect([status, JSON.parse(stdout)]).toEqual([0, { X: ["TP1.1", "TP2.1"] }]);
    const { findings } = JSON.parse(etchkey("check", root, "--json").stdout);
    const place = { rule, sheet: "top/Power", zone: "B3" };
    expect(findings).toContainEqual(expect.objectContaining(place));
  });

  test("a damaged sub-sheet, with its line", async () => {
    const files = { ...inside([]), "power.kicad_sch": sheet(["(wire (pts (xy 1 one)))"]) };
    const { design, notes } = await opened(files);
    expect(design.parts.size).toBe(2);
    expect(notes.join()).toMatch(
      /block Power on sheet top, zone A1 .*power.kicad_sch:3: "xy" needs/,
    );
  });
});

describe("the file that was named is refused with its line and cause", () => {
  const ic = (units, more) => ({ definitions: [definition("POINT", units, more)] });
  const stack = { ...ic({ "1_1": [pin("[1-999999999]")] }), version: RELEASES[10] };

  test.each([
    ["cut short", sheet(SOUND).slice(0, -4), /:\d+: the file is cut short/],
    ["a bracket too many", `${sheet([])})`, /:5: a "\)" that closes nothing/],
    ["too new", sheet([], { version: 20990101 }), /:1: file version 20990101 is newer/],
    ["a wire of one point", sheet(["(wire (pts (xy 1 1)))"]), /:3: "wire" needs two points/],
    ["a slanted symbol", sheet([symbol("POINT", "U1", 1, 1, { angle: 45 })]), /:3: .*of 90/],
    ["a strange pin", sheet(SOUND, ic({ "1_1": [pin("1", { type: "odd" })] })), /:2: "odd" is/],
    ["too far", sheet([wire(0, 0, 1000, 0)]), /:3: .*limit of 2,147 mm/],
    ["too many lists", sheet(["(a ".repeat(200)]), /:3: nested deeper than the limit of 100/],
    ["too many units", sheet(SOUND, ic({ "9999_1": [] })), /:2: .*limit of 1024 units/],
    ["too many stacked pins", sheet(SOUND, stack), /:2: .*limit of 4096 stacked pins/],
    ["its own heir", sheet(SOUND, ic({}, '(extends "POINT")')), /:2: a symbol extends itself/],
  ])("%s", (_, text, message) => {
    const { status, stderr } = etchkey("info", project({ "top.kicad_sch": text }));
    expect(stderr).toMatch(new RegExp(`^etchkey: .*top.kicad_sch${message.source}.*\n$`));
    expect(status).toBe(2);
  });

  test("a project that has neither board nor sheet", async () => {
    await expect(opened({ "top.kicad_pro": {} })).rejects.toThrow(/top.kicad_pro: there is no/);
  });
});

test("a bus is cut off past its width", async () => {
  const { notes } = await opened(top(global("D[0..999999]", 50, 30)));
  expect(notes).toEqual(["The bus on sheet top, zone B3 has no members past the limit of 1024."]);
});

describe("a hierarchy is cut off", () => {
  /** Each sheet has `width` blocks of the next, and the last one has `items`. */
  function ladder(depth, width, items = []) {
    const blocks = (level) => times(width, (n) => block(`B${n}`, `s${level + 1}.kicad_sch`, n, 0));
    const levels = times(depth + 1, (level) => [
      `s${level}.kicad_sch`,
      sheet(level < depth ? blocks(level) : items),
    ]);
    return Object.fromEntries(levels);
  }

  test("past its depth", async () => {
    const { design, notes } = await opened(ladder(MAX_DEPTH + 2, 1));
    expect(hierarchyOf(design).instances).toHaveLength(MAX_DEPTH + 1);
    expect(notes).toEqual([expect.stringContaining("nest deeper than the limit of 64")]);
  });

  test("past its number of uses", async () => {
    const { design, notes } = await opened(ladder(30, 4));
    expect(hierarchyOf(design).instances).toHaveLength(MAX_INSTANCES);
    expect(notes).toEqual([expect.stringContaining("more than the limit of 4096 times")]);
  });

  test("past its number of files", async () => {
    const names = times(MAX_SHEET_FILES, (n) => `s${n}.kicad_sch`);
    const { notes } = await opened({
      ...top(names.map((name) => block(name, name, 10, 0))),
      ...Object.fromEntries(names.map((name) => [name, sheet([])])),
    });
    expect(notes).toEqual([expect.stringContaining("past the limit of 1024 sheet files")]);
  });

  test("and is refused past its number of symbols", async () => {
    const symbols = times(101, (n) => symbol("POINT", `TP${n}`, n, 0));
    await expect(opened(ladder(3, 10, symbols))).rejects.toThrow("limit of 100000 symbols");
  });
});
