import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { courtyardsBox } from "../../../src/board/courtyards.ts";
import { outlineOf } from "../../../src/board/outline.ts";
import { placedPads, placedParts } from "../../../src/board/placed-part.ts";
import { UNWATCHED } from "../../../src/board/work.ts";
import { applyChanges, put, revise } from "../../../src/design/change.ts";
import { boxCenter, boxCorners, boxesOverlap } from "../../../src/geometry/box.ts";
import { textBox } from "../../../src/geometry/font/text-shapes.ts";
import { distance, rotate } from "../../../src/geometry/point.ts";
import { shapesBox } from "../../../src/geometry/shape.ts";
import { mm } from "../../../src/geometry/units.ts";
import { autoplace } from "../../../src/place/autoplace.ts";
import { bareLength } from "../../../src/place/bare-airlines.ts";
import { layoutOf } from "../../../src/place/core/build.ts";
import { Traffic } from "../../../src/place/core/traffic.ts";
import { boardWith } from "../../support/generated-boards.ts";

const bus = (name, count) => Array.from({ length: count }, (_, bit) => `${name}${bit}`);
const logic = (from, to) => [...bus(from, 6), "GND", ...bus(to, 6), "VCC"];
const named = (design, pattern) =>
  placedParts(design).filter(({ part }) => pattern.test(part.reference));
const padOf = (design, name) => placedPads(design).find((pad) => pad.name === name).center;

async function placed(design, options = {}, monitor = UNWATCHED) {
  const result = await autoplace(design, { effort: "quick", ...options }, monitor);
  expect(result.misfits).toEqual([]);
  return applyChanges(design, result.changes);
}

const COUNTER = [
  ["J1", "In", "Header-2x5", [...bus("A", 6), "VCC", "GND"]],
  ["J2", "Out", "Header-2x5", [...bus("F", 6), "VCC", "GND"]],
  ["U1", "74HC04", "DIP-14", logic("A", "B")],
  ["U2", "74HC04", "DIP-14", logic("B", "C")],
  ["U3", "74HC04", "DIP-14", logic("C", "D")],
  ["U4", "74HC04", "DIP-14", logic("D", "E")],
  ["U5", "MCU", "DIP-20", [...bus("E", 6), "", "XIN", "XOUT", "GND", ...bus("F", 9), "VCC"]],
  ["Y1", "8MHz", "HC-49-SMD", ["XIN", "XOUT"]],
  ...[1, 2, 3, 4, 5].map((number) => [`C${number}`, "100n", "Chip-0805", ["VCC", "GND"]]),
];

describe("a board that was placed from nothing", async () => {
  const design = await placed(boardWith(COUNTER, 110, 80), { effort: "normal" });

  test("has a capacitor beside each supply pin", () => {
    const capacitors = named(design, /^C/).map(({ pads }) => pads[0].center);
    for (const pin of ["U1.14", "U2.14", "U3.14", "U4.14", "U5.20"]) {
      const nearest = Math.min(...capacitors.map((at) => distance(at, padOf(design, pin))));
      expect(nearest, pin).toBeLessThan(mm(4));
    }
  });

  test("has the crystal beside its pins", () => {
    expect(distance(padOf(design, "Y1.1"), padOf(design, "U5.8"))).toBeLessThan(mm(10));
    expect(distance(padOf(design, "Y1.2"), padOf(design, "U5.9"))).toBeLessThan(mm(10));
  });

  test("has the headers lengthwise along an edge", () => {
    const board = shapesBox(outlineOf(design).edges);
    for (const header of named(design, /^J/).map(courtyardsBox)) {
      const isUpright = header.maxY - header.minY > header.maxX - header.minX;
      const sides = isUpright ? ["minX", "maxX"] : ["minY", "maxY"];
      const gaps = sides.map((side) => Math.abs(header[side] - board[side]));
      expect(Math.min(...gaps)).toBeLessThan(mm(2));
    }
  });

  test("has like chips facing one way, each in line with another", () => {
    const chips = named(design, /^U[1-4]/).map(({ transform }) => transform);
    expect(new Set(chips.map(({ angle }) => angle)).size).toBe(1);
    for (const { at } of chips) {
      const inLine = chips.filter((other) => other.at.x === at.x || other.at.y === at.y);
      expect(inLine.length).toBeGreaterThan(1);
    }
  });

  test("is better than the one that a stop at once leaves", async () => {
    const built = await placed(
      boardWith(COUNTER, 110, 80),
      {},
      { ...UNWATCHED, stopped: () => true },
    );
    expect(bareLength(design)).toBeLessThan(bareLength(built));
  });
});

test("the parts of a block stay together, though only supplies join them", async () => {
  const list = bus("R", 12).map((reference) => [reference, "10k", "Chip-0805", ["VCC", "GND"]]);
  const board = boardWith(list, 60, 60);
  const grouped = [...board.parts].map(([id, part]) =>
    put(board, "parts", id, { ...part, fields: { Group: `G${Number(id) % 2}` } }),
  );
  const parts = placedParts(await placed(applyChanges(board, grouped)));
  const meanDistance = (isMeant) => {
    const pairs = parts.flatMap((a) =>
      parts.filter((b) => a !== b && isMeant(a, b)).map((b) => [a, b]),
    );
    const lengths = pairs.map(([a, b]) => distance(boxCenter(a.box), boxCenter(b.box)));
    return lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  };
  const areMates = (a, b) => a.part.fields.Group === b.part.fields.Group;
  expect(meanDistance(areMates)).toBeLessThan(0.8 * meanDistance((a, b) => !areMates(a, b)));
});

