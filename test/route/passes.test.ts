import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { checkBoard } from "../../src/board/checks/index.ts";
import { placedPads } from "../../src/board/placed-part.ts";
import { applyChanges, put } from "../../src/design/change.ts";
import { boxAround } from "../../src/geometry/box.ts";
import { groupBy } from "../../src/geometry/group.ts";
import { rotate, subtract } from "../../src/geometry/point.ts";
import { mm } from "../../src/geometry/units.ts";
import { sweepWindows } from "../../src/route/passes/sweep.ts";
import { at, board, pour, rectangle, track, via, withRecords } from "../support/boards.ts";
import { arrayBoard, memoryBoard, names, pass, routedBy } from "./pass-boards.ts";
import { keepOut, pair, routed, SURFACE, THROUGH, withPads, withRow } from "./support.ts";

const dangling = (design) =>
  checkBoard(design).filter(({ rule }) => ["stub", "dangling-via"].includes(rule));
const viasOf = ({ after }) => [...after.vias.values()];

function rows(pitch, nets = names("D", 10), lower = nets) {
  const size = at(pitch / 2, 1.5);
  return withRow(
    withRow(board(20, 20), "U1", [4, 5], pitch, size, nets),
    "U2",
    [6, 15],
    pitch,
    size,
    lower,
  );
}

describe("fan-out", () => {
  test.each([0, 30])(
    "dog-bones point away from the middle of an array at %d degrees",
    async (angle) => {
      const design = arrayBoard(4, angle);
      const vias = viasOf(await routedBy(pass("fan-out", 'pads = "dense"'), design));
      expect(vias).toHaveLength(16);
      const local = (point) => rotate(subtract(point, at(14, 13)), -angle);
      for (const ball of placedPads(design).filter(({ part }) => part.reference === "U1")) {
        const [from, to] = [ball.center, vias.find(({ net }) => net === ball.net).at].map(local);
        expect(Math.abs(to.x) - Math.abs(from.x)).toBeCloseTo(mm(0.75), -1);
        expect(Math.abs(to.y) - Math.abs(from.y)).toBeCloseTo(mm(0.75), -1);
      }
    },
  );

  test.each([
    [1.27, 1],
    [0.8, 2],
    [0.5, 2],
  ])(
    "at a pitch of %d mm, every pad gets a via straight ahead, in %d rows",
    async (pitch, count) => {
      const result = await routedBy("dispersion", rows(pitch));
      const upper = viasOf(result).filter((each) => each.at.y < mm(10));
      expect(upper).toHaveLength(10);
      expect(new Set(upper.map((each) => each.at.y)).size).toBe(count);
      expect(result.tracks.every(({ start, end }) => start.x === end.x)).toBe(true);
    },
  );

  test("for planes, it serves only the pads that have one, and so connects them", async () => {
    const pads = withPads(pair(SURFACE), SURFACE, ["G", 10, 5], ["G", 30, 5]);
    const design = withRecords(pads, "pours", pour("G", rectangle(1, 1, 39, 29)));
    const result = await routedBy(pass("fan-out", 'pads = "planes"'), design);
    expect(viasOf(result).map(({ net }) => net)).toEqual(["G", "G"]);
    expect(airlinesOf(result.after).map(({ net }) => net)).toEqual(["A"]);
  });

  test("a second run adds nothing", async () => {
    const { after } = await routedBy("dispersion", pair(SURFACE));
    expect((await routedBy("dispersion", after)).changes).toEqual([]);
  });

  test("what the routing does not use is taken away again", async () => {
    const barred = keepOut(rectangle(0, 0, 20, 20), ["B.Cu"], ["tracks"]);
    const design = withRecords(rows(2.54, names("D", 4)), "keepOuts", barred);
    expect((await routedBy(pass("fan-out"), design)).vias).toBe(8);
    const result = await routedBy([...pass("fan-out"), ...pass("route")], design);
    expect(result).toMatchObject({ open: 0, vias: 0 });
    expect(dangling(result.after)).toEqual([]);
  });
});

