import fc from "fast-check";
import { expect, test } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { fillPours } from "../../src/board/pours/fill.ts";
import { applyChanges } from "../../src/design/change.ts";
import { add, rotate, round } from "../../src/geometry/point.ts";
import { line } from "../../src/geometry/shape.ts";
import { mm } from "../../src/geometry/units.ts";
import { blockedBy } from "../../src/route/survey/causes.ts";
import { failuresOf } from "../../src/route/survey/failures.ts";
import { WallFinder } from "../../src/route/survey/walls.ts";
import {
  at,
  board,
  pour,
  rectangle,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../support/boards.ts";
import { BOTH, keepOut, pair, routed, SURFACE, THROUGH, withPads } from "./support.ts";

test("a wall is named by what it is made of, and not by what merely lies in line", async () => {
  const upper = { ...keepOut(rectangle(19, -1, 21, 10)), name: "Antenna" };
  const innocent = { ...keepOut(rectangle(10, 13, 12, 17)), name: "Screw" };
  const lower = BOTH.map((layer) => track("B", [20, 10], [20, 29.5], { layer, locked: true }));
  const design = withRecords(withRecords(pair(), "keepOuts", upper, innocent), "tracks", ...lower);
  const [failure, ...others] = (await routed(design)).failures;
  expect(others).toEqual([]);
  expect(failure).toMatchObject({ net: "A", from: "P1.1", to: "P2.1", reason: "barred" });
  expect(failure.blockers).toEqual(["a locked track of B", "keep-out Antenna", "the board's edge"]);
  expect(failure.text).toMatch(
    /^A: P1.1 to P2.1 is open: every path is barred by .* near 20, 15 mm$/,
  );
});

test("a row of pins that no track passes is a wall", async () => {
  const pins = Array.from({ length: 5 }, (_, pin) => throughPad(`${pin + 1}`, 0, 1 + 2 * pin));
  const fence = withPart(board(30, 10), "J1", [15, 0], pins, {});
  const { failures } = await routed(withPads(fence, THROUGH, ["A", 3, 5], ["A", 27, 5]));
  expect(failures).toMatchObject([
    { reason: "barred", blockers: expect.arrayContaining(["J1.3"]) },
  ]);
});

test("a pad in a keep-out has no way out, and that is the place", async () => {
  const design = withRecords(pair(SURFACE), "keepOuts", keepOut(rectangle(2, 12, 8, 18)));
  expect((await routed(design)).failures).toMatchObject([
    { reason: "no-way-out", at: at(5, 15), blockers: ["a keep-out"] },
  ]);
});

test("so has one whose whole net lies in a keep-out", async () => {
  const design = withRecords(pair(SURFACE), "keepOuts", keepOut(rectangle(1, 10, 39, 20)));
  expect((await routed(design)).failures).toMatchObject([{ blockers: ["a keep-out"] }]);
});

test("a cut pour names the net that cuts it, and where", async () => {
  const pads = withPads(board(), THROUGH, ["GND", 5, 15], ["GND", 35, 15]);
  const cut = withRecords(pads, "tracks", track("A", [20, 0.5], [20, 29.5], { layer: "B.Cu" }));
  const poured = withRecords(cut, "pours", pour("GND", rectangle(1, 1, 39, 29)));
  const design = applyChanges(poured, await fillPours(poured, "all"));
  expect(failuresOf(undefined, airlinesOf(design), design)).toMatchObject([
    { reason: "cut-pour", blockers: ["A"], at: { x: mm(20) } },
  ]);
});

test("a run that was stopped says so", async () => {
  let polls = 0;
  const { failures } = await routed(pair(), {}, { progress() {}, stopped: () => polls++ > 0 });
  expect(failures).toMatchObject([{ reason: "stopped", blockers: [] }]);
});

test("a ring of tracks is a wall exactly if it is closed and holds one end", () => {
  const ring = fc.record({
    sides: fc.integer({ min: 3, max: 12 }),
    turn: fc.integer({ min: 0, max: 359 }),
    x: fc.constantFrom(12, 20, 28),
    isClosed: fc.boolean(),
  });
  const property = fc.property(ring, ({ sides, turn, x, isClosed }) => {
    const corner = (index) => round(add(at(x, 15), rotate(at(4, 0), turn + (360 * index) / sides)));
    const tracks = Array.from({ length: isClosed ? sides : sides - 1 }, (_, index) =>
      track("B", [0, 0], [0, 0], { start: corner(index), end: corner(index + 1) }),
    );
    const ground = { design: withRecords(board(), "tracks", ...tracks), net: "A", layer: "F.Cu" };
    const wall = new WallFinder(1e4).wallAcross(ground, line(at(12, 15), at(28, 15), mm(0.25)));
    expect(wall?.names.length).toBe(isClosed && x !== 20 ? sides : undefined);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test("blockers are listed as in a sentence, at a rounded place", () => {
  const cause = { at: at(1.23456, 2), blockers: ["D2", "D0", "D1"], words: "congestion with" };
  expect(blockedBy(board(), cause).words).toBe("congestion with D0, D1 and D2 near 1.23, 2 mm");
});
