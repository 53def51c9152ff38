import fc from "fast-check";
import { expect, test } from "vitest";
import { bodyBox } from "../../src/board/drafting/free-place.ts";
import { placedParts } from "../../src/board/placed-part.ts";
import { shownText } from "../../src/board/shown-text.ts";
import { applyChanges } from "../../src/design/change.ts";
import { readEtch } from "../../src/design/file/read.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { boxCenter, boxesOverlap, boxHolds, growBox } from "../../src/geometry/box.ts";
import { touching } from "../../src/geometry/distance.ts";
import { textBox } from "../../src/geometry/font/text-shapes.ts";
import { round, subtract } from "../../src/geometry/point.ts";
import { shapeBox } from "../../src/geometry/shape.ts";
import { mm } from "../../src/geometry/units.ts";
import { tidyReferences } from "../../src/place/references.ts";
import { at, board } from "../support/boards.ts";
import { boardWith } from "../support/generated-boards.ts";

/** Each part is `[footprint, x, y, angle, side]`. They are called R1, R2 and so on. */
function laidOut(list, width = 40, height = 30) {
  const waiting = boardWith(
    list.map(([footprint], index) => [`R${index + 1}`, "10k", footprint, []]),
    width,
    height,
  );
  const parts = [...waiting.parts].map(([id, part], index) => {
    const [, x, y, angle = 0, side = "front"] = list[index];
    return [id, { ...part, placement: { at: at(x, y), angle, side } }];
  });
  return { ...waiting, parts: new Map(parts) };
}

function withFields(design, id, fieldsFor) {
  const part = design.parts.get(id);
  return { ...design, parts: new Map(design.parts).set(id, { ...part, ...fieldsFor(part) }) };
}

/** The first text of each part afterwards. */
function tidied(design, ids = [...design.parts.keys()]) {
  const { changes, crowded, hidden } = tidyReferences(design, ids);
  const after = applyChanges(design, changes);
  const labels = placedParts(after).map((placed) => {
    const [text] = placed.texts;
    const frame = textBox(shownText(text, after.about, placed.part));
    return { placed, text, frame, box: shapeBox(frame), body: bodyBox(placed) };
  });
  return { after, labels, crowded, hidden, changed: changes.map(({ id }) => id) };
}

test("whatever the placement, a reference is upright, on the board, and off pads and texts", () => {
  const part = fc.tuple(
    fc.constantFrom("Chip-0603", "SOT-23", "SOIC-8", "Axial-7.62", "Header-1x3"),
    fc.integer({ min: 2, max: 28 }),
    fc.integer({ min: 2, max: 18 }),
    fc.constantFrom(0, 45, 90, 180, 270),
    fc.constantFrom("front", "front", "back"),
  );
  const property = fc.property(fc.array(part, { minLength: 4, maxLength: 14 }), (list) => {
    const { after, labels, crowded, hidden } = tidied(laidOut(list, 30, 20));
    const shown = labels.filter(({ text }) => !text.hidden);
    for (const { placed, text, frame, box, body } of shown) {
      const side = text.layer[0];
      const pads = labels
        .flatMap((each) => each.placed.pads)
        .filter((pad) => pad.layers.includes(`${side}.Cu`));
      const others = shown.filter((each) => each.text !== text && each.text.layer === text.layer);
      const barred = [...pads.flatMap((pad) => pad.shapes), ...others.map((each) => each.frame)];
      expect([0, 90]).toContain(text.angle);
      expect(text.mirrored).toBe(side === "B");
      expect(text.size.y).toBeGreaterThanOrEqual(mm(0.8));
      expect(touching([frame], barred)).toBe(false);
      expect(Math.min(box.minX, box.minY, mm(30) - box.maxX, mm(20) - box.maxY)).toBeGreaterThan(0);
      expect(boxesOverlap(growBox(body, mm(1)), box) || crowded.includes(placed.id)).toBe(true);
    }
    expect(hidden).toHaveLength(labels.length - shown.length);
    expect(tidyReferences(after, []).changes).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 20 });
});

