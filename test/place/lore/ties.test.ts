import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges, put } from "../../../src/design/change.ts";
import { groupBy } from "../../../src/geometry/group.ts";
import { blocksOf } from "../../../src/place/lore/blocks.ts";
import { tiesOf } from "../../../src/place/lore/ties.ts";
import { bench } from "../../live/bench.ts";
import { at } from "../../support/boards.ts";
import { boardWith, generatedBoard } from "../../support/generated-boards.ts";
import { connect, drawing, get } from "../../support/sheets.ts";

const capacitor = (name, value, net = "VCC") => [name, value, "Chip-0805", [net, "GND"]];
const logic = (name, more = {}) => [name, "74HC00", "DIP-14", { 7: "GND", 14: "VCC", ...more }];

function spelled(design) {
  const name = (id) => design.parts.get(id).reference;
  return tiesOf(design)
    .map(
      ({ kind, part, pad, host, hostPad }) =>
        `${kind} ${name(part)}.${pad} ${name(host)}.${hostPad}`,
    )
    .sort();
}

const changed = (design, id, fields) =>
  applyChanges(design, [put(design, "parts", id, { ...design.parts.get(id), ...fields })]);

describe("capacitors", () => {
  test("go to supply pins, and not to inputs that are tied high", () => {
    const design = boardWith([
      logic("U1", { 1: "VCC" }),
      capacitor("C1", "100n"),
      capacitor("C2", "10n"),
    ]);
    expect(spelled(design)).toEqual(["decoupler C1.1 U1.14", "decoupler C2.1 U1.14"]);
  });

  test("are shared out: one for each chip, then each pin, before any pin has two", () => {
    const pinCounts = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 5 });
    const property = fc.property(pinCounts, fc.integer({ min: 1, max: 30 }), (pins, count) => {
      const chips = pins.map((supplies, index) => {
        return [`U${index + 1}`, "", "DIP-40", ["GND", ...Array(supplies).fill("VCC")]];
      });
      const capacitors = Array.from({ length: count }, (_, index) => capacitor(`C${index}`, "0.1"));
      const ties = tiesOf(boardWith([...chips, ...capacitors]));
      const total = pins.reduce((sum, each) => sum + each);
      const byPin = groupBy(ties, ({ host, hostPad }) => `${host}.${hostPad}`);
      const shares = [...byPin.values()].map(({ length }) => length);
      expect(new Set(ties.map(({ part }) => part)).size).toBe(count);
      expect(new Set(ties.map(({ host }) => host)).size).toBe(Math.min(count, pins.length));
      expect(shares.length).toBe(Math.min(count, total));
      expect(Math.max(...shares) - Math.min(...shares)).toBeLessThanOrEqual(1);
    });
    fc.assert(property, { seed: 7, numRuns: 40 });
  });

  test("go to the chip that they are drawn beside, whatever their numbers", async () => {
    const { design } = await drawing(
      get("NE555", "2,2", "7,5"),
      get("C", "8.5,5", "3.5,2"),
      connect("VCC U1.8 U2.8 C1.1 C2.1", "GND U1.1 U2.1 C1.2 C2.2"),
    );
    expect(spelled(design)).toEqual(["decoupler C1.1 U2.8", "decoupler C2.1 U1.8"]);
  });

  test.each([
    ["4u7", "bulk"],
    ["4,7 µF/16V", "bulk"],
    ["100MF", "bulk"],
    ["50V 10uF", "bulk"],
    ["2u2", "decoupler"],
    ["470nF", "decoupler"],
    [".1", "decoupler"],
    ["104", "decoupler"],
  ])("of %s are %s", (value, kind) => {
    expect(spelled(boardWith([logic("U1"), capacitor("C1", value)]))).toEqual([
      `${kind} C1.1 U1.14`,
    ]);
  });

  test("that are large go to the regulator, or else the entry and the largest chip", () => {
    const common = [
      logic("U1"),
      ["U2", "", "DIP-40", { 20: "GND", 40: "VCC" }],
      capacitor("C1", "100n"),
      capacitor("C2", "47u"),
      ["J1", "", "Header-1x4", ["VCC", "GND"]],
      ["J2", "", "Jack-DC", ["VCC", "GND"]],
    ];
    const bulk = (...more) =>
      spelled(boardWith([...common, ...more])).filter((it) => /bulk/.test(it));
    expect(bulk()).toEqual(["bulk C2.1 J2.1"]);
    expect(bulk(capacitor("C9", "10u"))).toEqual(["bulk C2.1 J2.1", "bulk C9.1 U2.40"]);
    expect(
      bulk(["U3", "7805", "TO-220", ["RAW", "GND", "VCC"]], capacitor("C3", "220u", "RAW")),
    ).toEqual(["bulk C2.1 U3.3", "bulk C3.1 U3.1"]);
  });

  test("serve a chip's own reference, but a filter's is left alone", () => {
    const design = boardWith([
      logic("U1", { 1: "N1", 2: "N2" }),
      capacitor("C1", "100n", "N1"),
      capacitor("C2", "100n", "N2"),
      ["R1", "1k", "Chip-0805", ["N2", "VCC"]],
    ]);
    expect(spelled(design)).toEqual(["decoupler C1.1 U1.1"]);
  });

  test("are known by their footprints where every part is called U", () => {
    const design = boardWith([logic("U1"), ["U2", "", "Electrolytic-5", ["VCC", "GND"]]]);
    expect(spelled(design)).toEqual(["bulk U2.1 U1.14"]);
  });
});

