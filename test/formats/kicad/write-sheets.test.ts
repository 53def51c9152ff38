import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openDesign } from "../../../src/formats/index.ts";
import { variable } from "../../../src/formats/kicad/spelling.ts";
import { differences } from "../../../src/live/differences.ts";
import { placedGates } from "../../../src/schematic/placed-gate.ts";
import { bench, grid } from "../../live/bench.ts";
import { etchkey, scratch } from "../../support/outside.ts";
import { fixture } from "./boards.ts";
import { hasSplitPin, NATIVE, placed, scribbled, scribbles } from "./native-designs.ts";
import {
  block,
  bus,
  global,
  groupsOf,
  label,
  opened,
  padsByNet,
  port,
  project,
  RELEASES,
  rewritten,
  sheet,
  symbol,
  wire,
} from "./sheets.ts";

const LETTERING = { at: grid(4, 4), angle: 0, size: grid(1, 1), thickness: 0 };

const filesBeside = (path) => readdirSync(dirname(path)).sort();
const textsBeside = (path) =>
  filesBeside(path).map((name) => readFileSync(join(dirname(path), name), "utf8"));

const partsOf = ({ parts }) =>
  [...parts.values()].map(({ reference, value }) => `${reference} ${value}`).sort();

describe("a design of Etchkey's own keeps its nets and parts", () => {
  test.each(Object.entries(NATIVE))("with %s", async (_, { draw, groups }) => {
    const { design } = await draw();
    const copy = await rewritten(design);
    expect(groupsOf(padsByNet(copy.design))).toEqual(groups);
    expect([partsOf(copy.design), copy.readingNotes]).toEqual([partsOf(design), []]);
  });

  test("whatever is drawn, and is written the same each time", async () => {
    const property = fc.asyncProperty(scribbles, async (scribble) => {
      const design = await scribbled(scribble);
      fc.pre(!hasSplitPin(design));
      const [copy, again] = [await rewritten(design), await rewritten(design)];
      expect(groupsOf(padsByNet(copy.design))).toEqual(groupsOf(padsByNet(design)));
      expect([partsOf(copy.design), copy.readingNotes]).toEqual([partsOf(design), []]);
      expect(textsBeside(again.path)).toEqual(textsBeside(copy.path));
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
  });
});

test("a gate keeps its pins' places at every angle, mirrored or not", async () => {
  const desk = await bench();
  for (const angle of [0, 90, 180, 270]) {
    for (const mirrored of [undefined, true]) desk.get("74LS00", { angle, mirrored });
  }
  const pinsOf = (design) =>
    placedGates(design).map(({ pins }) =>
      Object.fromEntries(
        pins.filter(({ pin }) => !pin.hidden).map(({ number, at }) => [number, at]),
      ),
    );
  expect(pinsOf((await rewritten(desk.design)).design)).toEqual(pinsOf(desk.design));
});

test("users' text stays text, and names no file outside the folder", async () => {
  const text = 'a "b" \\ (c) µΩ {slash} ~';
  const desk = await bench();
  const inner = desk.sheet("../up:there");
  desk.block("A", inner);
  desk.get("R", { sheet: inner, attributes: { Value: text } });
  desk.add("items", { kind: "note", sheet: "1", ...LETTERING, text: `${text}\nmore` });
  const { path, design } = await rewritten(desk.design);
  expect(filesBeside(path)).toEqual(["out-.._up_there.kicad_sch", "out.kicad_sch"]);
  expect(partsOf(design)).toEqual([`R1 ${text}`]);
  expect([...design.items.values()].find(({ kind }) => kind === "note").text).toBe(`${text}\nmore`);
});

describe("the uses of a sheet", () => {
  async function filesFor(value) {
    const desk = await bench();
    const stage = desk.sheet("Stage");
    for (const gain of ["2", "5"]) desk.block(`S${gain}`, stage, { attributes: { GAIN: gain } });
    desk.get("R", { sheet: stage, attributes: { Value: value } });
    const { path, design } = await rewritten(desk.design);
    return { files: filesBeside(path), parts: partsOf(design) };
  }

  test("share its file when only their references differ", async () => {
    const files = ["out-Stage.kicad_sch", "out.kicad_sch"];
    expect(await filesFor("1k")).toEqual({ files, parts: ["R1 1k", "R2 1k"] });
  });

  test("get a file each when their values differ", async () => {
    const { files, parts } = await filesFor(`${variable("GAIN")}k`);
    expect([files.length, parts]).toEqual([3, ["R1 2k", "R2 5k"]]);
  });
});

describe("where KiCad 6 would join otherwise", () => {
  async function written(items, inner = []) {
    const files = { "top.kicad_sch": sheet(items), "s.kicad_sch": sheet(inner, { id: 2 }) };
    const { path, notes } = await rewritten((await opened(files)).design);
    return { text: readFileSync(path, "utf8"), notes };
  }
  const point = (number, x, y) => symbol("POINT", `TP${number}`, x, y);

  test.each([
    ["a label on a pin along a wire", [wire(0, 2, 9, 2), label("A", 4, 2), point(1, 4, 2)], true],
    ["the end of a wire that overlaps", [wire(0, 2, 9, 2), wire(4, 2, 12, 2)], true],
    ["one label along a wire", [wire(0, 2, 9, 2), label("A", 4, 2)], false],
    ["a wire that ends on another net's", [wire(0, 2, 9, 2), wire(4, 2, 4, 6)], false],
  ])("a junction is added, or not, for %s", async (_, items, isAdded) => {
    expect((await written(items)).text.includes("(junction (at 10.16 5.08)")).toBe(isAdded);
  });

  test("one of two labels at a point along a wire goes to its end", async () => {
    const { text } = await written([wire(0, 2, 9, 2), label("A", 4, 2), label("B", 4, 2)]);
    expect(text).toContain('(label "A" (at 10.16 5.08');
    expect(text).toContain('(label "B" (at 0 5.08');
  });

  test("a bus that ends on a pin is only drawn", async () => {
    const drawn = [bus(0, 2, 9, 2), label("D[0..1]", 2, 2)];
    expect((await written([drawn, point(1, 9, 4)])).text).toContain("(bus ");
    const { text, notes } = await written([drawn, point(1, 9, 2)]);
    expect(text).not.toContain("(bus ");
    expect(notes).toEqual([expect.stringContaining("became lines and texts")]);
  });

  test("global names that meet only through a block are reported", async () => {
    const outer = [global("A", 10, 2), block("S", "s.kicad_sch", 10, 0, { pins: { P: 2 } })];
    const { notes } = await written(outer, [point(1, 2, 2), port("P", 2, 2), global("B", 2, 2)]);
    expect(notes).toEqual([expect.stringContaining("the global names A, B: check it there")]);
  });
});

test("what KiCad 6 cannot hold is named", async () => {
  const items = [
    symbol("POINT", "TP1", 2, 2, { more: "(dnp yes)" }),
    block("Lost", "lost.kicad_sch", 10, 0),
    "(rule_area (polyline))",
    "(circle (center 9 9) (radius 2))",
  ];
  const { design } = await opened({ "top.kicad_sch": sheet(items, { version: RELEASES[9] }) });
  expect((await rewritten(design)).notes).toEqual([
    "Drawings on a sheet became straight lines, without fills.",
    'A KiCad 6 sheet cannot hold the mark "not fitted".',
    'A KiCad 6 sheet cannot hold "rule_area".',
    "Block Lost on sheet top, zone A1 was given an empty sheet.",
  ]);
});

describe("etchkey convert", () => {
  async function bothSides() {
    const desk = placed(await NATIVE["two pages"].draw());
    const input = join(scratch(), "lamp.etch");
    writeFileSync(input, desk.editor.bytes());
    return { input, output: (extension) => join(scratch(), `lamp${extension}`) };
  }

  test("writes both sides as a project, in which they agree", async () => {
    const { input, output } = await bothSides();
    const path = output(".kicad_pro");
    const { status, stderr } = etchkey("convert", input, path);
    expect([status, stderr.includes("not written")]).toEqual([0, false]);
    expect(filesBeside(path)).toEqual([
      ...["lamp-Main.kicad_sch", "lamp-Second.kicad_sch"],
      ...["lamp.kicad_pcb", "lamp.kicad_pro", "lamp.kicad_sch"],
    ]);
    const { design, notes } = await openDesign(path);
    expect([design.parts.size, notes, differences(design)]).toEqual([6, [], []]);
    expect(groupsOf(padsByNet(design))).toEqual(NATIVE["two pages"].groups);
  });

  test.each([
    [".kicad_sch", "The board was not written: name lamp.kicad_pro"],
    [".kicad_pcb", "The schematic was not written: name lamp.kicad_pro"],
  ])("to %s says which side it leaves out", async (extension, note) => {
    const { input, output } = await bothSides();
    expect(etchkey("convert", input, output(extension)).stderr).toContain(note);
  });

  test("refuses to write the sheets of a bare board", () => {
    const path = join(scratch(), "out.kicad_sch");
    const { status, stderr } = etchkey("convert", fixture(6), path);
    expect([status, existsSync(path)]).toEqual([2, false]);
    expect(stderr).toContain("the design has no sheets to write");
  });

  const page = (n) => sheet([symbol("POINT", `TP${n}`, 2, 2), global("X", 2, 2)], { id: n });

  test("leaves alone the sub-sheets of an input beside the output", () => {
    const files = {
      "top.kicad_sch": sheet([block("S", "sub.kicad_sch", 10, 0)]),
      "sub.kicad_sch": page(2),
    };
    const root = project(files);
    const copy = join(dirname(root), "copy.kicad_sch");
    expect(etchkey("convert", root, copy).status).toBe(0);
    expect(textsBeside(root).slice(2)).toEqual([files["sub.kicad_sch"], files["top.kicad_sch"]]);
    expect(etchkey("nets", copy).stdout).toBe("X: TP2.1\n");
  });

  test("replaces KiCad 10's list of pages only with the project, and keeps the old files", () => {
    const pages = ["top", "other"].map((name) => ({ filename: `${name}.kicad_sch`, name }));
    const path = project({
      "top.kicad_pro": { schematic: { top_level_sheets: pages } },
      "top.kicad_sch": page(1),
      "other.kicad_sch": page(2),
    });
    const root = path.replace(/pro$/, "sch");
    expect(etchkey("convert", path, root).stderr).toContain("name the .kicad_pro as the output");
    expect(etchkey("convert", path, path).status).toBe(0);
    expect(etchkey("nets", path)).toMatchObject({ stdout: "X: TP1.1 TP2.1\n", stderr: "" });
    expect(readFileSync(`${root}.bak`, "utf8")).toBe(page(1));
    expect(filesBeside(path)).not.toContain("top.kicad_pcb");
  });
});
