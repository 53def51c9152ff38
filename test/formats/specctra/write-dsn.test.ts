import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { copperOf } from "../../../src/board/copper.ts";
import { keepOutsOf } from "../../../src/board/keep-outs.ts";
import { padsByNet } from "../../../src/board/nets.ts";
import { outlineOf } from "../../../src/board/outline.ts";
import { placePour } from "../../../src/board/pours/order.ts";
import { clearanceBetween, routingSizes } from "../../../src/board/rules.ts";
import { applyChanges, put, revise } from "../../../src/design/change.ts";
import { emptyDesign } from "../../../src/design/design.ts";
import { DEFAULT_NET_CLASS } from "../../../src/design/settings.ts";
import { difference, offset, regionArea, regionOf, union } from "../../../src/geometry/clip.ts";
import { touching } from "../../../src/geometry/distance.ts";
import { dot } from "../../../src/geometry/shape.ts";
import { mm } from "../../../src/geometry/units.ts";
import {
  at,
  board,
  pour,
  rectangle,
  surfacePad,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { exported, twoNets } from "./exchange.ts";

const revised = (design, section, fields) =>
  applyChanges(design, [revise(design, section, fields)]);
const withOne = (design, table, id, record) =>
  applyChanges(design, [put(design, table, id, record)]);
const edge = (x0, y0, x1, y1) => ({
  layer: "Edge.Cuts",
  width: mm(0.1),
  form: { kind: "rect", start: at(x0, y0), end: at(x1, y1) },
});

const isBarred = (design, x, y, { layer = "F.Cu", what = "tracks" } = {}) =>
  keepOutsOf(design).some(
    ({ layers, bars, shapes }) =>
      layers.includes(layer) && bars.includes(what) && touching([dot(at(x, y))], shapes),
  );

describe("pads", () => {
  const length = fc.integer({ min: mm(0.6), max: mm(3) });
  const size = fc.record({ x: length, y: length });
  const bar = { form: { kind: "line", start: at(0, 0), end: at(2, 1) }, width: mm(0.4) };
  const form = fc.oneof(
    fc.record({
      shape: fc.constantFrom("circle", "oval", "rect"),
      size,
      offset: fc.constantFrom(undefined, at(0.1, -0.05)),
    }),
    size.map((each) => ({ shape: "rect", size: each, cornerRatio: 0.25 })),
    size.map((each) => ({
      shape: "rect",
      size: each,
      chamfer: { ratio: 0.3, corners: ["top-left"] },
    })),
    size.map((each) => ({ shape: "trapezoid", size: each, delta: at(0.3, 0) })),
    size.map((each) => ({ shape: "circle", size: each, primitives: [bar] })),
  );
  const angle = fc.constantFrom(0, 90, 180, 33.3, 201);
  const regionOn = (design, layer, side) =>
    union(
      regionOf(
        copperOf(design).flatMap(({ shapes }) => shapes.get(layer) ?? []),
        { side, tolerance: 100 },
      ),
    );

  it("cover their copper closely, at any angle, on either side and on every layer", async () => {
    const cases = fc.tuple(form, form, angle, angle, fc.constantFrom("front", "back"));
    const property = fc.asyncProperty(cases, async ([outer, inner, padAngle, partAngle, side]) => {
      const pads = [
        surfacePad("1", -4, 1, { form: outer, angle: padAngle }),
        throughPad("2", 4, 2, {
          form: outer,
          layerForms: { "In1.Cu": inner },
          drill: at(0.1, 0.1),
        }),
      ];
      const four = revised(revised(board(), "setup", { copperLayers: 4 }), "rules", {
        holeClearance: 0,
      });
      const design = withPart(four, "U1", [20, 15, partAngle, side], pads, { 1: "A", 2: "A" });
      const { seen } = await exported(design);
      for (const layer of ["F.Cu", "In1.Cu", "In2.Cu", "B.Cu"]) {
        const beyond = (a, b, margin) =>
          regionArea(
            difference(regionOn(a, layer, "inside"), offset(regionOn(b, layer, "outside"), margin)),
          );
        expect(regionArea(regionOn(design, layer, "inside"))).toBeGreaterThan(0);
        expect(beyond(design, seen, 5)).toBe(0);
        expect(beyond(seen, design, 5000)).toBe(0);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });

  it("keep their nets whatever they, their parts and their nets are called", async () => {
    const name = fc.constantFrom(
      "A",
      "a",
      "A-1",
      "1",
      "",
      "x y",
      '5"',
      "(b)",
      "#c",
      "Ω",
      "A@2",
      "l\nm",
      "-",
    );
    const part = fc.tuple(name, name, name, name);
    const property = fc.asyncProperty(
      fc.array(part, { minLength: 2, maxLength: 5 }),
      async (parts) => {
        let design = board();
        parts.forEach(([reference, number, net, otherNet], index) => {
          const pads = [throughPad(number, 0, 0), throughPad(number, 0, 5)];
          design = withPart(design, `P${index}`, [5 + 5 * index, 5], pads, {
            [number]: net,
            [`${number}#2`]: otherNet,
          });
          design = withOne(design, "parts", String(index + 1), {
            ...design.parts.get(String(index + 1)),
            reference,
          });
        });
        const groups = (each) =>
          [...padsByNet(each).values()]
            .map((pads) =>
              pads
                .map(({ center }) => `${center.x},${center.y}`)
                .sort()
                .join(" "),
            )
            .sort();
        expect(groups((await exported(design)).seen)).toEqual(groups(design));
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });

  it("grow where a thin ring would let tracks too near the hole", async () => {
    const pads = [throughPad("1", 0, 0, { drill: at(1.5, 1.5) })];
    const design = withPart(
      revised(board(), "rules", { holeClearance: mm(0.5) }),
      "J1",
      [5, 5],
      pads,
      { 1: "A" },
    );
    const [{ box }] = copperOf((await exported(design)).seen);
    expect((box.maxX - box.minX) / mm(1)).toBeCloseTo(1.5 + 2 * (0.5 - 0.2), 1);
  });
});

describe("obstacles", () => {
  it("include a bare hole with the room that it needs", async () => {
    const hole = throughPad("", 0, 0, { kind: "hole", drill: at(3, 3) });
    const { seen } = await exported(withPart(board(), "H1", [10, 10], [hole], {}));
    expect([isBarred(seen, 11.74, 10, { layer: "B.Cu" }), isBarred(seen, 11.76, 10)]).toEqual([
      true,
      false,
    ]);
  });

  it("include lettering and drawings on copper, but not what a drawing encloses", async () => {
    const text = {
      text: "REV A",
      layer: "B.Cu",
      at: at(10, 20),
      angle: 0,
      size: at(1, 1),
      thickness: mm(0.15),
    };
    const design = withRecords(withRecords(board(), "texts", text), "graphics", {
      ...edge(20, 10, 30, 20),
      layer: "F.Cu",
    });
    const { seen } = await exported(design);
    expect([isBarred(seen, 10, 20, { layer: "B.Cu" }), isBarred(seen, 10, 20)]).toEqual([
      true,
      false,
    ]);
    expect([isBarred(seen, 20.24, 15), isBarred(seen, 20.26, 15), isBarred(seen, 25, 15)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("include cut-outs and the room at every edge", async () => {
    const { seen } = await exported(withRecords(board(), "graphics", edge(10, 10, 14, 14)));
    expect(outlineOf(seen).areas.map(({ holes }) => holes.length)).toEqual([1]);
    expect([0.29, 0.31, 9.69, 9.71].map((x) => isBarred(seen, x, 12))).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  it("include what lies between two boards", async () => {
    const { seen } = await exported(withRecords(board(), "graphics", edge(50, 0, 70, 30)));
    expect([20, 45, 60].map((x) => isBarred(seen, x, 15))).toEqual([false, true, false]);
  });

  it("include a round keep-out as a circle", async () => {
    const circle = [
      { ...at(8, 10), mid: at(10, 8) },
      { ...at(12, 10), mid: at(10, 12) },
    ];
    const keepOut = { layers: ["F.Cu"], contours: [circle], bars: ["tracks"] };
    const { text } = await exported(withRecords(board(), "keepOuts", keepOut));
    expect(text).toMatch(/\(wire_keepout "" \(circle F.Cu 400\d/);
  });

  it("include keep-outs for what they bar, also outside their border", async () => {
    const design = withRecords(
      board(),
      "keepOuts",
      { layers: ["F.Cu"], contours: [rectangle(10, 10, 14, 14)], bars: ["vias"] },
      {
        layers: ["B.Cu"],
        contours: [rectangle(5, 5, 35, 25)],
        bars: ["autorouter"],
        outside: true,
      },
    );
    const { seen } = await exported(design);
    expect([isBarred(seen, 12, 12, { what: "vias" }), isBarred(seen, 12, 12)]).toEqual([
      true,
      false,
    ]);
    expect([3, 20].map((x) => isBarred(seen, x, 15, { layer: "B.Cu" }))).toEqual([true, false]);
  });
});

it("cuts a plane back from a higher pour and from a pad that it does not join", async () => {
  const lone = [throughPad("1", 0, 0, { pourConnection: "none" })];
  const design = withRecords(
    withPart(twoNets(), "J3", [33, 25], lone, { 1: "A" }),
    "pours",
    pour("A", rectangle(0, 0, 40, 30)),
    pour("B", rectangle(2, 12, 28, 18), { priority: 1 }),
  );
  const { seen } = await exported(design);
  const netsAt = (x, y) =>
    [...seen.pours].flatMap(([id, each]) =>
      touching([dot(at(x, y))], placePour(seen, id, each).shapes) ? each.net : [],
    );
  expect([netsAt(15, 5), netsAt(15, 15), netsAt(33, 25)]).toEqual([["A"], ["B"], []]);
});

it("carries classes, the rules of single nets and pairs of classes", async () => {
  const power = {
    ...DEFAULT_NET_CLASS,
    trackWidth: mm(0.6),
    clearance: mm(0.3),
    viaDiameter: mm(1),
    viaDrill: mm(0.6),
  };
  let design = withOne(twoNets(), "netClasses", "Power", power);
  design = withOne(design, "nets", "A", { netClass: "Power" });
  design = withOne(design, "nets", "B", { trackWidth: mm(0.4), layers: ["B.Cu"], priority: 5 });
  design = revised(design, "rules", {
    special: { classPairs: [{ a: "Power", b: "Default", clearance: mm(1) }] },
  });
  const { seen } = await exported(design);
  for (const net of ["A", "B"]) expect(routingSizes(seen, net)).toEqual(routingSizes(design, net));
  expect(seen.nets.get("B")).toMatchObject({ layers: ["B.Cu"], priority: 5 });
  expect(clearanceBetween(seen, { kind: "track", net: "A" }, { kind: "track", net: "B" })).toBe(
    mm(1),
  );
  expect(seen.rules).toMatchObject({ minTrackWidth: mm(0.15), edgeClearance: mm(0.3) });
});

it("protects locked wiring, fixes wrong wiring and keeps the span of a via", async () => {
  let design = withRecords(
    revised(twoNets(), "setup", { copperLayers: 4 }),
    "tracks",
    track("A", [5, 5], [9, 5]),
    track("A", [9, 5], [12, 5], { locked: true }),
    track("B", [5, 15], [9, 15], { wrong: true }),
  );
  design = withRecords(design, "vias", via("A", 12, 5, { to: "In1.Cu" }));
  const { text, seen } = await exported(design);
  expect(text).toContain("(wire (path F.Cu 250 5000 -5000 9000 -5000) (net A) (type route))");
  expect(text).toContain("(wire (path F.Cu 250 9000 -5000 12000 -5000) (net A) (type protect))");
  expect(text).toContain("(wire (path F.Cu 250 5000 -15000 9000 -15000) (type fix))");
  expect([...seen.vias.values()]).toEqual([...design.vias.values()]);
});

it("says what it cannot carry, and nothing about a plain board", async () => {
  expect((await exported(twoNets())).notes).toEqual([]);
  let design = withPart(twoNets(), "J3", [15, 25], [throughPad("1", 0, 0)], { 1: '5"' });
  const second = design.parts.get("2");
  design = withOne(design, "parts", "2", {
    ...second,
    placement: { ...second.placement, waiting: true },
  });
  design = revised(design, "rules", { special: { areas: { BGA: { clearance: mm(0.1) } } } });
  const { notes, seen } = await exported(design);
  expect(notes).toEqual([
    "Parts that are not on the board yet are left out: J2.",
    `Some nets go by other names in the file: 5" as 5''.`,
    "The rules of areas are left out: BGA.",
  ]);
  expect(seen.parts.size).toBe(2);
});

it("refuses a board without an outline", async () => {
  await expect(exported(emptyDesign())).rejects.toThrow(
    "b.dsn: a router needs an outline, but the board has no outline",
  );
});
