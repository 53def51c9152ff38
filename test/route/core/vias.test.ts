import { describe, expect, test } from "vitest";
import { applyChanges, put, revise } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import {
  at,
  board,
  pour,
  rectangle,
  surfacePad,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { keepOut, routed, SURFACE, withPads } from "../support.ts";

const edit = (design, changesOf) => applyChanges(design, changesOf(design));
const fourLayers = (design) => edit(design, (it) => [revise(it, "setup", { copperLayers: 4 })]);
const spansOf = ({ after }) => [...after.vias.values()].map(({ from, to }) => `${from}-${to}`);

describe("blind and buried vias", () => {
  /** A wall across the front, and a back on which no via may come out. */
  const walled = (wall = ["F.Cu"]) =>
    withRecords(
      fourLayers(withPads(board(30, 12), SURFACE, ["A", 5, 6], ["A", 25, 6])),
      "keepOuts",
      keepOut(rectangle(14, -1, 16, 13), wall),
      keepOut(rectangle(-1, -1, 31, 13), ["B.Cu"]),
    );
  const offering = (design, ...viaTypes) =>
    edit(design, (it) => [put(it, "nets", "A", { viaTypes })]);

  test("none is made up where the design offers none", async () => {
    expect(await routed(walled())).toMatchObject({ open: 1, vias: 0 });
  });

  test("blind vias pass where through vias are barred", async () => {
    const result = await routed(offering(walled(), "0.8/0.4", "0.6/0.3,F.Cu-In1.Cu"));
    expect(result.open).toBe(0);
    expect(spansOf(result)).toEqual(["F.Cu-In1.Cu", "F.Cu-In1.Cu"]);
    expect([...result.after.vias.values()].map(({ drill }) => drill)).toEqual([mm(0.3), mm(0.3)]);
  });

  test("a blind and a buried via are staggered to reach a deeper layer", async () => {
    const types = ["0.6/0.3,F.Cu-In1.Cu", "0.6/0.3,In1.Cu-In2.Cu"];
    const result = await routed(offering(walled(["F.Cu", "In1.Cu"]), ...types));
    expect(result.open).toBe(0);
    expect(spansOf(result).sort().join()).toBe(
      "F.Cu-In1.Cu,F.Cu-In1.Cu,In1.Cu-In2.Cu,In1.Cu-In2.Cu",
    );
  });
});

describe("a grid array whose vias just fit between its balls", () => {
  const form = { shape: "circle", size: at(0.4, 0.4) };
  const balls = Array.from({ length: 25 }, (_, ball) =>
    surfacePad(String(ball + 1), 0.8 * (ball % 5), 0.8 * Math.floor(ball / 5), { form }),
  );
  const withArray = (trackWidth) => {
    const via = { viaDiameter: mm(0.42), viaDrill: mm(0.2) };
    const ruled = edit(fourLayers(board(20, 14)), (it) => [
      revise(it, "rules", {
        minTrackWidth: mm(0.12),
        minViaDiameter: mm(0.4),
        minDrill: mm(0.2),
        holeClearance: mm(0.15),
      }),
      put(it, "netClasses", "Default", { ...via, clearance: mm(0.15), trackWidth: mm(trackWidth) }),
    ]);
    return withPads(withPart(ruled, "U1", [4.013, 5.037], balls, { 13: "A" }), SURFACE, [
      "A",
      16,
      7,
    ]);
  };
  const isAmongBalls = ({ at: { x, y } }) =>
    Math.abs(x - mm(5.613)) === mm(0.4) && Math.abs(y - mm(6.637)) === mm(0.4);

  test("its middle ball gets out by a via between four balls", async () => {
    const { open, after } = await routed(withArray(0.17));
    expect(open).toBe(0);
    expect([...after.vias.values()].filter(isAmongBalls)).toHaveLength(1);
  });

  test("a ball of a wide class necks down to its plane", async () => {
    const plane = pour("A", rectangle(0, 0, 20, 14), { layers: ["In1.Cu"] });
    const { open, after, tracks } = await routed(withRecords(withArray(0.8), "pours", plane));
    expect(open).toBe(0);
    expect([...after.vias.values()].filter(isAmongBalls)).toHaveLength(1);
    expect(new Set(tracks.map(({ layer }) => layer))).toEqual(new Set(["F.Cu"]));
  });
});