describe("bus patterns", () => {
  const shapesOf = ({ tracks }) =>
    new Set(
      [...groupBy(tracks, ({ net }) => net).values()].map((own) =>
        JSON.stringify(own.map(({ start, end, layer }) => [subtract(end, start), layer])),
      ),
    );

  test("memory chips are joined on one layer, with one shape for each of their rows", async () => {
    const result = await routedBy("memory", memoryBoard());
    expect(result).toMatchObject({ connections: 20, open: 0, vias: 0 });
    expect(new Set(result.tracks.map(({ layer }) => layer)).size).toBe(1);
    expect(shapesOf(result).size).toBe(2);
  });

  test("rows that face each other askew get parallel jogs at 45 degrees", async () => {
    const result = await routedBy(pass("bus"), rows(1.27));
    expect([result.open, shapesOf(result).size]).toEqual([0, 1]);
    expect(result.tracks.map(({ start, end }) => subtract(end, start))).toContainEqual(at(-2, -2));
  });

  test("it takes the layer that is asked for, and leaves what is no bus", async () => {
    const { tracks } = await routedBy(pass("bus", 'layers = ["Component"]'), memoryBoard(2));
    expect(new Set(tracks.map(({ layer }) => layer))).toEqual(new Set(["F.Cu"]));
    expect((await routedBy(pass("bus"), pair())).changes).toEqual([]);
    expect((await routedBy("memory", pair())).tracks).toHaveLength(1);
  });

  test("later passes route round the patterns", async () => {
    const design = withPads(memoryBoard(2), THROUGH, ["X", 14, 1.5], ["X", 16, 17]);
    const { tracks } = await routedBy(pass("bus"), design);
    const whole = await routedBy([...pass("bus"), ...pass("route"), ...pass("optimise")], design);
    expect(whole.open).toBe(0);
    expect(whole.tracks).toEqual(expect.arrayContaining(tracks));
  });
});

describe("the optimiser alone", () => {
  const wasteful = (fields = {}) =>
    withRecords(
      withRecords(
        withPads(pair(SURFACE), THROUGH, ["A", 20, 27], ["B", 5, 5], ["B", 35, 5]),
        "tracks",
        track("A", [5, 15], [10, 15], fields),
        track("A", [10, 15], [30, 15], { layer: "B.Cu", ...fields }),
        track("A", [30, 15], [35, 15], fields),
      ),
      "vias",
      via("A", 10, 15, fields),
      via("A", 30, 15, fields),
    );

  test("removes needless vias, and makes no new connection", async () => {
    for (const result of [
      await routed(wasteful(), { optimiseOnly: true }),
      await routedBy("via-reduction", wasteful()),
      await routedBy("minimal", wasteful(), { optimiseOnly: true }),
    ]) {
      expect(result).toMatchObject({ open: 2, vias: 0, lifted: { vias: 2 }, failures: [] });
    }
  });

  test("takes along a widened track that led only to what it moved", async () => {
    const tracks = [
      track("A", [5, 15], [5, 25], { width: mm(1) }),
      track("A", [5, 25], [35, 25]),
      track("A", [35, 25], [35, 15]),
    ];
    const { after, open } = await routed(withRecords(pair(), "tracks", ...tracks), {
      optimiseOnly: true,
    });
    expect([open, dangling(after)]).toEqual([0, []]);
    expect(after.tracks.size).toBe(1);
  });

  test("leaves what is locked, to be kept, or was there before a pass that routes", async () => {
    expect((await routed(wasteful({ locked: true }), { optimiseOnly: true })).changes).toEqual([]);
    expect((await routedBy("via-reduction", wasteful(), { keepTracks: true })).changes).toEqual([]);
    const { lifted, open } = await routedBy([...pass("route"), ...pass("optimise")], wasteful());
    expect({ lifted, open }).toEqual({ lifted: { vias: 0, length: 0 }, open: 0 });
  });
});