test("a stack of like parts has its references alike, also those that are turned round", () => {
  const stack = [0, 1, 2, 3].map((row) => ["Chip-0805", 20, 10 + 2.2 * row, 180 * (row % 2)]);
  const { labels } = tidied(laidOut(stack));
  const sides = labels.map(({ box, body, text }) => [
    text.angle,
    round(subtract({ x: box.maxX, y: boxCenter(box).y }, { x: body.minX, y: boxCenter(body).y })),
  ]);
  for (const [angle, offset] of sides) {
    expect(angle).toBe(0);
    expect(offset.x / mm(1)).toBeCloseTo(-0.2, 2);
    expect(offset.y / mm(1)).toBeCloseTo(0, 2);
  }
});

test("of parts that stayed, only the covered texts move, and never locked ones", () => {
  const design = laidOut([
    ["Chip-0805", 10, 10],
    ["Chip-0805", 30, 10],
    ["Chip-1206", 10, 7.9],
  ]);
  expect(tidied(design, ["3"]).changed.sort()).toEqual(["1", "3"]);
  const lockedPart = withFields(design, "1", () => ({ locked: true }));
  const lockedText = withFields(design, "1", ({ texts }) => ({
    texts: [{ ...texts[0], locked: true }],
  }));
  for (const each of [lockedPart, lockedText]) expect(tidied(each, ["3"]).changed).toEqual(["3"]);
});

test("a value moves too, but a mark keeps its place and a hidden text stays hidden", () => {
  const design = withFields(laidOut([["Chip-1206", 20, 15]]), "1", ({ texts: [reference] }) => ({
    texts: [
      reference,
      { ...reference, text: `\${VALUE}`, at: at(0, 0) },
      { ...reference, text: "+", at: at(-3.5, 0) },
      { ...reference, at: at(0, 0), hidden: true },
    ],
  }));
  const [reference, value, ...rest] = tidied(design).after.parts.get("1").texts;
  expect([reference.at.y < 0, value.at.y > mm(1)]).toEqual([true, true]);
  expect(rest).toEqual(design.parts.get("1").texts.slice(2));
});

test("without room beside it, a reference goes on its part's body", () => {
  const { labels, crowded } = tidied(laidOut([["DIP-14", 5.5, 10]], 11, 20));
  const [{ body, box, text }] = labels;
  expect([boxHolds(body, boxCenter(box)), text.size.y, crowded]).toEqual([true, mm(1.1), []]);
});

const inStrip = (height, width = 4.4) => laidOut([["Chip-0805", 2.2, height - 1]], width, height);
const heightIn = ({ labels: [{ text }] }) => (text.hidden ? 0 : text.size.y / mm(1));

test("without room on the body either, it shrinks, and at last it is hidden and listed", () => {
  const results = [4, 3.35, 2].map((height) => tidied(inStrip(height)));
  expect(results.map(heightIn)).toEqual([1.1, 0.8, 0]);
  expect(results.map(({ hidden }) => hidden)).toEqual([[], [], ["1"]]);
});

test("a far place is better than none", () => {
  const row = [0, 1, 2, 3, 4].map((index) => ["Chip-0805", 2.2 + 3.5 * index, 1]);
  const result = tidied(laidOut(row, 30, 2), ["1"]);
  expect([heightIn(result), result.crowded, result.hidden]).toEqual([0.8, ["1"], []]);
});

test.each([3.35, 2])(
  "what it lost in a strip of %f mm comes back where there is room",
  (height) => {
    const saved = readEtch(writeEtch(tidied(inStrip(height)).after), "strip.etch");
    const roomy = { ...saved, graphics: board(40, 30).graphics };
    expect(heightIn(tidied(roomy))).toBe(1.1);
  },
);

test("what the user has done to a shrunk reference since then stays", () => {
  const roomy = { ...tidied(inStrip(3.35)).after, graphics: board(40, 30).graphics };
  const edited = (fields) =>
    withFields(roomy, "1", ({ texts }) => ({ texts: [{ ...texts[0], ...fields }] }));
  expect(heightIn(tidied(edited({ size: at(2, 2) })))).toBe(2);
  expect(heightIn(tidied(edited({ hidden: true })))).toBe(0);
});
