import { describe, expect, test } from "vitest";
import { copperOf, trackCopper, viaCopper } from "../../../src/board/copper.ts";
import {
  banOn,
  clearanceBetween,
  limitsOf,
  routingSizes,
  sameSpecialRules,
  viaTypesOf,
  widestClearance,
} from "../../../src/board/rules.ts";
import { mm } from "../../../src/geometry/units.ts";
import {
  at,
  pour,
  rectangle,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { after, area, ruledBoard, withCustom } from "./support.ts";

const trackAt = (net, x, layer = "F.Cu") =>
  trackCopper(track(net, [x, 15], [x + 1, 15], { layer }), "t");
const [OUTSIDE, INSIDE] = [8, 19];

describe("a clearance", () => {
  test.each([
    [[], "A", "B", 0.2],
    [[], "A", "HV", 0.6],
    [["net-rules A clearance=0.3"], "A", "B", 0.3],
    [["net-rules HV clearance=0.3"], "A", "HV", 0.3],
    [["net-rules HV clearance=0.1", "fab-limits clearance=0.25"], "A", "HV", 0.25],
    [["layer-rules F.Cu clearance=0.4"], "A", "B", 0.4],
    [["layer-rules F.Cu clearance=0.4"], "A", "HV", 0.6],
    [["layer-rules B.Cu clearance=0.4"], "A", "B", 0.2],
    [["kind-clearances track track=0.35 pad=1"], "A", "B", 0.35],
    [["class-clearances High Default=0.3"], "A", "HV", 0.3],
    [["class-clearances High Default=2"], "HV", "A", 2],
    [["class-clearances High Default=0.3", "net-rules A clearance=0.5"], "A", "HV", 0.5],
    [["area-rules Mid clearance=1"], "A", "B", 0.2],
  ])("after %j is, from %s to %s, %d mm", async (lines, a, b, expected) => {
    const { design } = await after(lines);
    const found = clearanceBetween(design, trackAt(a, OUTSIDE), trackAt(b, OUTSIDE), "F.Cu");
    expect(found).toBe(mm(expected));
    expect(widestClearance(design)).toBeGreaterThanOrEqual(found);
  });

  test("of an area guards all that touches it, but lets only two things in it come closer", async () => {
    const { design } = await after(["area-rules Mid clearance=0.4"]);
    const between = (net, x) => clearanceBetween(design, trackAt("A", INSIDE), trackAt(net, x));
    expect([between("B", OUTSIDE), between("HV", OUTSIDE), between("HV", INSIDE)]).toEqual(
      [0.4, 0.6, 0.4].map(mm),
    );
  });

  test("of an area does not spread over a pour that crosses it", async () => {
    const poured = withRecords(ruledBoard(), "pours", pour("B", rectangle(0, 0, 40, 30)));
    const { design } = await after(["area-rules Mid clearance=2"], poured);
    const fill = { kind: "fill", net: "B", owner: { table: "pours", id: "1" } };
    const from = (x) => clearanceBetween(design, fill, trackAt("A", x, "B.Cu"), "B.Cu");
    expect([from(INSIDE), from(OUTSIDE)]).toEqual([2, 0.3].map(mm));
  });

  test("of a custom rule replaces the class's, but gives way to the net's and the pad's own", async () => {
    const pad = throughPad("1", 0, 0, { clearance: mm(0.15) });
    const start = withPart(ruledBoard(), "J3", [10, 5], [pad], { 1: "HV" });
    const custom = [{ name: "tight", clearance: { min: mm(0.1) } }];
    const { design } = await after(["net-rules B clearance=0.3"], withCustom(start, custom));
    const own = copperOf(design).find((item) => item.pad?.name === "J3.1");
    const fromB = (other) => clearanceBetween(design, trackAt("B", OUTSIDE), other);
    expect(clearanceBetween(design, trackAt("A", OUTSIDE), trackAt("HV", OUTSIDE))).toBe(mm(0.1));
    expect([fromB(trackAt("HV", OUTSIDE)), fromB(own)]).toEqual([0.3, 0.15].map(mm));
  });
});

test("new tracks get the width of the area, else the net, the layer or the class", async () => {
  const { design } = await after([
    "layer-rules B.Cu width=0.4",
    "net-rules B width=0.5 least-width=0.45",
    "area-rules Mid width=0.18 least-width=0.16",
  ]);
  const width = (...args) => routingSizes(design, ...args).trackWidth;
  expect([width("A", "F.Cu"), width("A", "B.Cu"), width("B", "B.Cu")]).toEqual(
    [0.25, 0.4, 0.5].map(mm),
  );
  expect(width("B", "B.Cu", at(20, 15))).toBe(mm(0.18));
  const least = (x) => limitsOf(design, trackAt("B", x)).minWidth;
  expect([least(OUTSIDE), least(INSIDE)]).toEqual([0.45, 0.16].map(mm));
});

test("layers, vias and via types can be barred", async () => {
  const { design } = await after([
    "layer-stack layers=4",
    "layer-rules In2.Cu use=disabled",
    "net-rules A layers=F.Cu vias=none",
    "net-rules B vias=0.6/0.3,F.Cu-In1.Cu; 1/0.5",
  ]);
  const reason = (item) => banOn(design, item)?.reason;
  const viaOf = (net, fields) => viaCopper(via(net, 5, 5, fields), "v", 4);
  expect(reason(trackAt("A", OUTSIDE))).toBeUndefined();
  expect(reason(trackAt("A", OUTSIDE, "B.Cu"))).toMatch(/no tracks on B.Cu/);
  expect(reason(trackAt("B", OUTSIDE, "In2.Cu"))).toMatch(/disabled/);
  expect(reason(viaOf("A"))).toMatch(/no vias/);
  expect(reason(viaOf("B"))).toMatch(/only these vias/);
  expect(reason(viaOf("B", { diameter: mm(1), drill: mm(0.5) }))).toBeUndefined();
  expect(["A", "B", "HV"].map((net) => viaTypesOf(design, net).length)).toEqual([0, 2, 1]);
  expect(routingSizes(design, "B")).toMatchObject({ viaDiameter: mm(1), viaDrill: mm(0.5) });
});

test("only an area that a rule names changes the special rules", async () => {
  const { design } = await after(["area-rules Mid clearance=0.4"]);
  const adding = (name) => withRecords(design, "keepOuts", area(name, [1, 1, 3, 3]));
  expect(sameSpecialRules(design, adding("Other"))).toBe(true);
  expect(sameSpecialRules(design, adding("Mid"))).toBe(false);
});
