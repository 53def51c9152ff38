import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copperOf } from "../../../src/board/copper.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { netClassOf } from "../../../src/board/rules.ts";
import { applyChanges, remove } from "../../../src/design/change.ts";
import { readText } from "../../../src/files/read.ts";
import { kicadBoard } from "../../../src/formats/kicad/board-format.ts";
import { regionArea, regionOf, union } from "../../../src/geometry/clip.ts";
import { add } from "../../../src/geometry/point.ts";
import { mapForm } from "../../../src/geometry/sketch.ts";
import { mm } from "../../../src/geometry/units.ts";
import {
  at,
  board,
  pour,
  rectangle,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { scratch } from "../../support/outside.ts";
import { changed, designOf, exported, fixture, reopened, VERSIONS } from "./boards.ts";
import { differences, listsNamed, parse } from "./tokens.ts";

const without = (design, table, id) => applyChanges(design, [remove(design, { table, id })]);
const named = (text, name) => listsNamed(parse(text), name);

/** The extent of each piece of a part's copper on each layer, to a hundredth of a micrometre. */
function partCopper(design) {
  const items = copperOf(design).filter(({ owner }) => owner.table === "parts");
  const extents = items.map(({ net, shapes, box }) => ({
    net,
    layers: [...shapes.keys()],
    ...box,
  }));
  return extents.sort((a, b) => a.minX + 2 * a.minY - (b.minX + 2 * b.minY));
}

const nearly = (extent) =>
  Object.fromEntries(
    Object.entries(extent).map(([key, value]) => [
      key,
      typeof value === "number" ? expect.closeTo(value, -1.3) : value,
    ]),
  );

describe("an unedited board", () => {
  test.each(VERSIONS)("of KiCad %i loses and gains no token", async (version) => {
    const { text, notes } = await exported(await designOf(version));
    expect(differences(readText(fixture(version)), text)).toEqual([]);
    expect(notes).toEqual([]);
  });

  test("keeps its project's unknown settings and its custom rules", async () => {
    for (const version of [6, 9]) {
      const original = JSON.parse(readText(fixture(version).replace("_pcb", "_pro")));
      const { project } = await exported(await designOf(version));
      const meta = { ...original.meta, filename: "out.kicad_pro" };
      expect(project).toMatchObject({ ...original, meta });
      expect(project.net_settings).toEqual(original.net_settings);
    }
    const { path } = await exported(await designOf(9));
    const rules = (boardPath) => readText(boardPath.replace("_pcb", "_dru"));
    expect(rules(path)).toBe(rules(fixture(9)));
  });
});

describe("after edits", () => {
  test.each([5, 6, 9])("a part of KiCad %i has its copper wherever it goes", async (version) => {
    const design = await designOf(version);
    const coordinate = fc.integer({ min: mm(-100), max: mm(100) });
    const placements = fc.record({
      at: fc.record({ x: coordinate, y: coordinate }),
      angle: fc.integer({ min: 0, max: 35999 }).map((hundredths) => hundredths / 100),
      side: fc.constantFrom("front", "back"),
    });
    const property = fc.asyncProperty(placements, async (placement) => {
      const moved = changed(design, "parts", String(design.parts.size), { placement });
      expect(partCopper(await reopened(moved))).toEqual(partCopper(moved).map(nearly));
    });
    await fc.assert(property, { seed: version, numRuns: 12 });
  });

  test("a footprint's zone is still a zone when its part is flipped", async () => {
    const placement = { at: at(30, 20), angle: 33, side: "back" };
    const { text, notes } = await exported(changed(await designOf(6), "parts", "1", { placement }));
    expect(named(text, "filled_polygon")[0][1]).toEqual(["layer", "B.Cu"]);
    expect(notes).toEqual([]);
  });

  test("a flipped part's arc still runs clockwise, as KiCad 6 takes it to", async () => {
    const placement = { at: at(30, 20), angle: 0, side: "back" };
    const { text } = await exported(changed(await designOf(6), "parts", "1", { placement }));
    expect(text).toContain("(fp_arc (start -6 -2) (mid -5.707107 -2.707107) (end -5 -3)");
  });

  test("split, copied and new items get ids of their own, the same each time", async () => {
    let design = await designOf(9);
    design = withRecords(design, "tracks", { ...design.tracks.get("1"), end: at(30, 35) });
    design = withRecords(design, "tracks", track("NEW", [1, 1], [2, 2]));
    design = withRecords(design, "parts", { ...design.parts.get("1"), reference: "J2" });
    const { text } = await exported(design);
    const ids = named(text, "uuid").map(([, id]) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(ids.length).toBe(named(readText(fixture(9)), "uuid").length + 2 + 7);
    expect(text).toContain('(net 4 "NEW")');
    expect((await exported(design)).text).toBe(text);
  });

  test("groups lose their deleted members, and go when they are empty", async () => {
    const { text } = await exported(without(await designOf(6), "vias", "1"));
    const members = named(text, "group").map((group) => [group[1], ...group[3].slice(1)]);
    expect(members).toEqual([["outer", "00000000-0000-4000-8000-000000000301"]]);
  });

  test("a dimension moves whole, but one that lost a line is written as what is left", async () => {
    const design = await designOf(5);
    const shift = (point) => add(point, at(1, 2));
    let moved = changed(design, "texts", "1/1", { at: shift(design.texts.get("1/1").at) });
    for (const id of ["1/1", "1/2", "1/3"]) {
      moved = changed(moved, "graphics", id, {
        form: mapForm(design.graphics.get(id).form, shift),
      });
    }
    expect((await exported(moved)).text).toContain("(crossbar (pts (xy 11 8.5) (xy 41 8.5)))");
    const { text, notes } = await exported(without(design, "graphics", "1/3"));
    expect(named(text, "dimension")).toEqual([]);
    expect(named(text, "gr_line")).toHaveLength(4 + 2);
    expect(notes).toEqual([expect.stringContaining('edited "dimension"')]);
  });

  test("a refilled pour of KiCad 5 is shrunk by the pen that KiCad adds", async () => {
    const design = await designOf(5);
    const filled = applyChanges(design, await fillPours(design, "all"));
    const areaOf = (each) => {
      const fills = copperOf(each).filter(({ kind }) => kind === "fill");
      const shapes = fills.flatMap((fill) => fill.shapes.get("B.Cu"));
      return regionArea(union(regionOf(shapes, { side: "inside" }))) / mm(1) ** 2;
    };
    const again = await reopened(filled);
    expect(again.fills.get("1").strokeWidth).toBe(mm(0.25));
    expect(areaOf(again)).toBeCloseTo(areaOf(filled), 0);
  });

  test("a via's record of the pours that feed it follows the fills", async () => {
    const { text } = await exported(without(await designOf(9), "fills", "1"));
    expect(named(text, "zone_layer_connections")).toEqual([["zone_layer_connections"]]);
  });

  test.each([
    [5, "SENSE", "Supply"],
    [6, "/A{slash}B", "Supply"],
    [9, "GND", "Fast"],
  ])("changed rules and classes reach KiCad %i", async (version, net, netClass) => {
    const design = changed(await designOf(version), "nets", net, { netClass });
    const again = await reopened({ ...design, rules: { ...design.rules, minDrill: mm(0.45) } });
    expect(again.rules.minDrill).toBe(mm(0.45));
    expect(netClassOf(again, net).clearance).toBe(design.netClasses.get(netClass).clearance);
  });
});

describe("a design from elsewhere", () => {
  const parted = withPart(board(), "J1", [9, 9, 90, "back"], [throughPad("1", 1, 2)], { 1: "A" });

  test("is written as KiCad 6, with its rules", async () => {
    expect((await exported(parted)).text).toContain("(kicad_pcb (version 20211014)");
    const again = await reopened(parted);
    expect(again.rules).toEqual(parted.rules);
    expect(again.parts.get("1").reference).toBe("J1");
    expect(partCopper(again)).toEqual(partCopper(parted));
  });

  test("has a zone for each outline of a pour", async () => {
    const contours = [rectangle(2, 2, 4, 4), rectangle(1, 1, 9, 9), rectangle(20, 1, 25, 9)];
    const again = await reopened(withRecords(parted, "pours", pour("A", [], { contours })));
    const written = [...again.pours.values()].map((each) => each.contours);
    expect(written).toEqual([[contours[1], contours[0]], [contours[2]]]);
  });

  test("reports what KiCad 6 cannot hold", async () => {
    const design = withRecords(parted, "vias", via("A", 3, 3, { tenting: { front: false } }));
    expect((await exported(design)).notes).toEqual([expect.stringContaining("tenting of one via")]);
  });

  test("is not judged by rules that lay beside the output, nor destroys them", async () => {
    const path = join(scratch(), "old.kicad_pcb");
    const project = { schematic: { mine: 1 }, text_variables: { OLD: "x" } };
    writeFileSync(path.replace("_pcb", "_pro"), JSON.stringify(project));
    writeFileSync(path.replace("_pcb", "_dru"), "(version 1)\n(rule old)\n");
    const written = await exported(parted, path);
    expect(written.project.schematic).toEqual({ mine: 1 });
    expect(written.project.text_variables).toEqual({});
    expect(readText(path.replace("_pcb", "_dru"))).toMatch(
      /^\(version 1\)\n#.*\n# \(rule old\)\n$/,
    );
    expect(written.notes).toEqual([expect.stringContaining("old.kicad_dru")]);
  });
});

test("residue that was edited by hand never stops the writer", async () => {
  const designs = await Promise.all(VERSIONS.map(designOf));
  const junk = [null, 7, -1, "((", ")", '"', "(at x)", "(zone)", "word", [], [[1]], { a: null }];
  const spoil = (value, random, inside) => {
    if (inside && random() % 8 === 0) return junk[random() % junk.length];
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => spoil(item, random, inside));
    const entries = [...(value instanceof Map ? value : Object.entries(value))];
    const spoiled = entries.map(([key, item]) => [
      key,
      spoil(item, random, inside || key === "kicad"),
    ]);
    return value instanceof Map ? new Map(spoiled) : Object.fromEntries(spoiled);
  };
  const numbers = fc.infiniteStream(fc.noBias(fc.nat(9999)));
  const property = fc.asyncProperty(
    fc.constantFrom(...designs),
    numbers,
    async (design, stream) => {
      const spoiled = spoil(design, () => stream.next().value, false);
      const { files } = await kicadBoard.write(spoiled, "out.kicad_pcb");
      expect(named(files[0].content, "via")).toHaveLength(design.vias.size);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});
