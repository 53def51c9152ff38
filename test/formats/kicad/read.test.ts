import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copperOf } from "../../../src/board/copper.ts";
import { padFormOn, placedPads, placedParts } from "../../../src/board/placed-part.ts";
import { netClassOf } from "../../../src/board/rules.ts";
import { Problem } from "../../../src/files/problem.ts";
import { readText } from "../../../src/files/read.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { kicadBoard } from "../../../src/formats/kicad/board-format.ts";
import { textShapes } from "../../../src/geometry/font/text-shapes.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at } from "../../support/boards.ts";
import { ROOT, scratch } from "../../support/outside.ts";
import { designOf, fixture, open, throughEtch, VERSIONS } from "./boards.ts";

const padNamed = (design, name) => placedPads(design).find((pad) => pad.name === name);
const readEdited = (version, from, to) =>
  kicadBoard.read(readText(fixture(version)).replace(from, to), "edited.kicad_pcb");

describe("KiCad 5", async () => {
  const design = await designOf(5);

  test("rules, classes and the title block come from the board", () => {
    expect(design.rules).toMatchObject({ minTrackWidth: mm(0.18), minDrill: mm(0.25) });
    expect(netClassOf(design, "GND")).toMatchObject({ clearance: mm(0.3), trackWidth: mm(0.6) });
    expect(netClassOf(design, "SENSE").clearance).toBe(mm(0.22));
    const variables = { TITLE: "Lamp driver", REVISION: "B", COMMENT2: "Größe 1" };
    expect(design.about.variables).toEqual(variables);
    expect(design.setup).toMatchObject({
      thickness: mm(1.2),
      maskMargin: mm(0.06),
      auxiliaryOrigin: at(10, 30),
      tenting: { front: false, back: false },
      layerNames: { "F.Cu": "top_copper", "B.Cu": "bottom_copper" },
    });
  });

  test("old spellings are read as today's", () => {
    expect(padNamed(design, "J1.2").net).toBe("/~{RESET}");
    expect(design.texts.get("1").text).toBe("~{WR} and ~5 V");
    expect(design.tracks.get("1")).toMatchObject({ layer: "F.Cu", locked: true });
    const { texts, value } = design.parts.get("1");
    expect(value).toBe("hide");
    expect(texts[0].size).toEqual(at(1, 1.2));
    expect(texts[2].text).toBe(texts[0].text);
    expect(design.graphics.get("2").form).toMatchObject({ start: at(35, 10), end: at(40, 15) });
    expect(design.fills.get("1").strokeWidth).toBe(mm(0.25));
    expect(padNamed(design, "J1.1").pad.maskMargin).toBeUndefined();
  });

  test("a part on the back is stored as seen from the front", () => {
    const tie = design.footprints.get("Ours:Tie");
    expect(tie.netTies).toEqual([["1", "2"]]);
    expect(tie.graphics[0]).toMatchObject({ layer: "F.Cu", filled: true });
    expect(tie.graphics[0].form.corners[0]).toEqual(at(-1, -0.2));
    expect(padNamed(design, "NT1.1")).toMatchObject({ center: at(31, 20), layers: ["B.Cu"] });
    expect(design.parts.get("2")).toMatchObject({ locked: true, omitFromPlacement: true });
  });

  test("a via without a drill has that of its class", async () => {
    const { design: edited } = await readEdited(5, "(drill 0.5)", "");
    expect(edited.vias.get("1").drill).toBe(mm(0.5));
  });
});

