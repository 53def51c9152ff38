import { expect, test } from "vitest";
import { distance } from "../../../src/geometry/point.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, board, track, via, withRecords } from "../../support/boards.ts";
import { SURFACE, THROUGH, withPads } from "../support.ts";
import { lay, tracksOf } from "./support.ts";

/** The ends of tracks that meet no other end, and do not lead into a pad or via either. */
function freeEnds(design, ...pads) {
  const tracks = tracksOf(design, "A");
  const middles = [...pads, ...[...design.vias.values()].map((each) => each.at)];
  const ends = tracks.flatMap(({ start, end, layer }) => [
    { tip: start, tail: end, layer },
    { tip: end, tail: start, layer },
  ]);
  const meet = (a, b) => a !== b && a.layer === b.layer && distance(a.tip, b.tip) < 10;
  const leadsIn = ({ tip, tail }) =>
    middles.some((middle) => distance(tip, middle) < Math.min(mm(0.4), distance(tail, middle)));
  return ends.filter((end) => !leadsIn(end) && !ends.some((other) => meet(end, other)));
}

test("a push beside a via leaves no doubled or loose scrap of track inside it", () => {
  const pads = withPads(board(), THROUGH, ["A", 30, 15.25], ["A", 20, 5]);
  const design = withRecords(
    withRecords(pads, "vias", via("A", 20, 15)),
    "tracks",
    track("A", [30, 15.25], [20, 15.25]),
    track("A", [20, 15.25], [20, 15]),
    track("A", [20, 15], [20, 5], { layer: "B.Cu" }),
  );
  const legs = [
    [21.5, 18.3, 21, 14.2],
    [17.9, 19.2, 21.5, 13.7],
    [24.5, 15, 19.6, 15.3],
  ];
  for (const leg of legs) {
    const { after, changes } = lay(design, leg.slice(0, 2), leg.slice(2));
    expect(changes).not.toEqual([]);
    const tracks = tracksOf(after, "A");
    const courses = tracks.map(({ layer, start, end }) =>
      [layer, ...[start, end].map((point) => `${point.x} ${point.y}`)].sort().join(),
    );
    expect(new Set(courses).size, `leg ${leg}`).toBe(tracks.length);
    expect(freeEnds(after, at(30, 15.25), at(20, 5)), `leg ${leg}`).toEqual([]);
  }
});

test("a track that is split at a branch in its pad leaves no loose piece there", () => {
  const pads = withPads(board(), SURFACE, ["A", 20, 15], ["A", 20, 5], ["A", 10, 15]);
  const design = withRecords(
    pads,
    "tracks",
    track("A", [20, 15.3], [20, 5]),
    track("A", [10, 15], [20, 15]),
  );
  const { reached, after } = lay(design, [25, 10], [19.5, 10]);
  expect(reached).toBe(true);
  expect(tracksOf(after, "A").some(({ start }) => start.x < mm(19.5) && start.y < mm(14))).toBe(
    true,
  );
  expect(freeEnds(after, at(20, 15), at(20, 5), at(10, 15))).toEqual([]);
});
