import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { markStalePours } from "../../../src/board/pours/stale.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { board, pour, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { SURFACE, THROUGH, withPads } from "../support.ts";
import { lay, lowest, tracksOf, withWire } from "./support.ts";

const filled = async (design) => applyChanges(design, await fillPours(design, "all"));
const opens = async (design) => airlinesOf(await filled(design)).map(({ net }) => net);

/**
 * A strip of pour along the front, from y 16 to 19, which alone joins two pads. A track runs above
 * it.
 */
function strip(...morePours) {
  const pads = withPads(
    withWire(board(), "A", [
      [8, 15],
      [32, 15],
    ]),
    THROUGH,
    ["GND", 4, 17.5],
    ["GND", 36, 17.5],
  );
  const front = pour("GND", rectangle(1, 16, 39, 19), { layers: ["F.Cu"] });
  return filled(withRecords(pads, "pours", front, ...morePours));
}

describe("a pushed track", () => {
  test("may go into a pour", async () => {
    const { reached, after } = lay(await strip(), [20, 10], [20, 17]);
    expect(reached).toBe(true);
    expect(await opens(after)).toEqual([]);
  });

  test("stops short of cutting it apart", async () => {
    const { objection, after } = lay(await strip(), [20, 10], [20, 18.2]);
    expect(objection).toBe("pushing would cut the pour of GND apart");
    expect(lowest(tracksOf(after, "A"))).toBeGreaterThan(mm(17));
    expect(await opens(after)).toEqual([]);
  });

  test("may cut it where another pour still joins the parts", async () => {
    const design = await strip(pour("GND", rectangle(1, 1, 39, 29)));
    const { reached, after } = lay(design, [20, 10], [20, 18.2]);
    expect(reached).toBe(true);
    expect(await opens(after)).toEqual([]);
  });

  test("reckons with what a stale pour has yet to give way to", async () => {
    const fresh = await strip();
    const narrowed = withRecords(fresh, "tracks", track("B", [20, 22], [20, 18], { locked: true }));
    const stale = applyChanges(narrowed, markStalePours(fresh, [], narrowed));
    const { reached, after } = lay(stale, [20, 10], [20, 16.8]);
    expect(reached).toBe(false);
    expect(await opens(after)).toEqual([]);
  });

  test("does not cut it apart where the leg would do so too", async () => {
    const design = await strip();
    const { changes, objection } = lay(design, [20, 10], [20, 19.5]);
    expect(objection).toBe("pushing would cut the pour of GND apart");
    expect(await opens(applyChanges(design, changes))).toEqual([]);
  });

  test("does not count on a way round that an earlier edit has cut far away", async () => {
    const wired = withWire(board(), "A", [
      [8, 2],
      [32, 2],
    ]);
    const pads = withPads(wired, THROUGH, ["GND", 2.5, 15], ["GND", 37.5, 15]);
    const contours = [rectangle(1, 3, 39, 29), rectangle(4, 6, 36, 26)];
    const ring = pour("GND", contours[0], { layers: ["F.Cu"], contours });
    const fresh = await filled(withRecords(pads, "pours", ring));
    expect(lay(fresh, [20, 1], [20, 5.2]).reached).toBe(true);
    const cut = withRecords(fresh, "tracks", track("B", [20, 25], [20, 29]));
    const stale = applyChanges(cut, markStalePours(fresh, [], cut));
    const { reached, after } = lay(stale, [20, 1], [20, 5.2]);
    expect(reached).toBe(false);
    expect(await opens(after)).toEqual([]);
  });
});

test("a pushed via stays on its plane, although the nearest free place is off it", async () => {
  const pads = withPads(withPads(board(), THROUGH, ["GND", 5, 10]), SURFACE, ["GND", 25, 15]);
  const routed = withRecords(
    withRecords(pads, "vias", via("GND", 20, 15)),
    "tracks",
    track("GND", [20, 15], [25, 15]),
  );
  const design = await filled(withRecords(routed, "pours", pour("GND", rectangle(1, 1, 39, 15))));
  const { reached, after } = lay(design, [15, 14.9], [20, 14.9]);
  expect(reached).toBe(true);
  expect(after.vias.get("1").at).not.toEqual(design.vias.get("1").at);
  expect(after.vias.get("1").at.y).toBeLessThan(mm(15.4));
  expect(await opens(after)).toEqual([]);
});
