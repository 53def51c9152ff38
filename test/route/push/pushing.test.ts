import { describe, expect, test } from "vitest";
import { applyChanges, put } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { makeRoom } from "../../../src/route/push/index.ts";
import { at, board, track, via, withRecords } from "../../support/boards.ts";
import { newFaults } from "../../support/pushes.ts";
import { THROUGH, withPads } from "../support.ts";
import { isRegular, lay, lowest, tracksOf, VIA, withWire } from "./support.ts";

const LINE = [
  [5, 15],
  [35, 15],
];
const WIRE = withWire(board(), "A", LINE);

/** Tracks half a millimetre apart, whose ends are locked. */
function bundle(count) {
  const tracks = Array.from({ length: count }, (_, index) => {
    const [net, y] = [`N${index}`, 15 + index / 2];
    const locked = { locked: true };
    return [
      track(net, [4, y], [5, y], locked),
      track(net, [5, y], [35, y]),
      track(net, [35, y], [36, y], locked),
    ];
  });
  return withRecords(board(), "tracks", ...tracks.flat());
}

/** A track on the front, a via at 20, 15, and a track on the back. */
function withLayerChange(viaFields = {}) {
  const ends = withPads(board(), THROUGH, ["A", 20, 25], ["A", 30, 15]);
  const tracks = [
    track("A", [20, 25], [20, 15]),
    track("A", [20, 15], [30, 15], { layer: "B.Cu" }),
  ];
  return withRecords(withRecords(ends, "tracks", ...tracks), "vias", via("A", 20, 15, viaFields));
}

describe("a leg that pushes", () => {
  test("moves a track by just the clearance, with four corners of 45 degrees", () => {
    const { after, reached, path } = lay(WIRE, [20, 10], [20, 16]);
    expect({ reached, path }).toEqual({ reached: true, path: [at(20, 10), at(20, 16)] });
    const pushed = tracksOf(after, "A");
    expect(pushed).toHaveLength(5);
    expect(pushed.every(isRegular)).toBe(true);
    expect(lowest(pushed)).toBe(mm(16.45));
  });

  test("moves a whole bundle, and none of it behind the leg's start", () => {
    const { after, reached } = lay(bundle(12), [20, 14], [20, 18]);
    expect(reached).toBe(true);
    expect(lowest(tracksOf(after, "N11"))).toBe(mm(18 + 12 * 0.45));
    expect(after.tracks.size).toBeLessThanOrEqual(1 + 12 * 7);
  });

  test("does not fray a track that it pushes again and again", () => {
    let design = WIRE;
    for (let step = 0; step < 20; step++) {
      const from = step === 0 ? [10, 13] : [10 + step, 15.2];
      const leg = lay(design, from, [11 + step, 15.2]);
      expect(leg.reached).toBe(true);
      design = leg.after;
    }
    expect(tracksOf(design, "A").length).toBeLessThanOrEqual(5);
  });

  test("moves a via, whose tracks follow on both sides of the board", () => {
    const { after, reached } = lay(withLayerChange(), [15, 14.8], [25, 14.8]);
    expect(reached).toBe(true);
    expect(after.vias.get("1").at).toEqual(at(20, 15.525));
    const ends = tracksOf(after, "A").filter(({ start, end }) =>
      [start, end].some(({ x, y }) => x === mm(20) && y === mm(15.525)),
    );
    expect(ends.map(({ layer }) => layer).sort()).toEqual(["B.Cu", "F.Cu"]);
  });

  test("pushes on the other side with the via at its end", () => {
    const under = withWire(board(), "A", LINE, { layer: "B.Cu" });
    const { after, reached } = lay(under, [20, 10], [20, 14.8], { via: VIA });
    expect(reached).toBe(true);
    expect(lowest(tracksOf(after, "A"))).toBe(mm(15.525));
  });

  test.each([
    ["on the centre line", 15],
    ["beside it", 15.1],
  ])("carries along a branch that ends in the middle of a segment, %s", (_, y) => {
    const tee = withRecords(
      withPads(WIRE, THROUGH, ["A", 20, 25]),
      "tracks",
      track("A", [20, 25], [20, y]),
    );
    const { after, reached } = lay(tee, [20, 10], [20, 16]);
    expect(reached).toBe(true);
    expect(after.tracks.get("2")).not.toEqual(tee.tracks.get("2"));
  });

  test("keeps a track in a pad that it only passes through", () => {
    const { reached, changes } = lay(withPads(WIRE, THROUGH, ["A", 23, 15]), [20, 10], [20, 17]);
    expect(reached).toBe(true);
    expect(changes.length).toBeGreaterThan(0);
  });

  test.each([
    [
      "locked track",
      withWire(
        board(),
        "A",
        [
          [18, 15],
          [22, 15],
        ],
        { locked: true },
      ),
    ],
    [
      "net that is not to be pushed",
      applyChanges(
        withWire(board(), "A", [
          [18, 15],
          [22, 15],
        ]),
        [put(board(), "nets", "A", { noPush: true })],
      ),
    ],
    ["arc", withRecords(board(), "tracks", track("A", [18, 15], [22, 15], { mid: at(20, 16) }))],
    ["locked via", withRecords(board(), "vias", via("A", 20, 15, { locked: true }))],
  ])("walks round a %s", (_, design) => {
    const leg = lay(design, [20, 10], [20, 20]);
    expect(leg).toMatchObject({ reached: true, changes: [] });
    expect(leg.path.length).toBeGreaterThan(2);
  });

  test("goes as far as it can push, and says what would not yield", () => {
    const floor = withRecords(WIRE, "tracks", track("B", [0.7, 18], [39.3, 18], { locked: true }));
    const { path, reached, objection, changes } = lay(floor, [20, 10], [20, 17.4]);
    expect({ reached, objection }).toEqual({
      reached: false,
      objection: "no room to push track A on F.Cu",
    });
    expect(path.at(-1).y).toBeGreaterThan(mm(16.5));
    expect(changes.length).toBeGreaterThan(0);
  });

  test("is not held up by a fault that the pushed track had already", () => {
    const faulty = withPads(WIRE, THROUGH, ["B", 16, 16]);
    expect(lay(faulty, [20, 10], [20, 15.5]).reached).toBe(true);
  });

  test("leaves what other programs know a track by with one record", () => {
    const foreign = { kicad: { uuid: "one" } };
    const { after } = lay(withWire(board(), "A", LINE, { foreign }), [20, 10], [20, 16]);
    expect(tracksOf(after, "A").filter((each) => each.foreign)).toHaveLength(1);
  });
});

