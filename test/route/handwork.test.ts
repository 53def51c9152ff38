import { expect, test } from "vitest";
import { applyChanges, put, revise } from "../../src/design/change.ts";
import { board, pour, rectangle, track, via, withRecords } from "../support/boards.ts";
import { drawn } from "./finish/support.ts";
import { routedBy } from "./pass-boards.ts";
import { pair, routed, SURFACE, THROUGH, withPads } from "./support.ts";

test("the optimiser leaves a via that is opened as a test point", async () => {
  const tenting = { front: true, back: true };
  const pads = applyChanges(pair(), [revise(pair(), "setup", { tenting })]);
  const halves = [track("A", [5, 15], [20, 15]), track("A", [20, 15], [35, 15], { layer: "B.Cu" })];
  const viasLeft = async (fields) => {
    const wired = withRecords(pads, "tracks", ...halves);
    const design = withRecords(wired, "vias", via("A", 20, 15, fields));
    return [...(await routed(design, { optimiseOnly: true })).after.vias.values()];
  };
  expect(await viasLeft({ tenting })).toEqual([]);
  expect(await viasLeft({ tenting: { back: false } })).toMatchObject([
    { tenting: { back: false } },
  ]);
});

test("the optimiser leaves a fan-out whose net has a part that waits for its place", async () => {
  const pads = withPads(board(), SURFACE, ["A", 5, 15], ["A", 50, 15]);
  const part = pads.parts.get("2");
  const waiting = { ...part, placement: { ...part.placement, waiting: true } };
  const begun = drawn(applyChanges(pads, [put(pads, "parts", "2", waiting)]), "A", "5,15 8,15");
  const design = withRecords(begun, "vias", via("A", 8, 15));
  expect((await routed(design, { optimiseOnly: true })).changes).toEqual([]);
});

test("no pass lifts tracks that are to be kept", async () => {
  const pads = withPads(pair(), THROUGH, ["B", 20, 15]);
  const design = drawn(pads, "A", "5,15 35,15");
  expect((await routedBy("delete-violations", design)).after.tracks.size).toBe(0);
  const { changes, notes } = await routedBy("delete-violations", design, { keepTracks: true });
  expect([changes, notes]).toEqual([[], ["A pass that lifts was left out: tracks are to be kept"]]);
});

test("routing afresh counts the copper that it does not lay again", async () => {
  const poured = withRecords(pair(), "pours", pour("A", rectangle(1, 1, 39, 29)));
  const stitches = [via("A", 10, 5), via("A", 15, 5), via("A", 20, 5, { locked: true })];
  const stitched = withRecords(poured, "vias", ...stitches);
  const design = withRecords(stitched, "tracks", track("", [5, 25], [9, 25]));
  expect((await routed(design, { afresh: true })).notes).toEqual([
    expect.stringMatching(/^Lifted for good .* stitching vias: 2$/),
    expect.stringMatching(/^Lifted for good .* without a net: 1$/),
  ]);
});