describe("clocks", () => {
  test("a crystal goes to both pins, also through a resistor, and its loads go to it", () => {
    const design = boardWith([
      logic("U1", { 1: "IN", 2: "OUT" }),
      ["Y1", "4MHz", "HC-49", ["IN", "DAMPED"]],
      ["R1", "1k", "Chip-0805", ["OUT", "DAMPED"]],
      ["R2", "1M", "Chip-0805", ["IN", "DAMPED"]],
      capacitor("C1", "22p", "IN"),
      capacitor("C2", "22p", "DAMPED"),
    ]);
    expect(spelled(design)).toEqual([
      "crystal Y1.1 U1.1",
      "crystal Y1.2 U1.2",
      "load C1.1 Y1.1",
      "load C2.1 Y1.2",
    ]);
  });

  test("an oscillator goes to the largest chip that it clocks", () => {
    const design = boardWith([
      logic("U1", { 1: "CLK" }),
      ["U2", "Z80", "DIP-40", { 6: "CLK", 11: "VCC", 29: "GND" }],
      ["X1", "4MHz", "Oscillator-DIP-8", ["VCC", "GND", "CLK", "VCC"]],
    ]);
    expect(spelled(design)).toEqual(["crystal X1.5 U2.6"]);
  });
});

test("ties outlive a move, and follow a change of nets", () => {
  const design = generatedBoard(60);
  const { part } = tiesOf(design).find(({ kind }) => kind === "decoupler");
  const moved = changed(design, part, { placement: { at: at(5, 5), angle: 90, side: "back" } });
  expect(tiesOf(moved)).toBe(tiesOf(design));
  const cut = changed(moved, part, { padNets: {} });
  expect(tiesOf(cut).map((tie) => tie.part)).not.toContain(part);
});

describe("blocks", () => {
  const named = (design) =>
    blocksOf(design).map((block) => block.map((id) => design.parts.get(id).reference).join(" "));

  test("are the uses of a sheet", async () => {
    const work = await bench();
    const inner = work.sheet("Stage");
    work.get("R");
    for (const name of ["Left", "Right"]) work.block(name, inner);
    for (const type of ["R", "C"]) work.get(type, { sheet: inner });
    expect(named(work.design)).toEqual(["C1 R2", "C2 R3"]);
  });

  test("are groups, and the sheets that a KiCad board names", () => {
    const onSheet = (path) => ({ foreign: { kicad: { rest: `(path "${path}")` } } });
    const marks = [
      { fields: { Group: "power" } },
      { fields: { Group: "power" }, ...onSheet("/a/1") },
      { fields: { Group: "alone" } },
      ...["/a/2", "/a/3", "/4", "/5"].map(onSheet),
    ];
    const plain = boardWith(marks.map((_, index) => capacitor(`C${index + 1}`, "1n")));
    const design = marks.reduce((each, mark, index) => changed(each, `${index + 1}`, mark), plain);
    expect(named(design)).toEqual(["C1 C2", "C4 C5"]);
  });
});

test("gives spare capacitors to chips, and not to an oscillator", () => {
  const design = boardWith([
    ["U1", "NE555", "DIP-8", { 1: "GND", 2: "CLK", 8: "VCC" }],
    ["X2", "8MHz", "Oscillator-DIP-8", ["", "GND", "CLK", "VCC"]],
    ...[1, 2, 3, 4].map((number) => [`C${number}`, "100n", "Chip-0805", ["VCC", "GND"]]),
  ]);
  const decouplers = tiesOf(design).filter(({ kind }) => kind === "decoupler");
  const hosts = decouplers.map(({ host }) => design.parts.get(host).reference);
  expect(hosts.sort()).toEqual(["U1", "U1", "U1", "X2"]);
});