test.each([
  ["levelWeight", "x", "y"],
  ["uprightWeight", "y", "x"],
])("a high %s makes the airlines short that way", async (weight, dear, cheap) => {
  const chain = bus("R", 8).map((name, index) => [
    name,
    "1k",
    "Chip-0805",
    [`N${index}`, `N${index + 1}`],
  ]);
  const airlines = airlinesOf(await placed(boardWith(chain, 60, 60), { [weight]: 8 }));
  const along = (axis) =>
    airlines.reduce((sum, it) => sum + Math.abs(it.from.at[axis] - it.to.at[axis]), 0);
  expect(along(dear)).toBeLessThan(along(cheap) / 2);
});

test("chips ask for more room where the tracks are crowded", () => {
  const crossed = bus("D", 20).map((_, index) => `D${(index * 7) % 20}`);
  const list = [bus("D", 20), crossed, crossed.toReversed()].map((nets, index) => [
    `U${index + 1}`,
    "ROM",
    "DIP-20",
    nets,
  ]);
  const design = boardWith(list, 100, 80);
  const crowding = (copperLayers) => {
    const board = applyChanges(design, [
      revise(design, "setup", { copperLayers }),
      put(design, "netClasses", "Default", {
        ...design.netClasses.get("Default"),
        trackWidth: mm(1),
      }),
    ]);
    const layout = layoutOf(board, ["1", "2", "3"], {});
    layout.movable.forEach((piece, index) => {
      layout.put(piece, 30_000 + 10_500 * index, 30_000, piece.poses[0]);
    });
    const traffic = new Traffic(layout);
    const usual = layout.movable[1].halo;
    traffic.adapt();
    return { cost: traffic.cost(), swelling: layout.movable[1].halo / usual };
  };
  expect(crowding(2).cost).toBeGreaterThan(crowding(8).cost);
  expect(crowding(2).swelling).toBeGreaterThan(1);
  expect(crowding(8).swelling).toBe(1);
});

test("parts that fill most of the board are all packed in", async () => {
  const list = bus("U", 6).map((name, index) => [
    name,
    "74HC04",
    "DIP-14",
    logic(`N${index}_`, `N${index + 1}_`),
  ]);
  const [{ box }] = placedParts(boardWith(list)).map((part) => ({ box: courtyardsBox(part) }));
  const [width, height] = [box.maxX - box.minX, box.maxY - box.minY].map((size) => size / mm(1));
  await placed(boardWith(list, 3 * width + 2, 2 * height + 2));
});

test("holes that wait go to the corners, and lamps face one way", async () => {
  const holes = bus("H", 4).map((name) => [name, "Hole", "Hole-3.2", []]);
  const lamps = ["A0", "C2", "F5"].map((net) => [`D${net}`, "red", "LED-0805", ["GND", net]]);
  const design = await placed(boardWith([...COUNTER, ...holes, ...lamps], 110, 80));

  const corners = boxCorners(shapesBox(outlineOf(design).edges));
  for (const corner of corners) {
    const away = named(design, /^H/).map(({ transform }) => distance(transform.at, corner));
    expect(Math.min(...away)).toBeLessThan(mm(9));
  }
  expect(new Set(named(design, /^D/).map(({ transform }) => transform.angle)).size).toBe(1);
});

describe("what the parts' airlines were before", async () => {
  const board = boardWith(COUNTER, 110, 80);
  const parts = [...board.parts.keys()];
  const placesOf = (design) => parts.map((id) => design.parts.get(id).placement);
  const first = await placed(board);
  const placement = { at: { x: mm(50), y: mm(40) }, angle: 0, side: "front" };
  const piling = parts.map((id) => put(board, "parts", id, { ...board.parts.get(id), placement }));
  const heap = applyChanges(board, piling);

  test("counts for nothing if they lay in a heap", async () => {
    expect(placesOf(await placed(heap, { parts }))).toEqual(placesOf(first));
    expect(placesOf(await placed(heap, { parts, improves: true }))).not.toEqual(placesOf(heap));
  });

  test("does not change a result that is placed again with its seed", async () => {
    expect(placesOf(await placed(first, { parts }))).toEqual(placesOf(first));
  });
});

test("parts keep off the references of a locked part, which cannot make way", async () => {
  const pulled = bus("R", 6).map((name) => [name, "1k", "Chip-0805", ["A", "B"]]);
  const board = boardWith([["Q1", "BC847", "SOT-23", ["A", "B", ""]], ...pulled], 40, 40);
  const part = board.parts.get("1");
  const large = { ...part.texts[0], size: { x: mm(3), y: mm(3) } };
  const texts = [0, 90, 180, 270].map((angle) => ({
    ...large,
    at: rotate({ x: mm(5), y: 0 }, angle),
  }));
  const placement = { at: { x: mm(20), y: mm(20) }, angle: 0, side: "front" };
  const locked = put(board, "parts", "1", { ...part, texts, placement, locked: true });
  const design = await placed(applyChanges(board, [locked]));

  const [own, ...others] = placedParts(design);
  const frames = own.texts.map((text) => shapesBox([textBox({ ...text, text: "Q1" })]));
  const covering = others.filter((it) =>
    frames.some((frame) => boxesOverlap(courtyardsBox(it), frame)),
  );
  expect(covering.map((it) => it.part.reference)).toEqual([]);
});
