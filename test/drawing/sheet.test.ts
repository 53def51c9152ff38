import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PITCH } from "../../src/design/sheets.ts";
import { strokesOf, upright } from "../../src/drawing/sheet/figure.ts";
import { drawSheet } from "../../src/drawing/sheet/sheet.ts";
import { boxAround, boxCenter, boxesOverlap, boxHolds, growBox } from "../../src/geometry/box.ts";
import { textShapes } from "../../src/geometry/font/text-shapes.ts";
import { distance } from "../../src/geometry/point.ts";
import { shapesBox } from "../../src/geometry/shape.ts";
import { itemBox } from "../../src/schematic/extents.ts";
import { gateTexts } from "../../src/schematic/shown.ts";
import { at, counter, Sample } from "./sheet-samples.ts";

const settings = { seed: 1, numRuns: 150 };
const angles = fc.constantFrom(0, 90, 180, 270);
const orientations = fc.record({ angle: angles, mirrored: fc.boolean() });
const parts = fc.constantFrom("R", "C", "LED", "74LS00", "74LS74", "74LS161", "LM358");

const drawn = (sample) => drawSheet(sample.design, sample.instance);
const figuresOf = (sample, id) => drawn(sample).find((item) => item.id === id);
const wordsOf = (sample, id) => figuresOf(sample, id).texts.map((text) => text.lettering.text);
const holdsBox = (outer, { minX, minY, maxX, maxY }) =>
  boxHolds(outer, { x: minX, y: minY }) && boxHolds(outer, { x: maxX, y: maxY });

describe("a gate", () => {
  it("has its reference and value on whole rows, clear of its body and pins", () => {
    const property = fc.property(parts, orientations, (name, orientation) => {
      const sample = new Sample();
      const gate = sample.placed(sample.gate(name, "U12", at(30, 30), orientation));
      const pins = gate.pins.filter(({ pin }) => !pin.hidden);
      const texts = gateTexts(sample.design, gate);
      const boxes = texts.map((text) => shapesBox(textShapes(text)));
      const obstacles = [gate.body, ...pins.map((pin) => boxAround([pin.at, pin.root]))];
      expect(texts.map(({ name }) => name)).toEqual(["Reference", "Value"]);
      expect(boxesOverlap(boxes[0], boxes[1])).toBe(false);
      for (const text of texts) expect(Math.abs((text.at.y - pins[0].at.y) % PITCH)).toBe(0);
      for (const box of boxes) expect(obstacles.filter((it) => boxesOverlap(it, box))).toEqual([]);
    });
    fc.assert(property, settings);
  });

  it("has upright text, with its pin names inside the body and their numbers outside", () => {
    const property = fc.property(orientations, (orientation) => {
      const sample = new Sample();
      const id = sample.gate("74LS161", "U1", at(30, 30), orientation);
      const { texts, box } = figuresOf(sample, id);
      expect(texts.filter(({ role }) => role === "pin-name")).toHaveLength(14);
      for (const text of texts) {
        const ink = shapesBox(strokesOf(text));
        expect([0, 90]).toContain(text.lettering.angle);
        expect(holdsBox(box, ink)).toBe(true);
        expect(holdsBox(sample.placed(id).body, ink)).toBe(text.role === "pin-name");
      }
    });
    fc.assert(property, { ...settings, numRuns: 30 });
  });

  it("shows only its value, beyond the tip, if it is a power symbol", () => {
    const property = fc.property(fc.constantFrom("bar", "ground"), orientations, (style, turn) => {
      const sample = new Sample();
      const id = sample.power(style, at(30, 30), turn);
      const [text, ...others] = figuresOf(sample, id).texts;
      const [ink, { body }] = [shapesBox(strokesOf(text)), sample.placed(id)];
      expect(others).toEqual([]);
      expect(boxesOverlap(ink, body)).toBe(false);
      expect(distance(boxCenter(ink), boxCenter(body))).toBeLessThan(
        distance(boxCenter(ink), at(30, 30)),
      );
    });
    fc.assert(property, settings);
  });

  it("says how many it stands for, or which type is missing", () => {
    const sample = new Sample();
    expect(wordsOf(sample, sample.gate("R", "R1", at(9, 9), { copies: 4 }))).toContain("R1 x4");
    expect(wordsOf(sample, sample.gate("Lost:Part", "U1", at(20, 9)))).toEqual([
      "U1",
      "?",
      "Lost:Part",
    ]);
  });
});

it("turns text upright without moving it", () => {
  const letterings = fc.record({
    angle: angles,
    mirrored: fc.boolean(),
    horizontal: fc.constantFrom("left", "right", undefined),
    vertical: fc.constantFrom("top", "bottom", undefined),
  });
  const property = fc.property(letterings, (setting) => {
    const lettering = { text: "HHHH", at: at(5, 5), size: at(1, 1), thickness: 0, ...setting };
    const turned = upright(lettering);
    const [before, after] = [lettering, turned].map((it) => boxCenter(shapesBox(textShapes(it))));
    expect(turned.angle <= 90 && !turned.mirrored).toBe(true);
    expect(distance(before, after)).toBeLessThan(PITCH / 5);
  });
  fc.assert(property, settings);
});

it("gives labels and tables boxes that fit what is drawn", () => {
  const labels = fc.record({ angle: angles, scope: fc.constantFrom("local", "global", "port") });
  const property = fc.property(fc.stringMatching(/^[A-Z]{1,12}$/), labels, (text, label) => {
    const sample = new Sample();
    const table = { kind: "table", name: "", at: at(50, 50), rows: [["A", text], ["B"]] };
    for (const id of [sample.label(text, at(30, 30), label), sample.add(table)]) {
      const { lines, texts } = figuresOf(sample, id);
      const ink = shapesBox([...lines.flatMap((it) => it.shapes), ...texts.flatMap(strokesOf)]);
      const box = itemBox(sample.design, sample.instance, {
        id,
        item: sample.design.items.get(id),
      });
      expect(holdsBox(growBox(box, PITCH / 10), ink)).toBe(true);
      expect(holdsBox(growBox(ink, PITCH / 3), box)).toBe(true);
    }
  });
  fc.assert(property, settings);
});

it("names a block with its range and its sheet", () => {
  const sample = new Sample();
  const inner = sample.put("sheets", "2", { name: "latch", size: at(80, 60) });
  const pins = [{ name: "D", at: at(10, 11), direction: "input" }];
  const block = { kind: "block", name: "L", at: at(10, 10), size: at(6, 4), inner, pins };
  const id = sample.add({ ...block, range: { first: 0, last: 3 } });
  expect(wordsOf(sample, id)).toEqual(["L[0..3]", "latch", "D"]);
  expect(wordsOf(sample, undefined)).toContain("Sheet 1 of 5: Main");
});

it("draws again only what has changed, also when a variable changes a text", () => {
  const { sample } = counter();
  const note = sample.note(`Issue \${REVISION}`, at(5, 5));
  const before = new Set(drawn(sample));
  const wire = sample.wire(at(1, 1), at(2, 1));
  sample.design = { ...sample.design, about: { variables: { REVISION: "B" } } };
  const changed = drawn(sample).filter((item) => !before.has(item));
  expect(changed.map(({ id }) => id)).toEqual([undefined, note, wire]);
  expect(wordsOf(sample, note)).toEqual(["Issue B"]);
  expect(wordsOf(sample, undefined).join()).toContain("Revision: B");
});
