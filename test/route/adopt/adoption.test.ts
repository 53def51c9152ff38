import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { adopt } from "../../../src/route/adopt/index.ts";
import { at, board, pour, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { drawn, polished, seated } from "../finish/support.ts";
import { pair, SURFACE, THROUGH, withPads } from "../support.ts";

const BACK = { layer: "B.Cu" };
const BOTH = { layers: ["F.Cu", "B.Cu"] };
const three = () => withPads(pair(), THROUGH, ["A", 20, 5]);
const ofCopper = (changes) => changes.filter(({ table }) => table === "tracks" || table === "vias");

describe("copper that does not move keeps its records", () => {
  const trunk = () => drawn(three(), "A", "5,15 35,15");
  const toPlane = () => {
    const pads = withPads(withPads(board(), SURFACE, ["A", 5, 15]), THROUGH, ["A", 30, 15]);
    return withRecords(pads, "pours", pour("A", rectangle(12, 2, 38, 28)));
  };

  test.each([
    ["a track in several pieces", 1, () => drawn(pair(), "A", "5,15 9,15 22,15 35,15")],
    ["ends anywhere in the pads", 1, () => drawn(pair(), "A", "5.6,15.3 34.3,14.8")],
    ["a joint amidst a track", 2, () => drawn(trunk(), "A", "20,15 20,5")],
    ["a joint beside the centre line", 2, () => drawn(trunk(), "A", "20,14.9 20,5")],
    [
      "ends that only overlap",
      1,
      () => drawn(drawn(pair(), "A", "5,15 20,12"), "A", "20.1,12.1 35,15"),
    ],
    [
      "a pad that a track runs through",
      2,
      () => drawn(withPads(pair(), THROUGH, ["A", 20, 15.3]), "A", "5,15 35,15"),
    ],
    [
      "a via off the track's end",
      1,
      () => {
        const halves = drawn(drawn(pair(), "A", "5,15 19.8,15"), "A", "20,15.1 35,15", BACK);
        return withRecords(halves, "vias", via("A", 20, 15, { diameter: mm(1.2) }));
      },
    ],
    [
      "a via to a plane that is not filled yet",
      1,
      () => withRecords(drawn(toPlane(), "A", "5,15 15,15"), "vias", via("A", 15, 15)),
    ],
    [
      "a track that ends in a pour",
      1,
      () => drawn(withPads(toPlane(), THROUGH, ["A", 5, 15]), "A", "5,15 15,15", BACK),
    ],
  ])("%s", async (_, links, make) => {
    const design = make();
    const { adoption, rough } = await seated(design);
    expect([adoption.design.tracks.size, adoption.design.vias.size]).toEqual([0, 0]);
    expect(rough.links).toHaveLength(links);
    expect(rough.missing).toBe(0);
    expect(ofCopper(adoption.changesFor(rough.changes))).toEqual([]);
  });

  test("beside copper of its net that does move", async () => {
    const foreign = { kicad: { uuid: "kept" } };
    const pads = withPads(pair(), THROUGH, ["A", 35, 25]);
    const design = drawn(drawn(pads, "A", "5,15 35,15", { foreign }), "A", "35,15 38,20 35,25");
    const { after, changes } = await polished(design);
    expect(after.tracks.get("1")).toBe(design.tracks.get("1"));
    expect(changes.map(({ id, after }) => [id, after !== undefined])).toEqual([
      ["2", false],
      ["3", false],
      ["4", true],
    ]);
  });
});

describe("what stays fixed", () => {
  const bent = (fields) => drawn(pair(), "A", "5,15 20,10 35,15", fields);
  const MEANDER = "5,15 10,15 10,12 11,12 11,15 12,15 12,12 13,12 13,15 35,15";
  const twoNets = (one, other) => {
    const pads = withPads(
      board(),
      SURFACE,
      [one, 5, 14],
      [one, 35, 14],
      [other, 5, 16],
      [other, 35, 16],
    );
    return drawn(
      drawn(pads, one, "5,14 7,14 7.75,14.75 32.25,14.75 33,14 35,14"),
      other,
      "5,16 7,16 7.75,15.25 32.25,15.25 33,16 35,16",
    );
  };

  test.each([
    ["locked tracks", () => bent({ locked: true })],
    ["widened tracks", () => bent({ width: mm(0.6) })],
    ["tracks with a violation", () => withPads(bent(), SURFACE, ["B", 20, 10])],
    [
      "a net with an arc",
      () =>
        withRecords(
          drawn(pair(), "A", "5,15 25,15"),
          "tracks",
          track("A", [25, 15], [35, 15], { mid: at(30, 13) }),
        ),
    ],
    ["a meander", () => drawn(pair(), "A", MEANDER)],
    ["a differential pair", () => twoNets("D+", "D-")],
    [
      "the fan-out of an open net",
      () => withRecords(drawn(pair(SURFACE), "A", "5,15 7,15"), "vias", via("A", 7, 15)),
    ],
    [
      "stitching vias",
      () =>
        withRecords(
          withRecords(pair(), "pours", pour("A", rectangle(1, 1, 39, 29), BOTH)),
          "vias",
          via("A", 9, 9),
        ),
    ],
    [
      "a via between locked tracks",
      () => {
        const halves = drawn(
          drawn(pair(), "A", "5,15 20,15", { locked: true }),
          "A",
          "20,15 35,15",
          { ...BACK, locked: true },
        );
        return withRecords(halves, "vias", via("A", 20, 15));
      },
    ],
  ])("%s", async (_, make) => {
    const design = make();
    const adoption = await adopt(design);
    expect(adoption.nets).toEqual([]);
    expect([adoption.design.tracks, adoption.design.vias]).toEqual([design.tracks, design.vias]);
  });

  test("but not two nets that merely run side by side", async () => {
    expect((await adopt(twoNets("D0", "D1"))).nets).toEqual(["D0", "D1"]);
  });

  test("what is not chosen, on which the rest then ends", async () => {
    const design = drawn(pair(), "A", "5,15 15,15 20,8 25,15 35,15");
    const { after, tracks } = await polished(design, {
      isChosen: ({ id }) => id === "2" || id === "3",
    });
    expect(["1", "4"].map((id) => after.tracks.get(id))).toEqual(
      ["1", "4"].map((id) => design.tracks.get(id)),
    );
    expect(tracks).toHaveLength(3);
  });
});

test("a loop and a stub are gone from the outcome, and the net stays whole", async () => {
  const looped = drawn(drawn(pair(), "A", "5,15 35,15"), "A", "10,15 10,20 30,20 30,15");
  const design = drawn(looped, "A", "20,15 20,10");
  const { adoption, rough } = await seated(design);
  const after = applyChanges(design, adoption.changesFor(rough.changes));
  expect([...after.tracks.keys()]).toEqual(["1"]);
  expect(airlinesOf(after)).toEqual([]);
});