describe("lifting", () => {
  const crossing = (fields = {}) =>
    withRecords(
      withPads(pair(), THROUGH, ["B", 20, 5], ["B", 20, 25], ["C", 25, 5], ["C", 25, 25]),
      "tracks",
      track("A", [5, 15], [10, 15], fields),
      track("A", [10, 15], [35, 15], fields),
      track("B", [20, 5], [20, 25]),
      track("C", [25, 5], [25, 25]),
    );
  const netsLeft = ({ tracks }) => tracks.map(({ net }) => net);

  test("of violations takes the worst offender with its stub, and no more", async () => {
    expect(netsLeft(await routedBy("delete-violations", crossing()))).toEqual(["B", "C"]);
  });

  test("of violations takes the other party where one is locked", async () => {
    const result = await routedBy("delete-violations", crossing({ locked: true }));
    expect(netsLeft(result)).toEqual(["A", "A"]);
  });

  test("of violations leaves those that are waived", async () => {
    const design = crossing();
    const shorts = checkBoard(design).filter(({ rule }) => rule === "short");
    const waived = applyChanges(
      design,
      shorts.map(({ key }) => put(design, "waivers", key, {})),
    );
    expect((await routedBy("delete-violations", waived)).changes).toEqual([]);
  });

  test("can be followed by routing, which mends the board", async () => {
    const result = await routedBy([...pass("lift-violations"), ...pass("route")], crossing());
    expect(result).toMatchObject({ connections: 1, open: 0 });
    expect(checkBoard(result.after).filter(({ rule }) => rule === "short")).toEqual([]);
  });

  test("of routing takes all that is not locked", async () => {
    const result = await routedBy(pass("lift-routing"), crossing({ locked: true }));
    expect([netsLeft(result), result.lifted.length]).toEqual([["A", "A"], mm(40)]);
  });
});

test("a sweep starts where most airlines lie, goes up and left first, and covers the board", () => {
  const airline = { from: { at: at(48, 48) }, to: { at: at(52, 52) } };
  const windows = sweepWindows(boxAround([at(0, 0), at(100, 100)]), mm(40), [airline]);
  const corners = [30, 0, 60].flatMap((x) => [30, 0, 60].map((y) => [x, y]));
  expect(windows).toEqual(corners.map(([x, y]) => boxAround([at(x, y), at(x + 40, y + 40)])));
});

describe("a list of passes", () => {
  const lines = [...pass("fan-out"), ...pass("route"), ...pass("optimise")];
  const design = rows(1.27, names("D", 4), names("D", 4).toReversed());

  test("reports progress that only grows, and names each pass", async () => {
    const seen = [];
    await routedBy(lines, design, {}, { stopped: () => false, progress: (...it) => seen.push(it) });
    const fractions = seen.map(([fraction]) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    const labels = new Set(seen.flatMap(([, detail]) => /^\d\/3 [\w-]+/.exec(detail) ?? []));
    expect([...labels]).toEqual(["1/3 fan-out", "2/3 route", "3/3 optimise"]);
  });

  test.each(["1/3", "2/3", "3/3"])(
    "a stop in pass %s leaves a legal board without stubs",
    async (label) => {
      let isStopped = false;
      const progress = (_, detail) => {
        isStopped ||= detail.startsWith(label);
      };
      const result = await routedBy(lines, design, {}, { progress, stopped: () => isStopped });
      expect(result.open).toBe(label === "3/3" ? 0 : 4);
      expect(dangling(result.after)).toEqual([]);
    },
  );

  test("says so where a pass is for layers that the board lacks", async () => {
    const { notes, changes } = await routedBy(pass("route", 'layers = ["In1.Cu"]'), pair());
    expect([changes, notes[0]]).toEqual([
      [],
      "A pass was left out: the board has none of its layers",
    ]);
  });
});
