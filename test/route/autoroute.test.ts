import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copperOf } from "../../src/board/copper.ts";
import { applyChanges, revise } from "../../src/design/change.ts";
import { touching } from "../../src/geometry/distance.ts";
import { distance, samePoint } from "../../src/geometry/point.ts";
import { mm } from "../../src/geometry/units.ts";
import {
  at,
  board,
  pour,
  rectangle,
  surfacePad,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../support/boards.ts";
import {
  BOTH,
  costs,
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

const degrees = (from, to) => (Math.atan2(from.y - to.y, to.x - from.x) * 180) / Math.PI;

describe("what it lays", () => {
  test("two pads in line get one straight track", async () => {
    const { tracks, open, vias, length, notes } = await routed(pair());
    expect({ open, vias, length, notes }).toEqual({ open: 0, vias: 0, length: mm(30), notes: [] });
    expect(tracks).toHaveLength(1);
  });

  test("pads off the grid are met in the middle, with one corner", async () => {
    const design = withPads(board(), THROUGH, ["A", 5.0137, 5.071], ["A", 31.3331, 17.777]);
    const { tracks } = await routed(design);
    expect(tracks).toHaveLength(2);
    const ends = tracks.flatMap(({ start, end }) => [start, end]);
    expect(ends).toEqual(expect.arrayContaining([at(5.0137, 5.071), at(31.3331, 17.777)]));
  });

  test.each([0, 17])(
    "a crossed bus at %i degrees has clean corners and no vias in pads",
    async (angle) => {
      const { tracks, open, vias, after, added } = await routed(
        crossedBus(angle),
        costs({ viaCost: 5 }),
      );
      expect(open).toBe(0);
      expect(vias).toBeGreaterThan(0);
      for (const { start, end } of tracks.filter(
        (one) => distance(one.start, one.end) > mm(0.01),
      )) {
        const eighths = (degrees(start, end) - angle) / 45;
        expect(eighths).toBeCloseTo(Math.round(eighths), 2);
      }
      for (const one of tracks) {
        const next = tracks.find(
          ({ layer, start }) => layer === one.layer && samePoint(start, one.end),
        );
        const turn = next ? degrees(one.start, one.end) - degrees(next.start, next.end) : 0;
        expect(Math.cos((turn * Math.PI) / 180)).toBeGreaterThan(-0.01);
      }
      const pads = copperOf(after).flatMap(({ pad }) => pad?.shapes ?? []);
      const rings = added.flatMap(({ hole, shapes }) => (hole ? shapes.get("F.Cu") : []));
      expect(touching(rings, pads)).toBe(false);
    },
  );

  test("each net has the sizes of its class", async () => {
    const { tracks, open } = await routed(withClass(crossedBus(), "D3", 0.5, 0.3));
    expect(open).toBe(0);
    for (const { net, width } of tracks) expect(width).toBe(net === "D3" ? mm(0.5) : mm(0.25));
  });

  test("a wide track necks down at a fine pad, and only there", async () => {
    const row = withRow(board(), "U1", [10, 10], 0.5, at(0.3, 1.5), ["X", "Y", "VCC", "Z", "W"]);
    const { tracks, open } = await routed(
      withClass(withPads(row, THROUGH, ["VCC", 30, 20]), "VCC", 1, 0.2),
    );
    expect(open).toBe(0);
    const necks = tracks.filter(({ width }) => width < mm(1));
    expect(necks.length).toBeGreaterThan(0);
    for (const { start, end, width } of necks) {
      expect(width).toBeGreaterThanOrEqual(mm(0.15));
      for (const tip of [start, end]) expect(distance(tip, at(11, 10))).toBeLessThan(mm(2));
    }
  });

  test("it finds the one line through a row of pins", async () => {
    const pins = Array.from({ length: 11 }, (_, pin) => throughPad(String(pin + 1), 0, pin * 2.54));
    const fence = withPart(board(20, 27.5), "J1", [10.013, 1.07], pins, {});
    const design = withClass(withPads(fence, THROUGH, ["A", 3, 13], ["A", 17, 14]), "A", 0.5, 0.21);
    expect((await routed(design)).open).toBe(0);
  });

  test("a wide track necks down to pass a row of pins, and is wide elsewhere", async () => {
    const pins = Array.from({ length: 11 }, (_, pin) => throughPad(String(pin + 1), 0, pin * 2.54));
    const fence = withPart(board(20, 27.5), "J1", [10, 1.07], pins, {});
    const design = withClass(withPads(fence, THROUGH, ["A", 3, 13], ["A", 17, 14]), "A", 1, 0.2);
    const { open, tracks } = await routed(design);
    expect(open).toBe(0);
    const necks = tracks.filter(({ width }) => width < mm(1));
    expect(Math.min(...necks.map(({ width }) => width))).toBeGreaterThanOrEqual(mm(0.4));
    for (const { x } of necks.flatMap(({ start, end }) => [start, end])) {
      expect(Math.abs(x - mm(10))).toBeLessThan(mm(1.6));
    }
  });

  test("wide tracks from neighbouring fine pads share the room", async () => {
    const row = withRow(board(), "U1", [10, 10], 0.5, at(0.2, 1.5), ["A", "B"]);
    const pads = withPads(row, THROUGH, ["A", 5, 20], ["B", 15, 20]);
    const { open, tracks } = await routed(
      withClass(withClass(pads, "A", 0.4, 0.15), "B", 0.4, 0.15),
    );
    expect(open).toBe(0);
    expect(new Set(tracks.map(({ width }) => width))).toEqual(new Set([mm(0.35), mm(0.4)]));
  });

  test("it goes through inner layers when the outer ones are barred", async () => {
    const walled = withRecords(pair(SURFACE), "keepOuts", keepOut(rectangle(18, -1, 22, 31)));
    const design = applyChanges(walled, [revise(walled, "setup", { copperLayers: 32 })]);
    const { open, vias, tracks } = await routed(design);
    expect({ open, vias }).toEqual({ open: 0, vias: 2 });
    expect(tracks.some(({ layer }) => layer.startsWith("In"))).toBe(true);
  });

  test("a board of a square metre is routed within the memory limit", async () => {
    const design = withPads(board(1000, 1000), THROUGH, ["A", 5, 5], ["A", 990, 800]);
    expect((await routed(design)).open).toBe(0);
  });
});

describe("what it keeps clear of", () => {
  const square = { kind: "rect", start: at(17, 10), end: at(23, 20) };
  const hole = throughPad("", 0, 0, { kind: "hole", drill: at(5, 5) });
  const lettering = { text: "REV B", at: at(20, 15), angle: 0, size: at(2, 2), thickness: mm(0.3) };
  const inTheWay = {
    "a cut-out": (design) =>
      withRecords(design, "graphics", { layer: "Edge.Cuts", width: 0, form: square }),
    "a keep-out": (design) => withRecords(design, "keepOuts", keepOut(rectangle(17, 10, 23, 20))),
    "a bare hole": (design) => withPads(design, hole, ["", 20, 15]),
    "a pad's own clearance": (design) =>
      withPads(design, { ...THROUGH, clearance: mm(3) }, ["B", 20, 17.5]),
    "a drawing on copper": (design) =>
      withRecords(
        design,
        "graphics",
        ...BOTH.map((layer) => ({ layer, width: mm(0.2), form: square })),
      ),
    "text on copper": (design) =>
      withRecords(design, "texts", ...BOTH.map((layer) => ({ ...lettering, layer }))),
  };

  test.each(Object.keys(inTheWay))("%s", async (name) => {
    const { open, length } = await routed(inTheWay[name](pair()));
    expect(open).toBe(0);
    expect(length).toBeGreaterThan(mm(30));
  });

  test("both sides of a net tie are routed", async () => {
    const form = { shape: "circle", size: at(0.5, 0.5) };
    const pads = [surfacePad("1", -0.5, 0, { form }), surfacePad("2", 0.5, 0, { form })];
    const bridge = {
      layer: "F.Cu",
      width: mm(0.5),
      form: { kind: "line", start: at(-0.5, 0), end: at(0.5, 0) },
    };
    const more = { graphics: [bridge], netTies: [["1", "2"]] };
    const tie = withPart(board(), "NT1", [20, 15], pads, { 1: "A", 2: "B" }, more);
    expect((await routed(withPads(tie, THROUGH, ["A", 5, 10], ["B", 35, 20]))).open).toBe(0);
  });
});

describe("pours", () => {
  const withGround = (design) => withRecords(design, "pours", pour("GND", rectangle(1, 1, 39, 29)));

  test("a surface pad reaches the plane by one via", async () => {
    const design = withGround(withPads(board(), SURFACE, ["GND", 5, 5], ["GND", 35, 25]));
    const { open, vias, length } = await routed(design);
    expect({ open, vias }).toEqual({ open: 0, vias: 2 });
    expect(length).toBeLessThan(mm(4));
  });

  test("pads that the pour joins need no track", async () => {
    const design = withGround(withPads(board(), THROUGH, ["GND", 5, 5], ["GND", 35, 25]));
    const { open, tracks } = await routed(design);
    expect({ open, tracks }).toEqual({ open: 0, tracks: [] });
  });

  test("a pour that a new track cuts in two is joined again", async () => {
    const onBack = surfacePad("1", 0, 0, { layers: ["B.Cu"] });
    const cutting = withPads(board(), onBack, ["A", 20, 1.2], ["A", 20, 28.8]);
    const design = withGround(withPads(cutting, THROUGH, ["GND", 5, 15], ["GND", 35, 15]));
    const { open, tracks } = await routed(design);
    expect(open).toBe(0);
    expect(tracks.some(({ net, layer }) => net === "GND" && layer === "F.Cu")).toBe(true);
    const filled = (await routed(design, { nets: [] })).after;
    const { notes } = await routed(filled, { nets: ["A"] });
    expect(notes).toEqual(["Joined again, where the new tracks cut a pour apart: GND"]);
  });
});

describe("routing that is there", () => {
  test("stays, and is a target", async () => {
    const old = track("A", [5, 15], [35, 15]);
    const design = withRecords(withPads(pair(), THROUGH, ["A", 20, 25]), "tracks", old);
    const { tracks, open, length } = await routed(design);
    expect(open).toBe(0);
    expect(tracks).toContain(old);
    expect(length).toBeLessThan(mm(10.5));
  });

  test("is lifted by afresh, unless it is locked", async () => {
    const [locked, loose] = [
      track("A", [5, 15], [9, 15], { locked: true }),
      track("A", [35, 15], [35, 2]),
    ];
    const { tracks, open } = await routed(withRecords(pair(), "tracks", locked, loose), {
      afresh: true,
    });
    expect(open).toBe(0);
    expect(tracks).toContain(locked);
    expect(tracks).not.toContain(loose);
  });

  test("only the chosen nets are lifted and routed", async () => {
    const other = track("D1", [2, 2], [5, 2]);
    const design = withRecords(crossedBus(), "tracks", other);
    const { tracks, open } = await routed(design, { afresh: true, nets: ["D2"] });
    expect(open).toBe(0);
    expect(tracks.filter(({ net }) => net !== "D2")).toEqual([other]);
  });
});

test("scattered parts at any angle get only legal copper", async () => {
  const part = fc.record({
    x: fc.integer({ min: 0, max: 20_000 }),
    y: fc.integer({ min: 0, max: 15_000 }),
    angle: fc.integer({ min: 0, max: 359 }),
    side: fc.constantFrom("front", "back"),
    pad: fc.constantFrom(surfacePad, throughPad),
    nets: fc.array(fc.constantFrom("A", "B", "C", "D", ""), { minLength: 2, maxLength: 2 }),
  });
  const add = (design, { x, y, angle, side, pad, nets }, index) =>
    withPart(
      design,
      `R${index}`,
      [x / 1000, y / 1000, angle, side],
      [pad("1", -1, 0), pad("2", 1, 0)],
      { 1: nets[0], 2: nets[1] },
    );
  let laid = 0;
  const property = fc.asyncProperty(
    fc.array(part, { minLength: 4, maxLength: 10 }),
    async (parts) => {
      const { added, notes, open } = await routed(
        withClass(parts.reduce(add, board(20, 15)), "A", 0.6, 0.3),
      );
      expect(notes).toHaveLength(open);
      laid += added.length;
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 15 });
  expect(laid).toBeGreaterThan(100);
});
