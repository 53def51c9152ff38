import { describe, expect, test } from "vitest";
import { outlineOf } from "../../src/board/outline.ts";
import { applyChanges, put, revise } from "../../src/design/change.ts";
import { emptyDesign } from "../../src/design/design.ts";
import { mm } from "../../src/geometry/units.ts";
import { surveyBoard } from "../../src/route/survey/index.ts";
import { memoryForMaps, memoryLimit, threadsThatFit } from "../../src/route/survey/memory.ts";
import {
  at,
  board,
  pour,
  rectangle,
  surfacePad,
  track,
  via,
  withPart,
  withRecords,
} from "../support/boards.ts";
import {
  BOTH,
  crossedBus,
  keepOut,
  pair,
  routed,
  SURFACE,
  THROUGH,
  withClass,
  withPads,
  withRow,
} from "./support.ts";

const warnings = (...args) => surveyBoard(...args).map(({ text }) => text);
const revised = (design, section, fields) =>
  applyChanges(design, [revise(design, section, fields)]);
const withRecord = (design, table, id, fields) =>
  applyChanges(design, [put(design, table, id, { ...design[table].get(id), ...fields })]);
const edge = (start, end) => ({ layer: "Edge.Cuts", width: 0, form: { kind: "line", start, end } });

/** Net A needs a via, and net B none. */
function twoSided() {
  const front = withPads(board(20, 10), SURFACE, ["A", 3, 3], ["B", 3, 7], ["B", 17, 7]);
  return withPads(front, { ...SURFACE, layers: ["B.Cu"] }, ["A", 17, 3]);
}

test("a sound board has no warnings", () => {
  expect(warnings(crossedBus())).toEqual([]);
});

describe("the outline", () => {
  test("without one, the board is routed round its parts, and gets none", async () => {
    const design = { ...crossedBus(), graphics: new Map() };
    expect(warnings(design)).toEqual([
      "The board has no outline on Edge.Cuts, so it is routed in a box 5 mm round its parts and copper",
    ]);
    const { open, after, added } = await routed(design);
    expect([open, after.graphics.size]).toEqual([0, 0]);
    expect(Math.min(...added.map(({ box }) => box.minX))).toBeGreaterThan(mm(9.7));
  });

  test("a broken one is named, kept clear of and left as it is", async () => {
    const bare = withPads(emptyDesign(), THROUGH, ["A", 5, 15], ["A", 15, 15]);
    const design = withRecords(bare, "graphics", edge(at(10, 0), at(10, 17)));
    expect(surveyBoard(design)).toEqual([
      { text: expect.stringMatching(/^The board outline is open at 10, 17 mm/), at: at(10, 17) },
    ]);
    const { open, length, after } = await routed(design);
    expect(open).toBe(0);
    expect(length).toBeGreaterThan(mm(11));
    expect(outlineOf(after).fault).toBeDefined();
  });

  test("the box does not cut a pour", async () => {
    const bare = { ...pair(), graphics: new Map() };
    const { after } = await routed(withRecords(bare, "pours", pour("A", rectangle(0, 0, 60, 40))));
    const [{ pieces }] = after.fills.values();
    expect(Math.max(...pieces[0].outline.map(({ x }) => x))).toBeGreaterThan(mm(59.9));
  });

  test("with no parts either, there is nothing to route", () => {
    expect(() => surveyBoard(emptyDesign())).toThrow("the board has no outline on Edge.Cuts");
  });
});

