import { describe, expect, it } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { trackCopper, viaCopper } from "../../src/board/copper.ts";
import { violationsOf } from "../../src/board/violations.ts";
import { applyChanges, put, revise } from "../../src/design/change.ts";
import { emptyDesign } from "../../src/design/design.ts";
import { DEFAULT_NET_CLASS } from "../../src/design/settings.ts";
import { mm } from "../../src/geometry/units.ts";
import {
  at,
  board,
  pour,
  rectangle,
  surfacePad,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../support/boards.ts";

const revised = (design, section, fields) =>
  applyChanges(design, [revise(design, section, fields)]);
// The tracks here lead nowhere.
const LOOSE = ["open", "stub", "dangling-via", "netlist"];
const faults = (design) => checkBoard(design).filter(({ rule }) => !LOOSE.includes(rule));
const rules = (design) => faults(design).map(({ rule }) => rule);
const verdicts = (design) => faults(design).map(({ rule, severity }) => `${rule} ${severity}`);
const withTracks = (design, ...tracks) => withRecords(design, "tracks", ...tracks);
const withVias = (design, ...vias) => withRecords(design, "vias", ...vias);
const across = (net, y, fields) => track(net, [5, y], [15, y], fields);
const fourLayers = revised(board(), "setup", { copperLayers: 4 });
const bareHole = (fields) => throughPad("", 0, 0, { kind: "hole", drill: at(1.6, 1.6), ...fields });

describe("spacing", () => {
  const pair = (y) => withTracks(board(), across("A", 10), across("B", y));

  it("allows half a micrometre less than the clearance, and no more", () => {
    expect(rules(pair(10.4495))).toEqual([]);
    expect(rules(pair(10.4494))).toEqual(["clearance"]);
  });

  it("says what, where and by how much, in the design's unit", () => {
    expect(faults(pair(10.35))).toMatchObject([
      {
        message: "clearance is 0.1 mm, needs 0.2 mm",
        objects: ["track A on F.Cu", "track B on F.Cu"],
        at: { y: mm(10.175) },
        layer: "F.Cu",
      },
    ]);
    const [inInches] = faults(revised(pair(10.35), "preferences", { unit: "in" }));
    expect(inInches.message).toBe("clearance is 0.0039 in, needs 0.0079 in");
    expect(faults(pair(10.2))).toMatchObject([{ rule: "short", message: "A is shorted to B" }]);
  });

  it("takes the larger class, unless a pad has a clearance of its own", () => {
    const wide = { ...DEFAULT_NET_CLASS, clearance: mm(1) };
    const empty = board();
    const classed = applyChanges(empty, [
      put(empty, "netClasses", "Mains", wide),
      put(empty, "nets", "A", { netClass: "Mains" }),
    ]);
    const beside = (fields) =>
      withPart(
        withTracks(classed, across("A", 10)),
        "R1",
        [10, 11.5],
        [surfacePad("1", 0, 0, fields)],
        { 1: "B" },
      );
    expect(rules(beside({}))).toEqual(["clearance"]);
    expect(rules(beside({ clearance: mm(0.5) }))).toEqual([]);
  });

  it("keeps copper from unplated holes, and holes from each other on any net", () => {
    const drilled = withPart(board(), "H1", [10, 10], [bareHole()], {});
    expect(faults(withTracks(drilled, across("A", 11.1)))).toMatchObject([
      { rule: "hole-clearance", objects: ["hole of H1", "track A on F.Cu"] },
    ]);
    expect(rules(withTracks(drilled, across("A", 11.2)))).toEqual([]);
    expect(rules(withVias(board(), via("A", 5, 5), via("A", 5.6, 5)))).toEqual(["hole-to-hole"]);
  });

  it("judges blind vias on their own layers only, and lets them be stacked", () => {
    const blind = withVias(fourLayers, via("A", 10, 10, { to: "In1.Cu" }));
    expect(rules(withTracks(blind, across("B", 10, { layer: "In2.Cu" })))).toEqual([]);
    expect(rules(withTracks(blind, across("B", 10, { layer: "In1.Cu" })))).toEqual(["short"]);
    expect(rules(withVias(blind, via("A", 10, 10, { from: "In1.Cu" })))).toEqual([]);
  });

  it("measures to the barrel where a ring is dropped", () => {
    const lean = withVias(fourLayers, via("A", 10, 10, { dropUnused: "inner" }));
    expect(rules(withTracks(lean, across("B", 10.6, { layer: "In1.Cu" })))).toEqual([]);
    expect(rules(withTracks(lean, across("B", 10.6)))).toEqual(["clearance"]);
    expect(rules(withTracks(lean, across("B", 10.3, { layer: "In1.Cu" })))).toEqual(["short"]);
  });

  it("refuses a track that would bring back a ring for which there is no room", () => {
    const lean = withVias(fourLayers, via("A", 10, 10, { dropUnused: "inner" }));
    const design = withTracks(lean, across("B", 10.6, { layer: "In1.Cu" }));
    const arriving = (layer) => trackCopper(track("A", [10, 5], [10, 10], { layer }), "new");
    expect(violationsOf(design, arriving("In2.Cu"))).toEqual([]);
    expect(violationsOf(design, arriving("In1.Cu"))).toMatchObject([{ rule: "clearance" }]);
  });

  it("only warns of a via that lies exactly on another", () => {
    expect(verdicts(withVias(board(), via("A", 5, 5), via("A", 5, 5)))).toEqual([
      "hole-to-hole warning",
    ]);
  });

  it("takes pads that share a number as one, unless both are wired", () => {
    const pads = [surfacePad("1", 0, 0), surfacePad("1", 0.5, 0)];
    const overlapping = (first, second) =>
      rules(withPart(board(), "U1", [10, 10], pads, { 1: first, "1#2": second }));
    expect(overlapping("A", "")).toEqual([]);
    expect(overlapping("unconnected-(U1-Pad1)", "unconnected-(U1-Pad1)_1")).toEqual([]);
    expect(overlapping("A", "B")).toEqual(["short"]);
  });

  it("lets copper without a net meet, but keeps it from nets", () => {
    const loose = withPart(board(), "U1", [10, 10], [surfacePad("1", 0, 0)], {});
    expect(rules(withTracks(loose, across("", 10)))).toEqual([]);
    expect(rules(withTracks(loose, across("A", 10)))).toEqual(["clearance"]);
  });

  it("asks for no hole clearance within a footprint", () => {
    const pad = surfacePad("1", 1.4, 0);
    const drilled = (...pads) =>
      withPart(board(), "J1", [10, 10], [bareHole(), ...pads], { 1: "A" });
    expect(rules(drilled(pad))).toEqual([]);
    expect(rules(withPart(drilled(), "R1", [10, 10], [pad], { 1: "A" }))).toEqual([
      "hole-clearance",
    ]);
  });

  it("lets a net tie join its own nets, and no others", () => {
    const form = { kind: "line", start: at(0, 0), end: at(4, 0) };
    const graphics = [{ layer: "F.Cu", width: mm(0.5), form }];
    const pads = [surfacePad("1", 0, 0), surfacePad("2", 4, 0)];
    const part = (netTies) =>
      withPart(board(), "NT1", [10, 10], pads, { 1: "A", 2: "B" }, { graphics, netTies });
    const tied = part([["1", "2"]]);
    expect(rules(part([]))).toEqual(["clearance", "clearance"]);
    expect(rules(withTracks(tied, track("A", [5, 10], [10, 10])))).toEqual([]);
    expect(rules(withTracks(tied, track("C", [12, 5], [12, 15])))).toEqual(["clearance"]);
    expect(rules(withTracks(tied, track("A", [14, 5], [14, 15])))).toEqual(["short"]);
  });
});

describe("text on copper", () => {
  const text = { text: "H     H", layer: "F.Cu", at: at(10, 10), angle: 0, size: at(2, 2) };
  const lettered = withRecords(board(), "texts", { ...text, thickness: mm(0.2) });
  const between = track("A", [10, 5], [10, 15]);

  it("is judged by its strokes, but bars new copper from its whole box", () => {
    expect(rules(withTracks(lettered, between))).toEqual([]);
    expect(violationsOf(lettered, trackCopper(between, "new"))).toHaveLength(1);
  });

  it("makes a touch an error and a near miss a warning", () => {
    expect(verdicts(withTracks(lettered, across("A", 10)))).toEqual(["clearance error"]);
    expect(verdicts(withTracks(lettered, across("A", 11.25)))).toEqual(["clearance warning"]);
  });
});

describe("edges", () => {
  it("measures from the middle of the outline's line", () => {
    expect(rules(withTracks(board(), across("A", 0.425)))).toEqual([]);
    expect(faults(withTracks(board(), across("A", 0.4)))).toMatchObject([
      { rule: "edge-clearance", message: "edge clearance is 0.275 mm, needs 0.3 mm" },
    ]);
  });

  it("finds routing off the board, and warns of parts there", () => {
    expect(verdicts(withTracks(board(), across("A", -5)))).toEqual(["edge-clearance error"]);
    const parked = withPart(board(), "R1", [-9, 5], [surfacePad("1", 0, 0)], {});
    expect(verdicts(parked)).toEqual(["edge-clearance warning"]);
  });

  it("finds an outline that crosses itself or a cut-out", () => {
    const edge = (form) => ({ layer: "Edge.Cuts", width: mm(0.1), form });
    const notch = edge({ kind: "circle", center: at(20, 0), end: at(22, 0) });
    const bowTie = edge({ kind: "polygon", corners: [at(0, 0), at(30, 30), at(30, 0), at(0, 10)] });
    expect(rules(withRecords(board(), "graphics", notch))).toEqual(["outline"]);
    expect(faults(withRecords(emptyDesign(), "graphics", bowTie))).toMatchObject([
      { message: "the board outline crosses itself", at: at(7.5, 7.5) },
    ]);
  });

  it("reports a missing outline once", () => {
    expect(rules(withTracks(emptyDesign(), across("A", 5)))).toEqual(["outline"]);
  });
});

describe("keep-outs", () => {
  const area = (...bars) => ({ layers: ["F.Cu"], contours: [rectangle(8, 8, 12, 12)], bars });
  const barring = (...bars) => withRecords(board(), "keepOuts", area(...bars));
  const withPad = (design, x, more) =>
    withPart(design, "R1", [x, 10], [surfacePad("1", 0, 0)], {}, more);

  it("bars only what it names, on its layers", () => {
    expect(rules(withTracks(barring("tracks"), across("A", 10)))).toEqual(["keep-out"]);
    expect(rules(withTracks(barring("vias"), across("A", 10)))).toEqual([]);
    expect(rules(withTracks(barring("tracks"), across("A", 10, { layer: "B.Cu" })))).toEqual([]);
    expect(violationsOf(barring("vias"), viaCopper(via("A", 9, 9), "new", 2))).toHaveLength(1);
  });

  it("lets copper lie right against it", () => {
    expect(rules(withPad(barring("pads"), 7.5))).toEqual([]);
    expect(rules(withPad(barring("pads"), 7.51))).toEqual(["keep-out"]);
  });

  it("spares the footprint that holds it", () => {
    const keepOuts = [{ ...area("pads", "tracks"), contours: [rectangle(-2, -2, 2, 2)] }];
    expect(faults(withTracks(withPad(board(), 10, { keepOuts }), across("A", 11.5)))).toMatchObject(
      [{ objects: ["track A on F.Cu", "keep-out of R1"] }],
    );
  });

  it("finds parts by their courtyards", () => {
    const form = { kind: "rect", start: at(-2, -1), end: at(2, 1) };
    const graphics = [{ layer: "F.Courtyard", width: mm(0.05), form }];
    expect(rules(withPad(barring("parts"), 5.9, { graphics }))).toEqual([]);
    expect(rules(withPad(barring("parts"), 6.1, { graphics }))).toEqual(["keep-out"]);
  });
});

describe("sizes", () => {
  it("finds thin tracks and small vias", () => {
    expect(rules(withTracks(board(), across("A", 5, { width: mm(0.1) })))).toEqual(["track-width"]);
    const small = { diameter: mm(0.3), drill: mm(0.15) };
    expect(rules(withVias(board(), via("A", 5, 5, small)))).toEqual([
      "annular-ring",
      "drill-size",
      "via-diameter",
    ]);
    expect(rules(withVias(board(), via("A", 5, 5, { ...small, micro: true })))).toEqual([
      "annular-ring",
    ]);
  });

  it("measures a pad's ring where an offset drill leaves least", () => {
    const form = { shape: "rect", size: at(2, 1.6), offset: at(0.55, 0) };
    const design = withPart(board(), "J1", [9, 9, 30], [throughPad("1", 0, 0, { form })], {});
    expect(faults(design)).toMatchObject([
      { severity: "error", message: "annular ring is 0.05 mm, needs 0.1 mm" },
    ]);
  });
});

it("gives one finding for each airline", () => {
  const pads = [throughPad("1", 0, 0), throughPad("2", 5, 0)];
  expect(checkBoard(withPart(board(), "J1", [5, 5], pads, { 1: "A", 2: "A" }))).toMatchObject([
    { rule: "open", message: "A is open over 5 mm", objects: ["pad J1.1", "pad J1.2"] },
  ]);
});

it("honours the design's severities", () => {
  const design = withTracks(board(), across("A", 0.3, { width: mm(0.1) }));
  const severities = { "track-width": "ignore", "edge-clearance": "warning" };
  expect(verdicts(revised(design, "rules", { severities }))).toEqual(["edge-clearance warning"]);
});

it("can overlook fills, which give way when they are poured again", () => {
  const outline = rectangle(2, 2, 20, 20);
  const poured = withRecords(board(), "pours", pour("GND", outline));
  const design = withRecords(poured, "fills", { pieces: [{ layer: "B.Cu", outline }] });
  const planned = viaCopper(via("A", 9, 9), "new", 2);
  expect(violationsOf(design, planned)).toMatchObject([{ objects: ["via A", "pour GND on B.Cu"] }]);
  expect(violationsOf(design, planned, { ignoreFills: true })).toEqual([]);
});
