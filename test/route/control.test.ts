import { describe, expect, test } from "vitest";
import { emptyDesign } from "../../src/design/design.ts";
import { Problem } from "../../src/files/problem.ts";
import { autoroute } from "../../src/route/autoroute.ts";
import { board, pour, rectangle, track, withRecords } from "../support/boards.ts";
import { crossedBus, keepOut, pair, routed, SURFACE, THROUGH, withPads } from "./support.ts";

describe("what stays open", () => {
  test("a board without an outline is refused", async () => {
    await expect(autoroute(emptyDesign(), {})).rejects.toThrow(Problem);
  });

  test("a pad with no way out is named, and the rest of its net is routed", async () => {
    const fence = rectangle(19.1, 13.9, 20.9, 16.1).map(({ x, y }) => [x / 1e6, y / 1e6]);
    const tracks = fence.map((corner, index) => track("B", corner, fence[(index + 1) % 4]));
    const design = withRecords(withPads(pair(), SURFACE, ["A", 20, 15]), "tracks", ...tracks);
    const { open, notes } = await routed(design);
    expect(open).toBe(1);
    expect(notes).toEqual([expect.stringContaining("P3.1 has no way out past a track of B")]);
  });

  test("a pad off the board is named", async () => {
    const { notes } = await routed(withPads(pair(), THROUGH, ["A", 60, 15]));
    expect(notes).toEqual([expect.stringContaining("P3.1 is off the board")]);
  });

  test("a wall across the board is told from congestion", async () => {
    const design = withRecords(pair(), "keepOuts", keepOut(rectangle(18, -1, 22, 31)));
    expect((await routed(design)).notes).toEqual([expect.stringContaining("barred by a keep-out")]);
  });

  test("of two nets that need one gap, one gets it and the other names it", async () => {
    const pads = withPads(
      board(12, 8),
      THROUGH,
      ["A", 2, 2],
      ["A", 10, 2],
      ["B", 2, 6],
      ["B", 10, 6],
    );
    const walls = [rectangle(5, -1, 7, 3.75), rectangle(5, 4.25, 7, 9)].map((wall) =>
      keepOut(wall),
    );
    const design = withRecords(
      pads,
      "keepOuts",
      ...walls,
      keepOut(rectangle(5, -1, 7, 9), ["B.Cu"]),
    );
    const { open, notes } = await routed(design);
    expect(open).toBe(1);
    expect(notes).toEqual([
      expect.stringMatching(/^(A: .*congestion with B|B: .*congestion with A) near /),
    ]);
  });
});

describe("control", () => {
  test("a seed repeats its board, and another gives another", async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => routed(crossedBus(), { seed })),
    );
    expect(again.changes).toEqual(first.changes);
    expect(other.changes).not.toEqual(first.changes);
  });

  test("progress rises to the end", async () => {
    const fractions = [];
    await routed(
      crossedBus(),
      {},
      { progress: (fraction) => fractions.push(fraction), stopped: () => false },
    );
    expect(fractions.length).toBeGreaterThan(10);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  test("a stop at any time leaves legal copper and filled pours, and a second run goes on", async () => {
    const grounded = withPads(crossedBus(), THROUGH, ["GND", 3, 3]);
    const design = withRecords(grounded, "pours", pour("GND", rectangle(1, 1, 39, 29)));
    const opens = [];
    for (const allowed of [0, 10, 40, 150]) {
      let polls = 0;
      const { after, open } = await routed(
        design,
        {},
        { progress() {}, stopped: () => polls++ >= allowed },
      );
      opens.push(open);
      expect(after.fills.size).toBe(1);
      expect((await routed(after)).open).toBe(0);
    }
    expect(opens[0]).toBe(8);
    expect(opens.at(-1)).toBeLessThan(8);
  });
});