describe("parts and pads", () => {
  const three = () => withPads(pair(), THROUGH, ["A", 20, 25]);
  const waiting = { placement: { at: at(60, 0), angle: 0, side: "front", waiting: true } };

  test.each([
    ["Not placed yet, and so not routed: P3", waiting],
    ["Not placed yet, and so not routed: P3", { placement: undefined }],
    ["No footprint, and so not routed: P3", { footprint: undefined, placement: undefined }],
    ["Pins that their footprint has no pad for: P3.7", { padNets: { 7: "A" } }],
    ["Parts with pads off the board: P3", { placement: { ...waiting.placement, waiting: false } }],
  ])("%s", async (text, fields) => {
    const design = withRecord(three(), "parts", "3", fields);
    expect(warnings(design)).toEqual([text]);
    expect((await routed(design)).length).toBe(mm(30));
  });

  test("a pad without copper", async () => {
    const design = withPads(pair(), { ...SURFACE, layers: ["F.Mask"] }, ["A", 20, 25]);
    expect(warnings(design)).toEqual(["Pads on no copper layer: P3.1"]);
    expect((await routed(design)).length).toBe(mm(30));
  });

  test("long lists are cut short, and only the chosen nets count", () => {
    const places = Array.from({ length: 11 }, (_, index) => ["B", 50 + 3 * index, 5]);
    const design = withPads(pair(), THROUGH, ...places);
    expect(warnings(design)).toEqual(["Parts with pads off the board: P3, P4, P5, P6 and 7 more"]);
    expect(warnings(design, ["A"])).toEqual([]);
  });

  test("a net of one pad is named only if there is no other to route", () => {
    const design = withPads(pair(), THROUGH, ["B", 20, 25]);
    expect(warnings(design)).toEqual([]);
    expect(warnings(design, ["B"])).toEqual(["Nets with fewer than two pads on the board: B"]);
  });
});

describe("copper that breaks the rules already", () => {
  test("pads that are too close are still reached", async () => {
    const row = withRow(board(), "U1", [10, 10], 0.7, at(0.6, 1.5), ["A", "B"]);
    const design = withPads(row, THROUGH, ["A", 5, 20], ["B", 15, 20]);
    expect(warnings(design)).toEqual(["Already too close: U1.1 to U1.2"]);
    expect((await routed(design)).open).toBe(0);
    expect(warnings(revised(design, "rules", { severities: { clearance: "ignore" } }))).toEqual([]);
  });

  test("so are pads that overlap", async () => {
    const design = withPads(
      board(),
      THROUGH,
      ["A", 10, 10],
      ["B", 11.2, 10],
      ["A", 5, 20],
      ["B", 15, 20],
    );
    expect(warnings(design)).toEqual(["Already shorted: P1.1 to P2.1"]);
    expect((await routed(design)).open).toBe(0);
  });

  test("so is a pad over the edge", async () => {
    const design = withPads(pair(), THROUGH, ["A", 20, 0.2]);
    expect(warnings(design)).toEqual(["Already too close to the edge: P3.1"]);
    expect((await routed(design)).open).toBe(0);
  });

  test("a pad in a keep-out", () => {
    const design = withRecords(
      pair(),
      "keepOuts",
      keepOut(rectangle(3, 13, 7, 17), BOTH, ["pads"]),
    );
    expect(warnings(design)).toEqual(["Already in a keep-out: P1.1"]);
  });

  test("routing off the board counts unless it is to be lifted", async () => {
    const loose = withRecords(pair(), "tracks", track("A", [45, 5], [50, 5]));
    const design = withRecords(loose, "vias", via("A", 45, 9, { locked: true }));
    const locked = "Routing off the board: a locked via of A at 45, 9 mm";
    expect(warnings(design)).toEqual([`${locked}, a track of A at 45, 5 mm`]);
    expect(warnings(design, undefined, { afresh: true })).toEqual([locked]);
    expect((await routed(design)).length).toBe(mm(30));
  });
});

describe("vias", () => {
  const lax = (sizes) =>
    withRecord(
      revised(twoSided(), "rules", { minViaDiameter: 0, minDrill: 0, minAnnularRing: 0 }),
      "netClasses",
      "Default",
      sizes,
    );

  test.each([
    [/has no drill; routed without vias: A, B$/, () => lax({ viaDrill: 0 })],
    [/has no ring; routed without vias: A, B$/, () => lax({ viaDiameter: mm(0.4) })],
    [/^Via 11\/0.4mm fits nowhere; routed without vias: A, B$/, () => lax({ viaDiameter: mm(11) })],
    [
      /^Via 0.6\/0.1mm has a drill under 0.3 mm; routed without vias: A$/,
      () => withRecord(twoSided(), "nets", "A", { viaTypes: ["0.6/0.1mm"] }),
    ],
  ])("%s", async (text, make) => {
    expect(warnings(make())).toEqual([expect.stringMatching(text)]);
    const { vias, failures } = await routed(make());
    expect([vias, failures.map(({ net }) => net)]).toEqual([0, ["A"]]);
  });

  test("one of a class is brought within the limits", async () => {
    const sizes = { viaDiameter: mm(0.4), viaDrill: mm(0.2) };
    const design = withRecord(twoSided(), "netClasses", "Default", sizes);
    expect(warnings(design)).toEqual([
      "Vias outside the board's limits are resized: class Default from 0.4/0.2 mm to 0.5/0.3 mm",
    ]);
    expect((await routed(design)).open).toBe(0);
  });

  test("spans must nest, and lie on the board", () => {
    const spans = ["F.Cu-In2.Cu", "In1.Cu-B.Cu", "F.Cu-In1.Cu", "F.Cu-In5.Cu"];
    const viaTypes = spans.map((span) => `0.6/0.3mm,${span}`);
    const four = revised(twoSided(), "setup", { copperLayers: 4 });
    expect(warnings(withRecord(four, "nets", "A", { viaTypes }))).toEqual([
      `Via ${viaTypes[1]} cannot be built beside one from F.Cu to In2.Cu; not used for: A`,
      `Via ${viaTypes[3]} ends on In5.Cu, which the board lacks; not used for: A`,
    ]);
  });
});