describe("KiCad 6", async () => {
  const { design, notes, sources } = await open(fixture(6));

  test("the project gives rules, classes, severities and variables", () => {
    expect(sources).toEqual([fixture(6), fixture(6).replace("_pcb", "_pro")]);
    expect(design.rules).toMatchObject({ minClearance: mm(0.13), edgeClearance: mm(0.01) });
    expect(design.rules.severities).toEqual({ "hole-to-hole": "warning" });
    expect(netClassOf(design, "GND").clearance).toBe(mm(0.35));
    expect(design.about.variables).toEqual({ BATCH: "7" });
    expect(design.parts.get("1").fields).toEqual({ Maker: "Any" });
  });

  test("pads keep their shapes", () => {
    const [trapezoid, chamfered, custom, slotted] = design.footprints.get("Ours:Shapes").pads;
    expect(trapezoid).toMatchObject({ angle: 20, form: { shape: "trapezoid", delta: at(0, 0.4) } });
    expect(chamfered.form.chamfer).toEqual({ ratio: 0.4, corners: ["top-left"] });
    expect(custom).toMatchObject({ clearHull: true, form: { shape: "rect" } });
    expect(custom.form.primitives.map(({ form }) => form.kind)).toEqual(["polygon", "arc"]);
    expect(slotted).toMatchObject({ drill: at(0.6, 1), dropUnused: "inner" });
    expect(slotted.form.offset).toEqual(at(0.1, 0.4));
  });

  test("vias, pours and polygons with arcs", () => {
    expect(design.vias.get("1")).toMatchObject({ from: "F.Cu", to: "In2.Cu" });
    expect(design.vias.get("2")).toMatchObject({ micro: true, to: "In1.Cu" });
    expect(design.pours.get("1")).toMatchObject({
      layers: ["In2.Cu", "B.Cu"],
      connection: "thermal-holes",
      islands: 3,
      hatch: { width: mm(1), gap: mm(1.5), angle: 45 },
      smoothing: { kind: "fillet", radius: mm(1) },
    });
    const corners = [at(40, 8), { ...at(44, 8), mid: at(46, 10) }, at(44, 12), at(40, 12)];
    expect(design.graphics.get("3").form.corners).toEqual(corners);
  });

  test("a footprint's zones stay with it, copper and all", () => {
    expect(placedParts(design)[0].keepOuts[0].contours[0][0]).toEqual(at(18, 21));
    const zone = copperOf(design).find(({ kind, net }) => kind === "graphic" && net === "GND");
    expect(zone.box).toEqual({ minX: mm(23), minY: mm(21), maxX: mm(27), maxY: mm(24) });
    expect(notes).toEqual([expect.stringContaining("zone inside a footprint")]);
  });

  test("a dimension is drawn", () => {
    const forms = [...design.graphics.values()].map(({ form }) => form);
    expect(forms).toContainEqual({ kind: "line", start: at(5, 44), end: at(55, 44) });
    expect(forms).toContainEqual({ kind: "line", start: at(5, 40.5), end: at(5, 44.5) });
    expect(design.texts.get("1/1").text).toBe("50 mm");
  });
});

describe("KiCad 9 and 10", async () => {
  const { design, notes } = await open(fixture(9));

  test("a net of several classes takes each size from the strongest that has it", () => {
    expect(netClassOf(design, "/D3")).toMatchObject({ clearance: mm(0.15), viaDrill: mm(0.3) });
    expect(netClassOf(design, "/CLK")).toMatchObject({ clearance: mm(0.4), trackWidth: mm(0.18) });
    expect(design.nets.get("GND").netClass).toBeUndefined();
  });

  test("a padstack on the back has each form on its layer", () => {
    const pad = padNamed(design, "J1.1");
    const widths = ["F.Cu", "In2.Cu", "B.Cu"].map((layer) => padFormOn(pad, layer).size.x);
    expect(widths).toEqual([mm(2), mm(1.4), mm(2.4)]);
    expect(pad.pad.maskMargin).toBe(0);
  });

  test("cached glyphs lie where KiCad set them", () => {
    const [glyph] = textShapes(placedParts(design)[0].texts[0]);
    expect(glyph.outline).toEqual([at(23, 20), at(23, 21), at(22, 20)]);
  });

  test("tenting, mask openings and fields", () => {
    expect(design.setup).toMatchObject({ tenting: { front: true, back: false }, finish: "ENIG" });
    expect(design.vias.get("1").tenting).toEqual({ front: false, back: false });
    expect(design.vias.get("1").layerDiameters["In2.Cu"]).toBe(mm(0.6));
    expect(design.tracks.get("1").maskOpening).toBe(mm(0.1));
    expect(design.graphics.get("2")).toMatchObject({ net: "/CLK", maskOpening: mm(0.05) });
    const part = { notFitted: true, fields: { "Order code": "12-34" } };
    expect(design.parts.get("1")).toMatchObject(part);
    expect(design.texts.get("2")).toMatchObject({ text: "Layers", at: at(61, 6) });
  });

  test("what is kept but not used is reported", () => {
    expect(notes).toEqual([expect.stringContaining("thing_from_the_future")]);
  });

  test("KiCad 10 names its nets, and never strokes a fill", async () => {
    const newest = await designOf(10);
    expect([...newest.nets.keys()]).toEqual(["5", "GND"]);
    expect(newest.vias.get("1")).toMatchObject({ from: "In1.Cu", tenting: { front: false } });
    expect(newest.fills.get("1").strokeWidth).toBeUndefined();
  });
});

