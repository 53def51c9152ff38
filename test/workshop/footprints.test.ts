import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { placedPads } from "../../src/board/placed-part.ts";
import { catalogFor } from "../../src/catalog/catalog.ts";
import { footprintOf, layOutFootprint } from "../../src/commands/workshop/footprint/layout.ts";
import { emptyDesign } from "../../src/design/design.ts";
import { mm } from "../../src/geometry/units.ts";
import { checkFootprint } from "../../src/library/checks/footprint.ts";
import { sameItem } from "../../src/library/file/same.ts";
import { findFootprint, footprintNames } from "../../src/library/footprints/index.ts";
import { carrier } from "../../src/library/making/pad-arrays.ts";
import { ALPHABETS, nameAt } from "../../src/library/making/pad-names.ts";
import { scratch } from "../support/outside.ts";
import { at, drawing, get, put } from "../support/sheets.ts";
import { footprintIn, placesOf, withOwnLibraries } from "../support/workshop.ts";

withOwnLibraries();

const making = (...keys) => drawing("loNEW{ENTER}:unit mm{ENTER}", ...keys);
/** An array from the first fields of its form, put down at the origin. */
const array = (key, ...fields) => `a${key}${fields.join("{TAB}")}{ENTER}p`;
const placesAfter = async (...keys) => placesOf(footprintIn(await making(...keys)));

it("gives back every listed footprint as it was laid out", () => {
  const changed = footprintNames().filter((name) => {
    const footprint = findFootprint(name);
    return !sameItem(footprintOf(layOutFootprint(footprint, emptyDesign())), footprint);
  });
  expect(changed).toEqual([]);
});

describe("pad arrays", () => {
  it.each([
    ["a row", array("r", 3, 2), { 1: [-2, 0], 2: [0, 0], 3: [2, 0] }],
    ["a column, counting by two", array("r", 2, 2, "", "down", 5, 2), { 5: [0, -1], 7: [0, 1] }],
    ["dual in-line", array("d", 4, 2, 6), { 1: [-3, -1], 2: [-3, 1], 3: [3, 1], 4: [3, -1] }],
    [
      "quad in-line",
      array("d", 4, 2, 6, "", 1, 2),
      { 1: [-3, -1], 2: [-4, 1], 3: [5, 1], 4: [3, -1] },
    ],
    ["staggered rows", array("s", 2, -1, 4, 2, 2), { 1: [-2, -1], 2: [2, -1], 3: [0, 1] }],
    [
      "staggered columns in a zigzag",
      array("s", 2, 0, 4, 2, 2, "", "down", "zigzag"),
      { 1: [-1, -3], 2: [1, -1], 3: [-1, 1], 4: [1, 3] },
    ],
    ["a circle", array("c", 4, 3), { 1: [-3, 0], 2: [0, 3], 3: [3, 0], 4: [0, -3] }],
    ["part of a circle", array("c", 2, 3, -90), { 1: [-3, 0], 2: [0, -3] }],
    [
      "a grid",
      array("g", 2, 2, 1, 2),
      { A1: [-0.5, -1], A2: [0.5, -1], B1: [-0.5, 1], B2: [0.5, 1] },
    ],
    [
      "a grid named column first, skipping I",
      array("g", 1, 2, 1, 2, "", "column-row", 3, 1, "H"),
      { "3H": [0, -1], "3J": [0, 1] },
    ],
  ])("makes %s", async (_, keys, places) => {
    expect(await placesAfter(keys)).toEqual(places);
  });

  it("numbers four sides as a QFP, or as a PLCC", async () => {
    const sides = (start) => array("f", 3, 3, 1, 6, 8, "", start);
    expect(await placesAfter(sides("corner"))).toMatchObject({
      1: [-3, -1],
      4: [-1, 4],
      12: [-1, -4],
    });
    expect(await placesAfter(sides("centre"))).toMatchObject({
      1: [0, -4],
      2: [-1, -4],
      3: [-3, -1],
    });
  });

  it("turns an array and holds it by its first pad", async () => {
    expect(await placesAfter("ar2{TAB}2{ENTER}h>p")).toEqual({ 1: [0, 0], 2: [0, 2] });
  });

  it("counts single pads up, and gives holes no number", async () => {
    const editor = await making(
      `ao{ENTER}${put("0,0", "3,0")}{ESC}`,
      `ao{TAB}hole-3{ENTER}${put("9,0")}`,
    );
    expect(placesOf(footprintIn(editor))).toEqual({ 1: [0, 0], 2: [3, 0], "": [9, 0] });
  });

  it.each([
    [array("d", 5), "even number"],
    [array("c", 5, 3, 90), "more than once round"],
    [array("r", 2000, 254), "over 1,200 mm"],
  ])("refuses %s", async (keys, message) => {
    expect(await (await making()).press(keys.slice(0, -1))).toContain(message);
  });

  it("never repeats a name or a place", () => {
    const count = fc.integer({ min: 1, max: 40 });
    const property = fc.property(
      count,
      count,
      fc.constantFrom("1", "A", "P07"),
      (across, down, first) => {
        const span = { x: mm(50), y: mm(60) };
        const spots = carrier({ across, down, pitch: mm(1), span, start: "centre" });
        const names = spots.map((_, index) =>
          nameAt({ first, step: 1, alphabet: ALPHABETS.jedec }, index),
        );
        expect(new Set(names).size).toBe(2 * (across + down));
        expect(new Set(spots.map(({ at }) => `${at.x} ${at.y}`)).size).toBe(names.length);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 50 });
  });
});