describe("tracks and layers", () => {
  const closing = (design, ...layers) =>
    revised(design, "setup", {
      layerUses: Object.fromEntries(layers.map((layer) => [layer, { noAutoroute: true }])),
    });

  test("a class under the minimum width is widened", async () => {
    const design = withClass(pair(), "A", 0.1, 0.2);
    expect(warnings(design)).toEqual([
      "Tracks under the minimum width are widened: class Own from 0.1 mm to 0.15 mm",
    ]);
    expect((await routed(design)).tracks.map(({ width }) => width)).toEqual([mm(0.15)]);
  });

  test("so is one with no width and no clearance, on a board with no minimum", async () => {
    const design = withClass(revised(pair(), "rules", { minTrackWidth: 0 }), "A", 0, 0);
    expect(warnings(design)).toEqual([expect.stringMatching(/from 0 mm to 0.127 mm$/)]);
    expect((await routed(design)).tracks.map(({ width }) => width)).toEqual([mm(0.127)]);
  });

  test("a pad or a whole net may be left no layer", async () => {
    const design = closing(twoSided(), "B.Cu");
    expect(warnings(design)).toEqual(["Pads on no layer that is open to their net: P4.1"]);
    const shut = withRecord(design, "nets", "A", { layers: ["B.Cu"] });
    expect(warnings(shut)).toEqual(["Nets that no layer is open to: A"]);
    expect((await routed(shut)).failures).toMatchObject([{ net: "A", reason: "no-layer" }]);
  });

  test("a board with no open layer is refused", () => {
    expect(() => surveyBoard(closing(pair(), ...BOTH))).toThrow("every copper layer is");
  });
});

describe("memory", () => {
  const wide = (side) => withPads(board(side, side), THROUGH, ["A", 5, 5], ["A", 90, 80]);

  test("a board that is too large is refused with the limit", () => {
    const design = revised(wide(2000), "setup", { copperLayers: 32 });
    expect(() => surveyBoard(design)).toThrow(
      new RegExp(`^a board of 2000 x 2000 mm, with 32 layers .* limit is ${memoryLimit()} MB$`),
    );
    expect(warnings(wide(1000))).toEqual([]);
    expect(() => surveyBoard(wide(1000), undefined, { memory: 200 })).toThrow("limit is 200 MB");
  });

  test("so is one with too many pads", () => {
    const pads = Array(200_000).fill(surfacePad("1", 0, 0));
    const design = withPart(board(), "U1", [5, 5], pads, {});
    expect(() => surveyBoard(design)).toThrow(/^a board of 200000 pads needs about \d+ MB/);
  });

  test("a larger board or a lower limit leaves room for fewer threads", () => {
    expect(threadsThatFit(pair(), 1000)).toBeGreaterThan(threadsThatFit(pair(), 400));
    expect(threadsThatFit(pair(), 1000)).toBeGreaterThan(3);
    expect(threadsThatFit(wide(1000), 1000)).toBe(1);
    expect(memoryLimit(1e12)).toBeLessThan(1e9);
  });

  test("each thread's pads count, and leave it less for maps", () => {
    const crowded = withPart(pair(), "U1", [20, 5], Array(2500).fill(surfacePad("1", 0, 0)), {});
    expect(threadsThatFit(crowded, 1000)).toBe(1);
    expect(memoryForMaps(crowded, 2, 2000)).toBeLessThan(memoryForMaps(pair(), 2, 2000) - 300);
  });
});