describe("making room", () => {
  function edited(design, table, id, fields) {
    const edit = put(design, table, id, { ...design[table].get(id), ...fields });
    const room = makeRoom(design, [edit]);
    if (!room.changes) return room;
    const after = applyChanges(design, room.changes);
    expect(after[table].get(id)).toBe(edit.after);
    return { ...room, after, faults: newFaults(design, after) };
  }

  test("a widened track pushes both its neighbours", () => {
    const design = withRecords(
      bundle(1),
      "tracks",
      track("W", [15, 15.5], [25, 15.5]),
      track("M", [5, 16], [35, 16]),
    );
    const { after, faults } = edited(design, "tracks", "4", { width: mm(1) });
    expect(faults).toEqual([]);
    expect(lowest(tracksOf(after, "M"))).toBe(mm(16.325));
    expect(tracksOf(after, "N0").length).toBeGreaterThan(3);
  });

  test("a moved part pushes a track, and is refused on a pad", () => {
    const design = withPads(WIRE, THROUGH, ["B", 20, 10]);
    const moveTo = (x, y) =>
      edited(design, "parts", "3", { placement: { at: at(x, y), angle: 0, side: "front" } });
    const { after, faults } = moveTo(20, 14.5);
    expect(faults).toEqual([]);
    expect(lowest(tracksOf(after, "A"))).toBe(mm(15.625));
    expect(moveTo(5, 14)).toEqual({ objection: expect.stringContaining("pad P1.1") });
  });

  test("an edit may keep a fault that it had, but not make it worse", () => {
    const design = withRecords(
      withPads(board(), THROUGH, ["B", 20, 16]),
      "tracks",
      track("A", [10, 15], [30, 15]),
    );
    expect(edited(design, "tracks", "1", { end: at(32, 15) }).changes).toHaveLength(1);
    expect(edited(design, "tracks", "1", { width: mm(0.3) }).objection).toMatch(
      /^clearance is 0.05/,
    );
  });
});
