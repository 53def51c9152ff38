import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { autoroute } from "../../../src/route/autoroute.ts";
import {
  board,
  errorsOf,
  pour,
  rectangle,
  surfacePad,
  withPart,
  withRecords,
} from "../../support/boards.ts";
import { after, area, ruledBoard, withCustom } from "./support.ts";

async function routed(lines, start) {
  const { design } = await after(lines, start);
  const result = await autoroute(design, { afresh: true });
  const done = applyChanges(design, result.changes);
  expect(errorsOf(done).filter(({ rule }) => rule !== "open")).toEqual([]);
  return { ...result, tracks: [...done.tracks.values()] };
}

const distinct = (values) => [...new Set(values)].sort();

test("keeps nets to their layers, and gives each layer its width", async () => {
  const { open, tracks } = await routed([
    "net-rules A layers=B.Cu",
    "net-rules HV layers=F.Cu",
    "layer-rules B.Cu width=0.4",
  ]);
  const kinds = (net) =>
    distinct(
      tracks.filter((each) => each.net === net).map((each) => `${each.layer} ${each.width}`),
    );
  expect([open, kinds("A"), kinds("HV")]).toEqual([0, [`B.Cu ${mm(0.4)}`], [`F.Cu ${mm(0.25)}`]]);
});

test("leaves a net alone that is not to be autorouted, and says so", async () => {
  const { open, tracks, notes } = await routed(["net-rules B autoroute=no"]);
  expect([open, distinct(tracks.map(({ net }) => net))]).toEqual([1, ["A", "HV"]]);
  expect(notes).toEqual([expect.stringMatching(/no autoroute.*B/)]);
});

/** Two nets that cross from edge to edge, so that one layer has room for only one of them. */
function crossing() {
  const ends = [
    surfacePad("1", -4, 0),
    surfacePad("2", 4, 0),
    surfacePad("3", 0, -3.9),
    surfacePad("4", 0, 3.9),
  ];
  return withPart(board(10, 10), "J1", [5, 5], ends, { 1: "A", 2: "A", 3: "B", 4: "B" });
}

test.each(["A", "B"])("without vias, routes %s when it has the priority", async (net) => {
  const { tracks, vias } = await routed(
    ["net-rules * vias=none", `net-rules ${net} priority=5`],
    crossing(),
  );
  expect([vias, distinct(tracks.map((each) => each.net))]).toEqual([0, [net]]);
});

test("reaches a plane by vias, and lays no track on it", async () => {
  const start = crossing();
  const four = { ...start, setup: { ...start.setup, copperLayers: 4 } };
  const plane = pour("A", rectangle(0, 0, 10, 10), { layers: ["In1.Cu"] });
  const lines = ["layer-rules In1.Cu use=plane", "layer-rules In2.Cu,B.Cu autoroute=no"];
  const { open, vias, tracks } = await routed(lines, withRecords(four, "pours", plane));
  expect([open, vias, distinct(tracks.map(({ layer }) => layer))]).toEqual([0, 2, ["F.Cu"]]);
});

test.each(["F.Cu", "B.Cu"])("prefers %s when that is the horizontal layer", async (layer) => {
  const lines = [
    "net-rules A,HV autoroute=no",
    "layer-rules * autoroute=v",
    `layer-rules ${layer} autoroute=h`,
  ];
  const { tracks } = await routed(lines);
  expect(distinct(tracks.map((each) => each.layer))).toEqual([layer]);
});

const NO_TRACKS = { name: "bare", condition: "A.insideArea('Mid')", disallow: ["track", "via"] };

test.each([
  ["a custom rule", withCustom(ruledBoard(), [NO_TRACKS])],
  ["a keep-out", withRecords(ruledBoard(), "keepOuts", area("", [15, 10, 25, 20], ["autorouter"]))],
])("goes round an area that %s closes", async (_, design) => {
  const { open, tracks } = await routed([], design);
  const middle = tracks.filter(
    ({ start, end }) => Math.min(start.x, end.x) <= mm(20) && Math.max(start.x, end.x) >= mm(20),
  );
  expect([open, middle.length >= 3]).toEqual([0, true]);
  for (const { start } of middle) expect(Math.abs(start.y - mm(15))).toBeGreaterThan(mm(5));
});

const LINES = [
  "area-rules Mid clearance=1",
  "area-rules Mid least-width=0.6",
  "class-clearances High Default=0.9",
  "kind-clearances track track=0.8 pad=0.7",
  "layer-rules F.Cu clearance=0.7 least-width=0.4",
  "net-rules A least-width=0.5 vias=1.2/0.6",
  "net-rules B clearance=0.8",
];

const CUSTOM = [
  { name: "narrow", layers: ["B.Cu"], width: { max: mm(0.2) } },
  { name: "edge", condition: "A.NetName == 'A'", edgeClearance: { min: mm(3) } },
  { name: "ring", condition: "A.Type == 'Via'", ring: { min: mm(0.35) } },
  {
    name: "holes",
    condition: "A.isPlated() && B.Type == 'Track'",
    holeClearance: { min: mm(1.2) },
  },
];

test("goes round an area in which no width is allowed", async () => {
  const design = withCustom(ruledBoard(), [CUSTOM[0], CUSTOM[2]]);
  expect((await routed(["area-rules Mid least-width=0.6"], design)).open).toBe(0);
});

test("completes the board within any mix of rules", async () => {
  const mix = fc.asyncProperty(fc.subarray(LINES), fc.subarray(CUSTOM), async (lines, custom) => {
    expect((await routed(lines, withCustom(ruledBoard(), custom))).open).toBe(0);
  });
  await fc.assert(mix, {
    seed: 5,
    numRuns: Number(process.env.RULE_MIXES ?? 5),
    endOnFailure: true,
  });
});
