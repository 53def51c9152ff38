import { describe, expect, it } from "vitest";
import { applyChanges, put } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import {
  at,
  board,
  pour,
  rectangle,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import {
  edited,
  filled,
  found,
  revised,
  told,
  withFill,
  withPad,
  withTracks,
  withVias,
} from "./support.ts";

const twoPads = withPad(withPad(board(), "R1", [10, 10], "A"), "R2", [20, 10], "A");
const opens = (design) => found(design, "open").length;
const front = (net, fields) => pour(net, rectangle(1, 1, 39, 29), { layers: ["F.Cu"], ...fields });

describe("a connection", () => {
  it("is made by a pour at the middle of a pad's side, and not at its corner", () => {
    expect(opens(withFill(twoPads, front("A"), rectangle(10.4, 9.9, 19.6, 10.1)))).toBe(0);
    expect(opens(withFill(twoPads, front("A"), rectangle(10.4, 10.4, 19.6, 12)))).toBe(1);
  });

  it("is made by a pour at a track's end, and not along its side", () => {
    const led = withTracks(twoPads, track("A", [10, 10], [10, 20]));
    const reaching = (y) => [
      at(9, y - 1),
      at(19.6, y - 1),
      at(19.6, 9),
      at(21, 9),
      at(21, y),
      at(9, y),
    ];
    expect(opens(withFill(led, front("A"), reaching(20)))).toBe(0);
    expect(opens(withFill(led, front("A"), reaching(16)))).toBe(1);
  });

  it("is made by tracks that cross, and not by tracks that only meet edge to edge", () => {
    const beside = (x) =>
      withTracks(twoPads, track("A", [10, 10], [15, 10]), track("A", [x, 10], [20, 10]));
    expect([opens(beside(15.25)), opens(beside(15.249))]).toEqual([1, 0]);
    const crossed = [track("A", [10, 10], [17, 15]), track("A", [20, 10], [13, 15])];
    expect(opens(withTracks(twoPads, ...crossed))).toBe(0);
  });

  it("is reported where it is narrower than the least track or the rule", () => {
    const ending = (x) => withTracks(twoPads, track("A", [10, 10], [x, 10]));
    expect(found(ending(19.45), "connection-width")).toEqual([]);
    expect(told(ending(19.385), "connection-width")).toEqual([
      "warning: joint is 0.098 mm, needs 0.15 mm",
    ]);
    const strict = revised(ending(19.45), "rules", { minConnection: mm(0.24) });
    expect(found(strict, "connection-width")).toHaveLength(1);
    const endToEnd = withTracks(ending(15), track("A", [15.24, 10], [20, 10]));
    expect(told(endToEnd, "connection-width")[0]).toContain("joint is 0.07 mm");
  });
});

describe("a track that hangs on another net", () => {
  const other = withPad(twoPads, "R3", [15, 15], "B");

  it("is a short, and no open of its own net", () => {
    const design = withTracks(other, track("A", [15, 15], [15, 12]));
    expect([found(design, "short").length, opens(design)]).toEqual([1, 1]);
  });

  it("must keep clear of its own net", () => {
    const design = withTracks(
      other,
      track("A", [10, 10], [20, 10]),
      track("A", [15, 15], [15, 10.35]),
    );
    expect(told(design, "clearance")).toEqual([
      "error: clearance is 0.1 mm, needs 0.2 mm, as a track of A hangs on B",
    ]);
  });

  it("takes no net from a pad that only touches its pad", () => {
    const design = withTracks(
      withPad(other, "R4", [15.9, 15], "C"),
      track("A", [15, 15], [15, 12]),
    );
    expect([found(design, "short").length, opens(design)]).toEqual([2, 1]);
  });

  it("stays open where it joins two other nets, of which one may be a pour", () => {
    const stray = withTracks(withPad(other, "R4", [30, 20], "C"), track("A", [15, 15], [25, 20]));
    const poured = withFill(stray, front("C"), rectangle(24, 19, 31, 21));
    expect([opens(stray), opens(poured)]).toEqual([1, 2]);
    expect(opens(edited(poured, "pours", "1", { stale: true }))).toBe(1);
  });
});

describe("tracks and vias", () => {
  it("must lead somewhere", () => {
    const stub = withTracks(twoPads, track("A", [10, 10], [15, 10]));
    expect(found(stub, "stub")).toMatchObject([{ severity: "warning", at: at(15, 10) }]);
    expect(found(withTracks(twoPads, track("A", [10, 10], [19.375, 10])), "stub")).toHaveLength(1);
    const capped = withVias(stub, via("A", 15, 10));
    expect([found(capped, "stub").length, found(capped, "dangling-via").length]).toEqual([0, 1]);
  });

  it("are spare if they never leave the copper that they begin on", () => {
    const buried = withTracks(twoPads, track("A", [10, 10], [10.3, 10]));
    expect(told(buried, "stub")).toEqual(["warning: a track ends on the copper where it begins"]);
    expect(found(withTracks(buried, track("A", [10.3, 10], [20, 10])), "stub")).toEqual([]);
  });

  it("keep a via's hole out of a small pasted pad, but not out of a heat pad", () => {
    expect(found(withVias(twoPads, via("A", 10.6, 10)), "via-in-pad")).toHaveLength(1);
    expect(found(withVias(twoPads, via("A", 10.75, 10)), "via-in-pad")).toEqual([]);
    const slug = withPad(board(), "U1", [10, 10], "A", { form: { shape: "rect", size: at(3, 3) } });
    expect(found(withVias(slug, via("A", 10, 10)), "via-in-pad")).toEqual([]);
  });

  it("must be of a type and on a layer that their net allows", () => {
    const ruled = (net) => applyChanges(twoPads, [put(twoPads, "nets", "A", net)]);
    expect(told(withVias(ruled({ noVias: true }), via("A", 5, 5)), "via-type")).toEqual([
      "error: A may have no vias",
    ]);
    expect(found(withVias(twoPads, via("A", 5, 5, { to: "F.Cu" })), "via-type")).toHaveLength(1);
    const onFront = withTracks(ruled({ layers: ["B.Cu"] }), track("A", [10, 10], [20, 10]));
    expect(told(onFront, "keep-out")).toEqual(["error: A may have no tracks on F.Cu"]);
  });

  it("obey a special rule on its own layer, with its name and severity", () => {
    const rule = { name: "slim", layers: ["B.Cu"], width: { max: mm(0.2) }, severity: "warning" };
    const design = revised(twoPads, "rules", { special: { custom: [rule] } });
    const on = (layer) => withTracks(design, track("A", [10, 10], [20, 10], { layer }));
    expect(found(on("F.Cu"), "track-width")).toEqual([]);
    expect(told(on("B.Cu"), "track-width")).toEqual([
      'warning: width is 0.25 mm, may be 0.2 mm at most by rule "slim"',
    ]);
  });
});

describe("pours", () => {
  it("report a piece that reaches no pad, and a pad that no piece reaches", () => {
    const pieces = [rectangle(8, 8, 12, 12), rectangle(30, 20, 35, 25)];
    const design = withFill(twoPads, front("A"), ...pieces);
    expect(found(design, "isolated-copper")).toMatchObject([{ at: at(30, 20) }]);
    expect(found(design, "plane-connection")).toMatchObject([
      { objects: ["pad R2.1", "pour A on F.Cu"] },
    ]);
  });

  it("want a via from a surface pad to its plane", async () => {
    const lead = withPart(twoPads, "J1", [30, 20], [throughPad("1", 0, 0)], { 1: "A" });
    const plane = pour("A", rectangle(1, 1, 39, 29), { plane: true });
    const fanned = withVias(withTracks(lead, track("A", [10, 10], [12, 10])), via("A", 12, 10));
    expect(
      found(await filled(withRecords(fanned, "pours", plane)), "plane-connection"),
    ).toMatchObject([{ message: "no via joins a pad to its plane", at: at(20, 10) }]);
  });

  it("want two spokes to a pad, or one and a track", async () => {
    const strip = (x0, x1) => pour("A", rectangle(x0, 9.6, x1, 10.4), { layers: ["F.Cu"] });
    const starved = async (design, ...ends) =>
      found(await filled(withRecords(design, "pours", strip(...ends))), "starved-thermal");
    expect(await starved(twoPads, 5, 25)).toEqual([]);
    expect(await starved(twoPads, 9.8, 25)).toMatchObject([{ at: at(10, 10) }]);
    expect(await starved(withTracks(twoPads, track("A", [10, 10], [10, 5])), 9.8, 25)).toEqual([]);
    expect(await starved(revised(twoPads, "rules", { minSpokes: 1 }), 9.8, 25)).toEqual([]);
  });

  it("warn of a bare hole that has come too near since they were filled", () => {
    const hole = throughPad("", 0, 0, { kind: "hole", drill: at(1.6, 1.6) });
    const drilled = withPart(board(), "H1", [10, 10], [hole], {});
    const apart = (gap) =>
      withFill(drilled, front("", { clearance: mm(0.5) }), rectangle(10.8 + gap, 5, 20, 15));
    const severities = [0.1, 0.25, 0.4, 0.5].map(
      (gap) => found(apart(gap), "hole-clearance")[0]?.severity,
    );
    expect(severities).toEqual(["error", undefined, "warning", undefined]);
  });

  it("report regions of a plane that overlap in part", () => {
    const region = (net, x) => pour(net, rectangle(x, 5, x + 10, 15), { plane: true });
    const regions = (x) => withRecords(board(), "pours", region("A", 5), region("B", x));
    expect([12, 15].map((x) => found(regions(x), "plane-overlap").length)).toEqual([1, 0]);
  });
});

it("lets an edge connector's finger near the edge, but not across it", () => {
  const finger = (x) => withPad(board(), "J1", [x, 10], "A", { kind: "contact" });
  expect(found(finger(0.55), "edge-clearance")).toEqual([]);
  expect(found(finger(0.4), "edge-clearance")).toMatchObject([{ severity: "warning" }]);
});

it("finds a bare hole that the outline cuts", () => {
  const hole = throughPad("", 0, 0, { kind: "hole", drill: at(1.6, 1.6) });
  const cuts = (x) => told(withPart(board(), "H1", [x, 10], [hole], {}), "edge-clearance");
  expect([cuts(0.9), cuts(0.7)]).toEqual([[], ["error: the outline cuts a hole"]]);
});