describe("editing a footprint", () => {
  const layersOf = (editor) => [...new Set(footprintIn(editor).graphics.map(({ layer }) => layer))];

  it("keeps courtyard, silk and pin-1 mark round the pads until one is drawn by hand", async () => {
    const editor = await making(array("d", 8), `${at("8")}m${put("9,-9")}`);
    expect(layersOf(editor).sort()).toEqual(["F.Courtyard", "F.Fab", "F.Silkscreen"]);
    expect(checkFootprint(footprintIn(editor))).toEqual([]);
    expect(footprintIn(editor).mount).toBe("through");
    await editor.does(`pl${at("0,0")}b${at("0,1")}e`);
    const drawn = footprintIn(editor).graphics;
    expect(drawn.at(-1)).toMatchObject({ layer: "F.Silkscreen", form: { kind: "line" } });
    await editor.does(`${at("8")}d`);
    expect(footprintIn(editor).graphics).toEqual(drawn);
  });

  it("draws the outline round a body of a given size", async () => {
    const editor = await making(array("r", 2, 5), "o12{TAB}4{ENTER}");
    expect(footprintIn(editor).graphics.find(({ layer }) => layer === "F.Fab").form).toMatchObject({
      start: { x: mm(-6), y: mm(-2) },
      end: { x: mm(6), y: mm(2) },
    });
  });

  it("changes pads in their form and in the table", async () => {
    const editor = await making(
      array("r", 2, 4),
      `${at("1")}eK{TAB}-3{TAB}{TAB}{TAB}square-2/1{ENTER}`,
    );
    await editor.does("tA{TAB}3{F10}");
    expect(placesOf(footprintIn(editor))).toEqual({ K: [-3, 0], A: [3, 0] });
    expect(footprintIn(editor).pads[0]).toMatchObject({
      form: { shape: "rect" },
      drill: { x: mm(1) },
    });
  });

  it("copies a pad, takes it to the back, and moves the origin", async () => {
    const editor = await making(array("r", 1, 1, "rect-2x1"), `c${put("4,0")}{ESC}y`, "so");
    expect(placesOf(footprintIn(editor))).toEqual({ 1: [-4, 0], 2: [0, 0] });
    expect(footprintIn(editor).pads[1].layers).toEqual(["B.Cu", "B.Mask", "B.Paste"]);
  });

  it("saves texts and keep-outs with it", async () => {
    const corners = ["-2,3", "2,3"].map((corner) => `${at(corner)}b`).join("");
    await making(array("r", 2, 4), `${at("0,6")}ptNOTE{ENTER}`, `pk${corners}${at("0,5")}e{^S}`);
    const { texts, keepOuts } = catalogFor(scratch()).footprint("NEW");
    expect(texts.map(({ text }) => text)).toContain("NOTE");
    expect(keepOuts).toHaveLength(1);
  });

  it("does not save pads of different numbers that touch, unless they are meant to", async () => {
    const editor = await making(array("r", 2, 1.2));
    expect(await editor.press("x")).toContain("Not saved");
    expect(catalogFor(scratch()).footprint("NEW")).toBeUndefined();
    await editor.does("n{SHIFT-TAB}1+2{ENTER}x");
    expect(catalogFor(scratch()).footprint("NEW").netTies).toEqual([["1", "2"]]);
  });

  it.each([
    ["a", [2, 2]],
    ["o", [0.8, 2]],
  ])("answers %s to change all parts, or only one", async (answer, drills) => {
    const editor = await drawing(get("R", "2,2", "2,3"), "{F2}60x40{ENTER}");
    await editor.does(`${at("R2")}glf{ENTER}${at("1")}e{SHIFT-TAB}round-3/2mm{ENTER}x${answer}`);
    const firsts = placedPads(editor.design).filter(({ pad }) => pad.number === "1");
    expect(firsts.map(({ pad }) => pad.drill.x)).toEqual(drills.map(mm));
  });
});
