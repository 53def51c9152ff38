import { describe, expect, test } from "vitest";
import { chainLines } from "../../../src/geometry/shape.ts";
import { mm } from "../../../src/geometry/units.ts";
import { pathLength } from "../../../src/route/push/paths.ts";
import { at, board, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { THROUGH, withPads } from "../support.ts";
import { isRegular, lay, VIA, withWire } from "./support.ts";

const PAD = withPads(board(), THROUGH, ["A", 20, 15]);
const WALL = withWire(board(), "A", [
  [20, 8],
  [20, 20],
]);
const keepOut = (contour) => ({ layers: ["F.Cu"], bars: ["tracks"], contours: [contour] });

describe("stopping", () => {
  test("a leg ends at exactly the clearance, and names what is in the way", () => {
    const leg = lay(WALL, [10, 15], [30, 15], { mode: "stop" });
    expect(leg.path).toEqual([at(10, 15), at(19.55, 15)]);
    expect(leg).toMatchObject({ reached: false, changes: [] });
    expect(leg.objection).toBe("track A on F.Cu is in the way");
  });

  test("a free leg bends as asked, and the other way if only that is free", () => {
    const bend = (design, diagonalFirst) =>
      lay(design, [15, 15], [25, 19], { mode: "stop", diagonalFirst }).path[1];
    expect(bend(board(), false)).toEqual(at(21, 15));
    expect(bend(board(), true)).toEqual(at(19, 19));
    expect(bend(PAD, false)).toEqual(at(19, 19));
  });

  test("a via without room leaves the leg laid but not reached", () => {
    const under = withRecords(board(), "tracks", track("A", [20, 8], [20, 20], { layer: "B.Cu" }));
    const leg = lay(under, [10, 15], [20, 15], { mode: "stop", via: VIA });
    expect(leg).toMatchObject({ reached: false, path: [at(10, 15), at(20, 15)] });
    expect(leg.objection).toBe("track A on B.Cu is in the way of the via");
  });

  test("a leg thinner than the fab can make is not laid", () => {
    const leg = lay(board(), [10, 15], [20, 15], { mode: "stop", width: mm(0.01) });
    expect(leg.path).toEqual([at(10, 15)]);
    expect(leg.objection).toMatch(/^width is 0.01 mm/);
  });
});

describe("walking", () => {
  const arc = track("A", [20, 11], [20, 19], { mid: at(22, 15) });
  const cup = [
    at(17, 10),
    at(23, 10),
    at(23, 20),
    at(17, 20),
    at(17, 19),
    at(22, 19),
    at(22, 11),
    at(17, 11),
  ];
  const cutOut = {
    layer: "Edge.Cuts",
    width: 0,
    form: { kind: "rect", start: at(18, 12), end: at(22, 18) },
  };

  test.each([
    ["a pad", PAD, 21],
    ["a via", withRecords(board(), "vias", via("A", 20, 15)), 20.7],
    ["a track", WALL, 25.5],
    ["an arc", withRecords(board(), "tracks", arc), 24],
    ["a keep-out", withRecords(board(), "keepOuts", keepOut(rectangle(18, 12, 22, 18))), 22.7],
    ["a hollow keep-out", withRecords(board(), "keepOuts", keepOut(cup)), 24.5],
    ["a cut-out", withRecords(board(), "graphics", cutOut), 23.2],
  ])("a leg goes round %s by a short way with few corners", (_, design, most) => {
    const leg = lay(design, [10, 15], [30, 15], { mode: "walk" });
    expect(leg).toMatchObject({ reached: true, changes: [] });
    expect(chainLines(leg.path).every(isRegular)).toBe(true);
    expect(leg.path.length).toBeLessThanOrEqual(5);
    expect(pathLength(leg.path)).toBeLessThan(mm(most));
  });

  test("corners are square or free as asked", () => {
    const [square, regular, free] = ["90", "45", "any"].map((corners) =>
      lay(WALL, [10, 15], [30, 15], { mode: "walk", corners }),
    );
    expect([square.reached, free.reached]).toEqual([true, true]);
    for (const { start, end } of chainLines(square.path)) {
      expect(start.x === end.x || start.y === end.y).toBe(true);
    }
    expect(pathLength(free.path)).toBeLessThan(pathLength(regular.path));
  });

  test("a leg finds the one gap in a row of pads that it just fits", () => {
    const rows = [1, 3, 5, 7, 9, 11, 13, 15, 17, 19.25, 21.25, 23.25, 25.25, 27.25, 29.25];
    const fence = withPads(board(), THROUGH, ...rows.map((y) => ["A", 20, y]));
    const leg = lay(fence, [10, 12], [30, 12], { mode: "walk" });
    expect(leg.reached).toBe(true);
    expect(leg.path.map(({ y }) => y)).toContain(mm(18.125));
  });

  test("a leg that cannot get there ends as near as it can", () => {
    const closed = withRecords(board(), "tracks", track("A", [20, 0.7], [20, 29.3]));
    expect(lay(closed, [10, 15], [30, 15], { mode: "walk" }).path.at(-1)).toEqual(at(19.55, 15));
    const onPad = lay(PAD, [10, 15], [20, 15], { mode: "walk" });
    expect(onPad.path.at(-1)).toEqual(at(18.875, 15));
    expect(onPad.objection).toContain("pad P1.1");
  });
});
