import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { applyChanges, revise } from "../../../src/design/change.ts";
import { distance } from "../../../src/geometry/point.ts";
import { mm } from "../../../src/geometry/units.ts";
import { polish } from "../../../src/route/finish/polish.ts";
import { settle } from "../../../src/route/outcome.ts";
import { at, board, pour, rectangle, surfacePad, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { keepOut, pair, SURFACE, THROUGH, withClass, withPads } from "../support.ts";
import { blemishesOf } from "./blemishes.ts";
import { drawn, polished, seated } from "./support.ts";

const CLEAN = { acute: 0, skew: 0, crumbs: 0, stubs: 0, rightAngles: 0 };
const BACK = { layer: "B.Cu" };

const longest = (tracks) =>
  tracks.toSorted((a, b) => distance(b.start, b.end) - distance(a.start, a.end))[0];
const ofNet = (tracks, name) => tracks.filter(({ net }) => net === name);

describe("the measure of blemishes", () => {
  test("counts each kind", () => {
    const messy = drawn(pair(), "A", "5,15 12,15 9,12 20,12 20,11.95 30,13 35,15");
    const blemishes = blemishesOf(drawn(messy, "A", "35,15 35,20"));
    expect(blemishes).toMatchObject({ acute: 3, skew: 2, crumbs: 1, stubs: 1, corners: 5 });
  });
});

describe("pulling tight", () => {
  test.each([
    ["a staircase", "5,15 7,13 9,13 11,11 29,11 31,13 33,13 35,15"],
    ["a U-turn", "5,15 20,15 20,25 22,25 22,15 35,15"],
    ["skew legs and a crumb", "5,15 13,17.3 13.02,17.31 27,12.9 35,15"],
    ["a track that doubles back", "5,15 25,15 18,15 35,15"],
    ["a track that crosses itself", "5,15 25,15 25,10 20,10 20,20 30,20 35,15"],
  ])("makes one track of %s", async (_, path) => {
    const { tracks } = await polished(drawn(pair(), "A", path));
    expect(tracks.map(({ start, end }) => [start.y, end.y])).toEqual([[mm(15), mm(15)]]);
  });

  test("goes closely round an obstacle, but not at the bare clearance", async () => {
    const walled = withRecords(pair(), "keepOuts", keepOut(rectangle(18, 12, 22, 30)));
    const { after, tracks } = await polished(drawn(walled, "A", "5,15 5,3 35,3 35,15"));
    expect(blemishesOf(after)).toMatchObject({ ...CLEAN, corners: 2 });
    const space = mm(12 - 0.125) - Math.min(...tracks.map(({ start }) => start.y));
    expect(space).toBeGreaterThan(mm(0.05));
    expect(space).toBeLessThan(mm(0.3));
  });

  test("follows the angle of a turned board", async () => {
    const { after } = await polished(drawn(pair(), "A", "5,15 20,5 35,15"), { angle: 10 });
    expect(blemishesOf(after, 10)).toMatchObject({ ...CLEAN, corners: 1 });
  });

  test("adds no diagonal where the strategy has none", async () => {
    const pads = withPads(board(), THROUGH, ["A", 5, 5], ["A", 30, 20]);
    const design = drawn(pads, "A", "5,5 10,5 10,12 20,12 20,20 30,20");
    const { tracks } = await polished(design, { manner: { diagonals: false } });
    expect(tracks.map(({ start, end }) => start.x === end.x || start.y === end.y)).toEqual([
      true,
      true,
    ]);
  });

  test("leaves a tidy board's records alone", async () => {
    const pads = withPads(board(), THROUGH, ["A", 5, 5], ["A", 30, 10]);
    expect((await polished(drawn(pads, "A", "5,5 25,5 30,10"))).changes).toEqual([]);
  });
});

describe("entries", () => {
  const LONG = surfacePad("1", 0, 0, { form: { shape: "rect", size: at(0.6, 3) } });

  test("leave a long pad square to its edge", async () => {
    const design = withPads(withPads(board(), LONG, ["A", 10, 10]), THROUGH, ["A", 20, 20]);
    const { after, tracks } = await polished(drawn(design, "A", "10,10 20,20"));
    const first = tracks.find(({ start, end }) =>
      [start, end].some((tip) => distance(tip, at(10, 10)) === 0),
    );
    expect(first.start.x === first.end.x || first.start.y === first.end.y).toBe(true);
    expect(blemishesOf(after)).toMatchObject(CLEAN);
  });

  test("end a little off centre rather than jog", async () => {
    const pads = withPads(board(), SURFACE, ["A", 5, 15], ["A", 35, 15.04]);
    const { after, tracks } = await polished(drawn(pads, "A", "5,15 20,15 20.04,15.04 35,15.04"));
    expect(tracks).toHaveLength(1);
    expect(blemishesOf(after)).toMatchObject(CLEAN);
  });

  test("go straight into a large pad, side by side, and no deeper than need be", async () => {
    const large = surfacePad("1", 0, 0, { form: { shape: "rect", size: at(8, 8) } });
    const pads = withPads(
      withPads(board(), large, ["A", 20, 15]),
      SURFACE,
      ["A", 10, 13],
      ["A", 10, 17],
    );
    const { after, tracks } = await polished(drawn(pads, "A", "10,13 18,13 20,15 18,17 10,17"));
    expect(tracks.map(({ start, end }) => start.y - end.y)).toEqual([0, 0]);
    expect(blemishesOf(after).millimetres).toBeLessThan(14);
  });

  test("do not part at an acute angle", async () => {
    const pads = withPads(board(), THROUGH, ["A", 5, 15], ["A", 25, 15], ["A", 15, 5]);
    const { after } = await polished(drawn(pads, "A", "25,15 5,15 15,5"));
    expect(blemishesOf(after)).toMatchObject(CLEAN);
    expect(blemishesOf(after).millimetres).toBeLessThan(31);
  });
});

describe("joints", () => {
  const three = () => withPads(board(), THROUGH, ["A", 15, 25], ["A", 25, 25], ["A", 20, 5]);

  test.each([
    ["its trunk", {}],
    ["a locked track", { locked: true }],
  ])("a slanted branch slides along %s", async (_, fields) => {
    const trunk = drawn(three(), "A", "15,25 25,25", fields);
    const { after } = await polished(drawn(trunk, "A", "17,25 20,22 20,5"));
    expect(blemishesOf(after)).toMatchObject({ ...CLEAN, corners: 0, millimetres: 30 });
  });

  test("no fork is made where the strategy has none", async () => {
    const pads = withPads(board(), THROUGH, ["A", 5, 15], ["A", 25, 15], ["A", 15, 5]);
    const { tracks } = await polished(drawn(pads, "A", "25,15 5,15 15,5"), {
      manner: { branches: false },
    });
    const tips = tracks.flatMap(({ start, end }) => [start, end]);
    expect(tips.filter((tip) => distance(tip, at(5, 15)) < mm(0.8))).toHaveLength(2);
  });

  test("a via slides into line and keeps its own size", async () => {
    const underside = { ...SURFACE, layers: ["B.Cu"] };
    const pads = withPads(withPads(board(), SURFACE, ["A", 5, 15]), underside, ["A", 35, 15]);
    const path = drawn(drawn(pads, "A", "5,15 20,22"), "A", "20,22 35,15", BACK);
    const { after, vias } = await polished(
      withRecords(path, "vias", via("A", 20, 22, { diameter: mm(1.1) })),
    );
    expect(vias).toMatchObject([{ at: { y: mm(15) }, diameter: mm(1.1) }]);
    expect(blemishesOf(after)).toMatchObject({ ...CLEAN, corners: 0, millimetres: 30 });
  });

  test("two vias go when nothing is crossed, and stay when something is", async () => {
    const ends = drawn(drawn(pair(SURFACE), "A", "5,15 15,15"), "A", "25,15 35,15");
    const under = withRecords(
      drawn(ends, "A", "15,15 25,15", BACK),
      "vias",
      via("A", 15, 15),
      via("A", 25, 15),
    );
    expect((await polished(under)).vias).toHaveLength(0);
    const crossing = drawn(
      withPads(under, SURFACE, ["B", 20, 2], ["B", 20, 28]),
      "B",
      "20,2 20,28",
    );
    expect((await polished(crossing)).vias).toHaveLength(2);
  });

  test("a track that grazes a via of its net ends on it", async () => {
    const underside = { ...SURFACE, layers: ["B.Cu"] };
    const pads = withPads(withPads(board(), SURFACE, ["A", 20, 20], ["A", 5, 18.4]), underside, [
      "A",
      20,
      5,
    ]);
    const fannedOut = drawn(drawn(pads, "A", "20,20 20,18"), "A", "20,18 20,5", BACK);
    const design = withRecords(
      drawn(fannedOut, "A", "5,18.4 19.7,18.4 19.7,20"),
      "vias",
      via("A", 20, 18),
    );
    const { after } = await polished(design);
    expect(blemishesOf(after)).toMatchObject(CLEAN);
    expect(blemishesOf(after).millimetres).toBeLessThan(30.2);
  });

  test("loops, doubled tracks and stubs go", async () => {
    const twice = drawn(drawn(pair(), "A", "5,15 35,15"), "A", "10,15 30,15");
    const looped = drawn(drawn(twice, "A", "5,15 10,20 30,20 35,15", BACK), "A", "20,15 20,8");
    const { after, tracks } = await polished(withRecords(looped, "vias", via("A", 20, 8)));
    expect(tracks).toHaveLength(1);
    expect(blemishesOf(after)).toMatchObject({ ...CLEAN, vias: 0, millimetres: 30 });
  });
});

describe("spreading", () => {
  test("centres a track between two pads", async () => {
    const ends = withPads(board(), THROUGH, ["A", 5, 20], ["A", 35, 20]);
    const posts = withPads(ends, THROUGH, ["B", 20, 13.7], ["C", 20, 16.3]);
    const walled = withRecords(posts, "keepOuts", keepOut(rectangle(19.5, 16.5, 20.5, 30)));
    const { tracks } = await polished(drawn(walled, "A", "5,20 9.85,15.15 30.15,15.15 35,20"));
    expect(longest(tracks).start.y / mm(1)).toBeCloseTo(15, 2);
  });

  test("eases apart tracks at the bare clearance, at no cost in length", async () => {
    const pads = withPads(
      board(),
      THROUGH,
      ["A", 5, 5],
      ["A", 35, 25],
      ["B", 5, 25],
      ["B", 25, 25],
    );
    const neighbour = drawn(pads, "B", "5,25 14.75,15.25 22,15.25 25,25", { locked: true });
    const walled = withRecords(neighbour, "keepOuts", keepOut(rectangle(16, 0, 30, 12)));
    const design = drawn(walled, "A", "5,5 14.8,14.8 24.8,14.8 35,25");
    const { after, tracks } = await polished(design);
    const level = ofNet(tracks, "A").find(({ start, end }) => start.y === end.y);
    expect(mm(14.8) - level.start.y).toBeGreaterThan(mm(0.1));
    expect(blemishesOf(after).millimetres).toBeCloseTo(blemishesOf(design).millimetres, 4);
  });
});

describe("widening", () => {
  const squeezed = () => {
    const posts = withPads(
      withClass(pair(), "A", 1, 0.2),
      THROUGH,
      ["B", 20, 13.7],
      ["C", 20, 16.3],
    );
    const walls = [rectangle(19, 0, 21, 13), rectangle(19, 17, 21, 30)].map((each) =>
      keepOut(each),
    );
    return withRecords(posts, "keepOuts", ...walls);
  };

  test("leaves a neck only as long and as narrow as the pads force", async () => {
    const wide = drawn(squeezed(), "A", "5,15 8,15", { width: mm(1) });
    const { tracks } = await polished(drawn(wide, "A", "8,15 35,15", { width: mm(0.2) }));
    const necks = tracks.filter(({ width }) => width < mm(1));
    expect(necks).toMatchObject([{ width: mm(0.6) }]);
    expect(distance(necks[0].start, necks[0].end) / mm(1)).toBeCloseTo(1.5, 1);
  });

  test("leaves the width of a track that is narrow all along", async () => {
    const { tracks } = await polished(
      drawn(squeezed(), "A", "5,15 9,11 13,15 35,15", { width: mm(0.3) }),
    );
    expect(tracks).toMatchObject([{ width: mm(0.3) }]);
  });
});

describe("what it must not do", () => {
  const detour = () => drawn(pair(), "A", "5,15 15,5 25,5 35,15");

  test("break a rule that holds only in an area", async () => {
    const area = { ...keepOut(rectangle(15, 12, 25, 20), ["F.Cu"], []), name: "HV" };
    const design = withPads(withRecords(detour(), "keepOuts", area), SURFACE, ["B", 20, 17]);
    const special = { areas: { HV: { clearance: mm(3) } } };
    const { after } = await polished(applyChanges(design, [revise(design, "rules", { special })]));
    expect(blemishesOf(after).millimetres).toBeLessThan(blemishesOf(design).millimetres);
    expect(blemishesOf(after).millimetres).toBeGreaterThan(30);
  });

  test("cut a pour apart, while it still polishes elsewhere", async () => {
    const pads = withPads(
      detour(),
      SURFACE,
      ["GND", 20, 9],
      ["GND", 20, 20],
      ["B", 5, 27],
      ["B", 35, 27],
    );
    const poured = withRecords(
      pads,
      "pours",
      pour("GND", rectangle(17, 7, 23, 22), { layers: ["F.Cu"] }),
    );
    const design = drawn(poured, "B", "5,27 20,29 35,27");
    const { job } = await seated(design);
    polish(job, { angle: 0 });
    expect(airlinesOf((await settle(job)).design)).toHaveLength(1);
    const { after, tracks } = await polished(design);
    expect(airlinesOf(after)).toEqual([]);
    expect(ofNet(tracks, "B")).toHaveLength(1);
  });

  test("take a via out of the plane that it serves", async () => {
    const pads = withPads(withPads(board(), SURFACE, ["GND", 5, 15]), THROUGH, ["GND", 30, 15]);
    const plane = withRecords(pads, "pours", pour("GND", rectangle(12, 2, 38, 28)));
    const design = withRecords(drawn(plane, "GND", "5,15 20,15"), "vias", via("GND", 20, 15));
    const { after, vias } = await polished(applyChanges(design, await fillPours(design, "all")));
    expect(airlinesOf(after)).toEqual([]);
    expect(vias[0].at.x).toBeLessThan(mm(14));
  });

  test("widen a track where an area asks for narrow ones", async () => {
    const area = { ...keepOut(rectangle(15, 12, 25, 20), ["F.Cu"], []), name: "Fine" };
    const ends = drawn(drawn(pair(), "A", "5,15 15,15"), "A", "25,15 35,15");
    const design = withRecords(
      drawn(ends, "A", "15,15 25,15", { width: mm(0.15) }),
      "keepOuts",
      area,
    );
    const special = { areas: { Fine: { trackWidth: mm(0.15) } } };
    const { tracks } = await polished(applyChanges(design, [revise(design, "rules", { special })]));
    const within = tracks.filter(({ start, end }) => start.x < mm(20) !== end.x < mm(20));
    expect(within).toMatchObject([{ width: mm(0.15) }]);
  });

  test("leave a bridge between two pieces of a pour looking like a stub", async () => {
    const pads = withPads(board(), THROUGH, ["GND", 5, 15], ["GND", 35, 15]);
    const ditch = withRecords(
      pads,
      "keepOuts",
      keepOut(rectangle(19, 0, 21, 30), ["F.Cu"], ["pours"]),
    );
    const poured = withRecords(
      ditch,
      "pours",
      pour("GND", rectangle(1, 1, 39, 29), { layers: ["F.Cu"] }),
    );
    const { after } = await polished(drawn(poured, "GND", "18,15 20,17 22,15"));
    expect(blemishesOf(after)).toMatchObject({ ...CLEAN, millimetres: 4 });
  });

  test("end a track off the copper of a pad with a notch", async () => {
    const outline = [
      [-2, -2],
      [2, -2],
      [2, 0.2],
      [-0.5, 0.2],
      [-0.5, 0.6],
      [2, 0.6],
      [2, 2],
      [-2, 2],
    ];
    const primitives = [
      {
        form: { kind: "polygon", corners: outline.map(([x, y]) => at(x, y)) },
        width: 0,
        filled: true,
      },
    ];
    const notched = surfacePad("1", 0, 0, {
      form: { shape: "circle", size: at(0.1, 0.1), primitives },
    });
    const design = withPads(withPads(board(), notched, ["A", 10, 15]), SURFACE, ["A", 30, 15.4]);
    const { after } = await polished(drawn(design, "A", "10,15 11,15 11.4,15.4 30,15.4"));
    expect(airlinesOf(after)).toEqual([]);
  });

  test("go on after a stop", async () => {
    const monitor = { progress() {}, stopped: () => true };
    expect((await polished(detour(), { monitor })).changes).toEqual([]);
  });
});

test("the optimiser's keys tidy the board in one step of undo", async () => {
  const design = drawn(pair(), "A", "5,15 12,15 9,12 20,12 20,11.95 30,13 35,15");
  const editor = await editing(design);
  await editor.press("ata");
  expect(blemishesOf(editor.design)).toMatchObject({ ...CLEAN, corners: 0, millimetres: 30 });
  await editor.press("u");
  expect(editor.design.tracks).toEqual(design.tracks);
});
