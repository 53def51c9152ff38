import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { UNWATCHED } from "../../src/board/work.ts";
import { applyChanges, put, remove } from "../../src/design/change.ts";
import { USUAL_MANNER } from "../../src/route/manner.ts";
import { guarded, isSoundSwap } from "../../src/route/passes/guard.ts";
import { Reach } from "../../src/route/reach.ts";
import { board, pour, rectangle, surfacePad, track, withRecords } from "../support/boards.ts";
import { walled } from "./pass-boards.ts";
import { costs, crossedBus, pair, routed, THROUGH, withPads } from "./support.ts";

const netsOf = (design) => [...design.tracks.values()].map(({ net }) => net).sort();

/** What the guard makes of a pass that turned one design into another. */
function judged(before, after) {
  const state = (design) => ({ design, held: new Set(), fanOuts: new Set(), notes: [] });
  const brief = { reach: Reach.of(before), seed: 1, manner: USUAL_MANNER, monitor: UNWATCHED };
  return guarded(state(before), state(after), brief);
}

describe("the guard", () => {
  const pads = withPads(pair(), THROUGH, ["B", 20, 5], ["B", 20, 25], ["C", 2, 2], ["C", 9, 2]);
  const before = withRecords(pads, "tracks", track("A", [5, 15], [35, 15]));
  const [across, harmless] = [track("B", [20, 5], [20, 25]), track("C", [2, 2], [9, 2])];

  test("drops new copper that breaks a rule, and keeps the rest", async () => {
    const { design, notes } = await judged(before, withRecords(before, "tracks", across, harmless));
    expect(netsOf(design)).toEqual(["A", "C"]);
    expect(notes).toEqual([expect.stringMatching(/^Left as before, .*: B$/)]);
  });

  test("restores a connection that was lost, and drops what took its place", async () => {
    const lifted = applyChanges(before, [remove(before, { table: "tracks", id: "1" })]);
    const { design } = await judged(before, withRecords(lifted, "tracks", across, harmless));
    expect(netsOf(design)).toEqual(["A", "C"]);
    expect(design.tracks.get("1")).toBe(before.tracks.get("1"));
  });

  test("does not blame a pass for a violation that was there", async () => {
    const faulty = withRecords(before, "tracks", across);
    const { design, notes } = await judged(faulty, withRecords(faulty, "tracks", harmless));
    expect([netsOf(design), notes]).toEqual([["A", "B", "C"], []]);
  });

  test("refuses a swap that leaves a track on another net's pad", () => {
    const swapped = (design, ...ids) =>
      applyChanges(
        design,
        ids.map((id, index) => {
          const { padNets } = design.parts.get(ids[1 - index]);
          return put(design, "parts", id, { ...design.parts.get(id), padNets });
        }),
      );
    expect(isSoundSwap(before, swapped(before, "2", "3"))).toBe(false);
    expect(isSoundSwap(before, swapped(before, "3", "5"))).toBe(true);
  });

  test("drops a track that cuts a pour which may not be mended", async () => {
    const onBack = surfacePad("1", 0, 0, { layers: ["B.Cu"] });
    const cutting = withPads(board(20, 12), onBack, ["A", 10, 1.2], ["A", 10, 10.8]);
    const all = withPads(cutting, THROUGH, ["G", 3, 6], ["G", 17, 6], ["B", 2, 2], ["B", 6, 2]);
    const poured = withRecords(all, "pours", pour("G", rectangle(1, 1, 19, 11)));
    const held = applyChanges(poured, [put(poured, "nets", "G", { noAutoroute: true })]);
    const { after, notes } = await routed((await routed(held, { nets: [] })).after);
    expect(airlinesOf(after).map(({ net }) => net)).toEqual(["A"]);
    expect(notes[0]).toMatch(/^Left as before, .*: A$/);
  });
});

describe("going on", () => {
  test("moves tracks where that closes a connection, and says whose", async () => {
    const design = walled();
    const { open, notes, after } = await routed(design);
    expect(open).toBe(0);
    expect(notes).toEqual(["Tracks moved to make way (lock them to prevent that): A"]);
    expect(after.tracks.get("2")).toBe(design.tracks.get("2"));
  });

  test.each([
    ["locked", { locked: true }, {}],
    ["to be kept", {}, { keepTracks: true }],
    ["of a net that is not being routed", {}, { nets: ["B"] }],
  ])("leaves tracks that are %s", async (_, fields, options) => {
    const { open, changes } = await routed(walled(fields), options);
    expect({ open, changes }).toEqual({ open: 1, changes: [] });
  });

  test("a run that was stopped halfway is completed by the next", async () => {
    let reports = 6;
    const monitor = { progress: () => reports--, stopped: () => reports <= 0 };
    const first = await routed(crossedBus(), costs({ ripUp: false }), monitor);
    expect(first.open).toBeGreaterThan(0);
    expect(first.length).toBeGreaterThan(0);
    expect((await routed(first.after)).open).toBe(0);
  });

  test("leaves tracks where moving them gains nothing", async () => {
    const design = withPads(
      withRecords(pair(), "tracks", track("A", [5, 15], [20, 25]), track("A", [20, 25], [35, 15])),
      THROUGH,
      ["B", 5, 5],
      ["B", 60, 5],
    );
    expect(await routed(design)).toMatchObject({ open: 1, changes: [] });
  });
});
