import { describe, expect, it } from "vitest";
import { mm } from "../../../src/geometry/units.ts";
import {
  at,
  board,
  rectangle,
  surfacePad,
  throughPad,
  track,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { drawn, edited, found, revised, told, withPad, withTracks } from "./support.ts";

const yard = { graphics: [drawn("F.Courtyard", "rect", [-2, -2], [2, 2])] };
const housed = (design, name, place) => withPart(design, name, place, [], {}, yard);
const first = housed(board(), "U1", [10, 10]);

describe("courtyards", () => {
  it("may lie edge to edge at any angle, or back to back, but not overlap", () => {
    const overlaps = (design) => found(design, "courtyard-overlap").map(({ objects }) => objects);
    expect(overlaps(housed(first, "U2", [14, 10]))).toEqual([]);
    expect(overlaps(housed(first, "U2", [11, 10, 0, "back"]))).toEqual([]);
    expect(overlaps(housed(first, "U2", [13.99, 10]))).toEqual([["part U1", "part U2"]]);
    const [x, y] = [10 + 4 * Math.cos(Math.PI / 6), 10 - 4 * Math.sin(Math.PI / 6)];
    expect(overlaps(housed(housed(board(), "U1", [10, 10, 30]), "U2", [x, y, 30]))).toEqual([]);
  });

  it("must be closed, and must exist only where the design asks", () => {
    const open = { graphics: [drawn("F.Courtyard", "line", [0, 0], [2, 0])] };
    expect(told(withPart(board(), "U1", [5, 5], [], {}, open), "courtyard-outline")).toEqual([
      "error: a courtyard is not closed",
    ]);
    const bare = withPad(first, "R1", [20, 20], "");
    expect(found(bare, "no-courtyard")).toEqual([]);
    const strict = revised(bare, "rules", { severities: { "no-courtyard": "warning" } });
    expect(found(strict, "no-courtyard")).toMatchObject([
      { severity: "warning", objects: ["part R1"] },
    ]);
  });

  it("hold no other part's holes, from either side", () => {
    const pads = [throughPad("1", 0, 0), throughPad("", 0, 2, { kind: "hole" })];
    const design = withPart(first, "J1", [10, 11, 0, "back"], pads, {});
    expect(found(design, "pad-in-courtyard")[0].objects).toEqual(["pad J1.1", "part U1"]);
    expect(found(design, "hole-in-courtyard")[0].objects).toEqual(["hole of J1", "part U1"]);
    expect(found(withPart(board(), "J1", [9, 9], pads, {}, yard), "pad-in-courtyard")).toEqual([]);
  });
});

describe("heights", () => {
  const area = { layers: ["F.Cu"], contours: [rectangle(0, 0, 9, 9)], bars: ["parts"] };
  const low = withRecords(first, "keepOuts", { ...area, maxHeight: mm(3) });
  const tall = (design, height) => edited(design, "parts", "1", { height: mm(height) });

  it("are limited in a keep-out, which lets lower parts in", () => {
    expect([...told(tall(low, 3), "height"), ...told(tall(low, 3), "keep-out")]).toEqual([]);
    expect(told(tall(low, 3.5), "height")).toEqual([
      "error: height is 3.5 mm, may be 3 mm at most",
    ]);
    expect(told(low, "height")).toEqual([expect.stringMatching(/^warning: .*unknown height/)]);
  });

  it("are limited over the whole board, for parts that are fitted", () => {
    const design = tall(revised(first, "rules", { maxHeight: mm(10) }), 12);
    expect(found(design, "height")).toHaveLength(1);
    expect(found(edited(design, "parts", "1", { notFitted: true }), "height")).toEqual([]);
  });
});

describe("silk", () => {
  const pad = withPad(board(), "R1", [10, 10], "A");
  const across = (y, layer = "F.Silkscreen") =>
    withRecords(pad, "graphics", drawn(layer, "line", [5, y], [15, y]));

  it("stays off the bare pads of its side, by the clearance if there is one", () => {
    expect(told(across(10.7), "silk-over-pad")).toEqual(["warning: silk lies on a pad"]);
    expect(found(across(10.7, "B.Silkscreen"), "silk-over-pad")).toEqual([]);
    expect(found(across(10.85), "silk-over-pad")).toEqual([]);
    const strict = revised(across(10.85), "rules", { silkClearance: mm(0.2) });
    expect(told(strict, "silk-over-pad")).toEqual([
      "warning: silk clearance is 0.1 mm, needs 0.2 mm",
    ]);
  });

  it("can be made an error, unless another font might miss the pad", () => {
    const strict = revised(pad, "rules", { severities: { "silk-over-pad": "error" } });
    const lettering = { text: "I", layer: "F.Silkscreen", size: at(1, 1), thickness: mm(0.15) };
    const lettered = (x) => withRecords(strict, "texts", { ...lettering, at: at(x, 10), angle: 0 });
    expect(found(lettered(10), "silk-over-pad")).toMatchObject([{ severity: "error" }]);
    expect(found(lettered(10.5), "silk-over-pad")).toMatchObject([{ severity: "warning" }]);
  });

  it("stays on the board", () => {
    const design = withRecords(board(), "graphics", drawn("F.Silkscreen", "line", [-1, 5], [3, 5]));
    expect(found(design, "silk-at-edge")).toMatchObject([{ at: at(0, 5) }]);
  });
});

describe("the mask", () => {
  const pair = (net) => withPad(withPad(board(), "R1", [10, 10], "A"), "R2", [11.3, 10], net);
  const bridges = (design, setup) => told(revised(design, "setup", setup), "mask-bridge");

  it("must leave a web between two nets, and says so once", () => {
    expect(bridges(pair("B"), { maskMargin: mm(0.1) })).toEqual([]);
    expect(bridges(pair("A"), { maskMargin: mm(0.2) })).toEqual([]);
    expect(bridges(pair("B"), { maskMargin: mm(0.2) })).toEqual([
      "warning: one opening in the mask bares two nets",
    ]);
    expect(bridges(pair("B"), { maskMargin: mm(0.1), minMaskWeb: mm(0.15) })).toEqual([
      "warning: mask web is 0.1 mm, needs 0.15 mm",
    ]);
  });

  it("must cover a track that passes a pad", () => {
    const passed = withTracks(
      withPad(board(), "R1", [10, 10], "A"),
      track("B", [5, 11.1], [15, 11.1]),
    );
    expect(bridges(passed, { maskMargin: mm(0.25), minMaskWeb: mm(0.2) })).toEqual([]);
    expect(bridges(passed, { maskMargin: mm(0.3) })).toHaveLength(1);
  });

  it("gives one finding for a fine-pitch part, and finds a drawn opening", () => {
    const pads = [0, 1, 2, 3].map((step) => surfacePad(String(step), 1.3 * step, 0));
    const fine = withPart(board(), "U1", [10, 10], pads, { 0: "A", 1: "B", 2: "C", 3: "D" });
    expect(bridges(fine, { maskMargin: mm(0.2) })).toHaveLength(1);
    const slot = (x) => withRecords(fine, "graphics", drawn("F.Mask", "line", [9, 10], [x, 10]));
    expect([bridges(slot(10.4), {}).length, bridges(slot(11), {}).length]).toEqual([0, 1]);
  });
});

it("compares a board without sheets with its netlist", () => {
  const design = withPad(board(), "R1", [10, 10], "A");
  const says = (changed) => told(changed, "netlist");
  expect(says(design)).toEqual([]);
  expect(says(edited(design, "parts", "1", { padNets: { 1: "A", 2: "B" } }))).toEqual([
    "error: the footprint has no pad for pin 2",
  ]);
  expect(says(edited(design, "parts", "1", { footprint: undefined }))).toEqual([
    "error: a part of the netlist has no footprint",
  ]);
  expect(says(withPad(design, "R1", [20, 10], "B"))).toEqual([
    "warning: 2 wired parts have one reference",
  ]);
  expect(says(withTracks(design, track("OLD", [1, 1], [5, 1])))).toEqual([
    "warning: OLD has copper, but no pad",
  ]);
});
