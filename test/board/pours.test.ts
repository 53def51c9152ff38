import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { fillPours } from "../../src/board/pours/fill.ts";
import { applyChanges, revise } from "../../src/design/change.ts";
import { polygonHolds } from "../../src/geometry/polygon-edges.ts";
import { polygon, ringArea } from "../../src/geometry/shape.ts";
import { MM, mm } from "../../src/geometry/units.ts";
import {
  at,
  board,
  errorsOf,
  pour,
  rectangle,
  surfacePad,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../support/boards.ts";

const SQUARE = rectangle(5, 5, 25, 25);
const filled = async (design, monitor) =>
  applyChanges(design, await fillPours(design, "all", monitor));
const pieces = (design, id = "1") => design.fills.get(id).pieces;
const area = (design, id) =>
  pieces(design, id).reduce((sum, { outline }) => sum + ringArea(outline), 0) / MM ** 2;
const covers = (design, x, y, id) =>
  pieces(design, id).some(({ outline }) => polygonHolds(polygon(outline), at(x, y)));
const withPours = (design, ...pours) => withRecords(design, "pours", ...pours);
const withPin = (design, net, x, y, fields, more) =>
  withPart(
    design,
    `J${design.parts.size + 1}`,
    [x, y],
    [throughPad("1", 0, 0, fields)],
    { 1: net },
    more,
  );
const grounded = withPin(board(), "GND", 10, 10);
const ground = (design, fields, contour = SQUARE) =>
  filled(withPours(design, pour("GND", contour, fields)));
const back = (net, from, to) => track(net, from, to, { layer: "B.Cu" });

describe("clearance", () => {
  it("keeps the pour's own from other nets, and not much more", async () => {
    const design = await ground(withRecords(grounded, "vias", via("A", 20, 20)));
    expect([covers(design, 20.699, 20), covers(design, 20.71, 20)]).toEqual([false, true]);
  });

  it("stays on the board and off its cut-outs, by the edge clearance", async () => {
    const form = { kind: "rect", start: at(20, 10), end: at(30, 20) };
    const slotted = withRecords(grounded, "graphics", { layer: "Edge.Cuts", width: mm(0.1), form });
    const fields = { connection: "solid", clearance: mm(0.2), islands: "keep" };
    const design = await ground(slotted, fields, rectangle(-9, -9, 50, 50));
    expect(area(design)).toBeCloseTo(39.4 * 29.4 - (112 + Math.PI * 0.09), 0);
  });

  it("leaves out keep-outs, its own cut-outs and the boxes of text", async () => {
    const keepOut = { layers: ["*.Cu"], contours: [rectangle(20, 20, 22, 22)], bars: ["pours"] };
    const text = {
      text: "H   H",
      layer: "B.Cu",
      at: at(15, 15),
      angle: 0,
      size: at(2, 2),
      thickness: mm(0.2),
    };
    const cluttered = withRecords(withRecords(grounded, "keepOuts", keepOut), "texts", text);
    const design = await ground(cluttered, { contours: [SQUARE, rectangle(6, 20, 8, 22)] });
    expect([21, 7, 15].map((x) => covers(design, x, 21))).toEqual([false, false, true]);
    expect(covers(design, 15, 15)).toBe(false);
    expect(errorsOf(design)).toEqual([]);
  });

  it("comes closer to a via whose ring is dropped", async () => {
    const stack = applyChanges(grounded, [revise(grounded, "setup", { copperLayers: 4 })]);
    const lean = { dropUnused: "inner" };
    const drilled = withRecords(stack, "vias", via("A", 20, 20, lean), via("GND", 15, 15, lean));
    const design = await ground(drilled, { layers: ["In1.Cu"] });
    expect([covers(design, 20.49, 20), covers(design, 20.52, 20)]).toEqual([false, true]);
    expect(errorsOf(design)).toEqual([]);
  });

  it("leaves a dropped ring alone where it would come too near another net", async () => {
    const stack = applyChanges(grounded, [revise(grounded, "setup", { copperLayers: 4 })]);
    const drilled = withRecords(stack, "vias", via("GND", 15, 15, { dropUnused: "inner" }));
    const passing = track("A", [12, 15.6], [18, 15.6], { layer: "In1.Cu" });
    const design = await ground(withRecords(drilled, "tracks", passing), { layers: ["In1.Cu"] });
    expect(errorsOf(design).map(({ rule }) => rule)).toEqual(["open"]);
  });

  it("never breaks a rule, whatever lies in the way", async () => {
    const place = fc.integer({ min: 2000, max: 28000 }).map((um) => um / 1000);
    const spot = fc.tuple(place, place);
    const net = fc.constantFrom("GND", "VCC", "A", "");
    const pin = fc.tuple(
      net,
      spot,
      fc.integer({ min: 0, max: 359 }),
      fc.constantFrom("rect", "oval", "circle"),
    );
    const things = [
      fc.array(fc.tuple(net, spot, spot), { maxLength: 6 }),
      fc.array(pin, { minLength: 4 }),
    ];
    const property = fc.asyncProperty(...things, async (tracks, pins) => {
      let design = withRecords(board(), "tracks", ...tracks.map((ends) => back(...ends)));
      for (const [name, [x, y], angle, shape] of pins) {
        design = withPin(design, name, x, y, { angle, form: { shape, size: at(2.5, 1.5) } });
      }
      const triangle = [at(-3, 1), at(45, 9), at(11, 33)];
      design = await filled(withPours(design, pour("GND", SQUARE), pour("VCC", triangle)));
      // A pour rightly joins a track of its net that is itself shorted to another.
      const aboutPours = ({ rule, refs, message }) =>
        rule !== "open" &&
        !message.includes("hangs on") &&
        refs.some(({ table }) => table === "pours");
      expect(errorsOf(design).filter(aboutPours)).toEqual([]);
    });
    await fc.assert(property, { seed: 11, numRuns: 40 });
  });
});

describe("pads of its net", () => {
  /** Whether there is copper in the gap: on a diagonal, and straight to the right. */
  const inGap = (design) => [covers(design, 10.707, 10.707), covers(design, 11, 10)];
  const solid = { pourConnection: "solid" };

  it("get diagonal spokes if round, and straight ones otherwise", async () => {
    expect(inGap(await ground(grounded))).toEqual([true, false]);
    const oval = { form: { shape: "oval", size: at(1.6, 1.6) } };
    expect(inGap(await ground(withPin(board(), "GND", 10, 10, oval)))).toEqual([false, true]);
    expect(inGap(await ground(withPin(board(), "GND", 10, 10, { spokeAngle: 90 })))).toEqual([
      false,
      true,
    ]);
  });

  it("follow their own setting, then their footprint's, then the pour's", async () => {
    expect(inGap(await ground(grounded, { connection: "solid" }))).toEqual([true, true]);
    expect(inGap(await ground(grounded, { connection: "none", islands: "keep" }))).toEqual([
      false,
      false,
    ]);
    expect(inGap(await ground(withPin(board(), "GND", 10, 10, {}, solid)))).toEqual([true, true]);
    const own = withPin(board(), "GND", 10, 10, { pourConnection: "thermal" }, solid);
    expect(inGap(await ground(own))).toEqual([true, false]);
  });

  it("are relieved along a custom pad's outline, or round its hull", async () => {
    const arm = (x, y) => ({
      form: { kind: "line", start: at(0, 0), end: at(x, y) },
      width: mm(1),
    });
    const form = { shape: "circle", size: at(1.6, 1.6), primitives: [arm(6, 0), arm(0, 6)] };
    const custom = (clearHull) => ground(withPin(board(), "GND", 10, 10, { form, clearHull }));
    const [close, wide] = [await custom(false), await custom(true)];
    expect([covers(close, 12, 12), covers(wide, 12, 12)]).toEqual([true, false]);
    expect([covers(close, 16.7, 10), covers(close, 16.7, 10.3)]).toEqual([true, false]);
  });

  it("can have reliefs only where they have holes", async () => {
    const mixed = withPart(grounded, "R1", [20, 20, 0, "back"], [surfacePad("1", 0, 0)], {
      1: "GND",
    });
    const design = await ground(mixed, { connection: "thermal-holes" });
    expect([...inGap(design), covers(design, 20.7, 20.6)]).toEqual([true, false, true]);
  });

  it("keep spokes of just the minimum width, and none that lead nowhere", async () => {
    const cramped = withRecords(
      withPin(grounded, "GND", 20, 20),
      "tracks",
      back("A", [11.25, 8], [11.25, 12]),
    );
    const design = await ground(cramped, { spokeWidth: mm(0.2) });
    expect([covers(design, 10.707, 10.707), covers(design, 9.293, 10.707)]).toEqual([false, true]);
    expect(airlinesOf(design)).toEqual([]);
  });
});

describe("pieces", () => {
  const cut = withRecords(grounded, "tracks", back("A", [20, 2], [20, 28]));

  it("go if they reach no pad, unless they are to be kept or are large enough", async () => {
    const islands = async (setting) =>
      pieces(await ground(cut, { islands: setting })).filter(({ island }) => island).length;
    expect(await Promise.all(["remove", "keep", 80, 100].map(islands))).toEqual([0, 1, 1, 0]);
  });

  it("need more than a via, but may reach a pad through another pour", async () => {
    const stitched = withRecords(cut, "vias", via("GND", 23, 15));
    expect(covers(await ground(stitched), 23, 20)).toBe(false);
    const front = pour("GND", SQUARE, { layers: ["F.Cu"] });
    expect(covers(await filled(withPours(stitched, pour("GND", SQUARE), front)), 23, 20)).toBe(
      true,
    );
  });

  it("have no neck under the minimum width", async () => {
    const necked = withRecords(grounded, "tracks", back("A", [20, 2], [20, 24.3]));
    expect(covers(await ground(necked, { minWidth: mm(0.25) }), 23, 20)).toBe(true);
    expect(covers(await ground(necked, { minWidth: mm(0.3) }), 23, 20)).toBe(false);
  });

  it("are hatched within a rim, up to a limit of fineness", async () => {
    const hatch = { width: mm(1), gap: mm(1), angle: 45 };
    const design = await ground(grounded, { hatch });
    expect(area(design)).toBeGreaterThan(310);
    expect(area(design)).toBeLessThan(330);
    expect(pieces(design)).toHaveLength(1);
    const fine = { minWidth: 1000, hatch: { width: 1000, gap: 1000, angle: 0 } };
    await expect(ground(grounded, fine)).rejects.toThrow("over 250,000 openings");
  });

  it("have their corners chamfered or rounded", async () => {
    const smoothed = (kind) =>
      ground(grounded, { connection: "solid", smoothing: { kind, radius: mm(2) } });
    expect(area(await smoothed("chamfer"))).toBeCloseTo(392, 1);
    expect(area(await smoothed("fillet"))).toBeCloseTo(384 + 4 * Math.PI, 1);
  });
});

describe("overlapping pours", () => {
  const powered = withPin(grounded, "VCC", 30, 10);
  const both = (priority) =>
    withPours(powered, pour("GND", SQUARE), pour("VCC", rectangle(20, 5, 35, 25), { priority }));
  const owners = (design) => ["1", "2"].filter((id) => covers(design, 22, 15, id));

  it("go to the higher priority, and among equals to the older", async () => {
    const [higher, equal] = [await filled(both(1)), await filled(both(0))];
    expect([owners(higher), owners(equal)]).toEqual([["2"], ["1"]]);
    expect([...errorsOf(higher), ...errorsOf(equal)]).toEqual([]);
  });

  it("stay joined if they share a net, as a teardrop and its plane do", async () => {
    const settings = { priority: 30000, connection: "solid", clearance: 0, minWidth: 25_400 };
    const teardrop = pour("GND", [at(10, 9.3), at(13.1, 10.3), at(10, 10.7)], settings);
    const design = await filled(
      withPours(grounded, pour("GND", SQUARE, { connection: "none" }), teardrop),
    );
    expect(area(design, "2")).toBeCloseTo(2.17, 1);
    expect([covers(design, 12, 10.2, "1"), covers(design, 20, 20, "1")]).toEqual([false, true]);
  });

  it("keep what was finished after a stop, and leave the rest stale", async () => {
    let begun = 0;
    const design = await filled(both(1), { progress: () => begun++, stopped: () => begun > 1 });
    expect([...design.fills.keys()]).toEqual(["2"]);
    expect([...design.pours.values()].map(({ stale }) => stale)).toEqual([true, undefined]);
  });
});

describe("filling again", () => {
  const corners = () => rectangle(5, 5, 25, 25);
  const pouredOn = (design) =>
    withRecords(
      design,
      "pours",
      pour("GND", corners(), { layers: ["F.Cu", "B.Cu"], islands: "keep" }),
    );
  const outlinesOf = async (design) =>
    [...(await filled(design)).fills.values()].flatMap(({ pieces }) =>
      pieces.map((it) => it.outline),
    );

  it("redoes only the layer that another net's track has changed", async () => {
    const design = pouredOn(board());
    const [front, back] = await outlinesOf(design);
    const edit = (from) =>
      withRecords(
        from,
        "tracks",
        track("A", [10, 10], [20, 10]),
        track("GND", [10, 20], [20, 20], { layer: "B.Cu" }),
      );
    const again = await outlinesOf(edit(design));
    expect(again[0]).not.toEqual(front);
    expect(again[1]).toBe(back);
    expect(again).toEqual(await outlinesOf(pouredOn(edit(board()))));
  });
});