describe("bad input", () => {
  test.each([
    ["20211014", "20990101", /:1: file version 20990101 is newer than KiCad 10's/],
    ["(width 0.3)", "(width wide)", /:\d\d: "width" needs a number, not wide/],
    ["(at 42 32)", "(at 42 3200)", /:\d\d: "at" is beyond the limit/],
    ["(size 0.7)", "", /:\d\d: "via" lacks its "size"/],
    ["smd trapezoid", "smd star", /:\d\d: "pad" has the unknown shape star/],
    ['"A4"', '"A4', /:3: a quoted string is not closed/],
    ['"A4"', "(".repeat(500), /:3: nested deeper than the limit of 100/],
    [/\(zone \(net 1\).*/s, "(zone", /cut short: "\(zone" of line \d+ is never closed/],
    [/.*/s, "(kicad_sch)", /:1: not a KiCad board/],
  ])("case %#, at %s", async (from, to, message) => {
    await expect(readEdited(6, from, to)).rejects.toThrow(message);
  });

  test.each([
    ['{\n"a": 1,\n"b": oops\n}', /bad.kicad_pro:3: .*not valid JSON/],
    ['{\n"a": 1', /bad.kicad_pro:2: .*not valid JSON/],
    ['{"board":{"design_settings":{"rules":{"min_clearance":"1"}}}}', /min_clearance.* a number/],
  ])("the project %j", async (project, message) => {
    const path = join(scratch(), "bad.kicad_pcb");
    copyFileSync(fixture(6), path);
    writeFileSync(path.replace("_pcb", "_pro"), project);
    await expect(open(path)).rejects.toThrow(message);
  });

  test("a damaged board is refused in one line, or can be saved and written", async () => {
    const boards = VERSIONS.map((version) => readText(fixture(version)).split(/(?=[ ()])/));
    const junk = fc.constantFrom("", " -1", " 0", " 2147", " x", ' ""', " (xy 0 0)", " ()");
    const survives = async (tokens, place, replacement) => {
      const text = tokens.with(place % tokens.length, replacement).join("");
      const reading = await kicadBoard.read(text, "damaged.kicad_pcb").catch((error) => error);
      if (reading instanceof Problem) return;
      if (reading instanceof Error) throw reading;
      const { files } = await kicadBoard.write(throughEtch(reading.design), "out.kicad_pcb");
      await kicadBoard.read(files[0].content, "out.kicad_pcb");
    };
    const property = fc.asyncProperty(fc.constantFrom(...boards), fc.nat(), junk, survives);
    await fc.assert(property, {
      seed: 1,
      endOnFailure: true,
      numRuns: 300,
    });
  });
});

test("a project leads to its board, and other JSON is refused", async () => {
  expect((await openDesign(fixture(6).replace("_pcb", "_pro"))).path).toBe(fixture(6));
  await expect(openDesign(join(ROOT, "package.json"))).rejects.toThrow("not a format");
});
