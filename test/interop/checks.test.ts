import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import {
  boardsUnder,
  DEMOS,
  etchkey,
  haveJudges,
  judge,
  SHARED,
  scratch,
} from "../support/outside.ts";
import { compare, copiesOf, opensAfterRefill } from "./drc/comparison.ts";
import { openBoard } from "./variants.ts";

/** A folder for the long sweep. Copies that are there already are not made again. */
const SWEEP = process.env.DRC_SWEEP;

const named = (paths) => paths.map((path) => [basename(path, ".kicad_pcb"), path]);
const isLarge = (name) => name === "video" || name.includes("coldfire");
const demos = named(boardsUnder(DEMOS));
const usualDemos = demos.filter(([name]) => SWEEP || !isLarge(name));

function copies(name, path, names) {
  const folder = SWEEP ? join(SWEEP, name) : scratch();
  mkdirSync(folder, { recursive: true });
  return copiesOf(path, folder, names);
}

/** Outside the sweep, these have once shown a difference. */
const USUAL_SEEDS = { complex_hierarchy: 6, flat_hierarchy: 5, pic_programmer: 3, StickHub: 2 };

function seedsFor(name) {
  if (!SWEEP) return [USUAL_SEEDS[name] ?? 1];
  return Array.from({ length: isLarge(name) ? 2 : 16 }, (_, index) => index + 1);
}

/** The number of errors of each rule. */
async function errorsIn(path) {
  const counts = {};
  for (const { rule, severity, waived } of checkBoard(await openBoard(path))) {
    if (severity === "error" && !waived) counts[rule] = (counts[rule] ?? 0) + 1;
  }
  return counts;
}

/** Model-labelled: the errors that these boards have by the rules in their projects. */
const SAMPLE_ERRORS = {
  // Net A10 lacks a segment. Its project excludes an overlap of two courtyards.
  "Main Board": { open: 1 },
  // KiCad 6 finds the same three.
  "processor.Z80": { "hole-clearance": 3 },
  // The pads of U15 have rings of 0.0875 mm against a rule of 0.13 mm, and it lies on its heat sink.
  "mackerel-08-v1": { "annular-ring": 5, "courtyard-overlap": 1 },
  // These three are not routed. In the first, a class of 0.635 mm is wider than gaps between pads.
  CNH_Functional_Tester_1: { clearance: 3, open: 144 },
  "dev-board": { open: 94 },
  "Mini Auto Pilot": { open: 167 },
};

describe.skipIf(!haveJudges())("the checks", () => {
  test.each(demos)("find %s clean", (_, path) => {
    const run = etchkey("check", path, "--only", "drc", "--json");
    expect(JSON.parse(run.stdout)).toMatchObject({ open: 0, errors: 0 });
    expect(run.status).toBe(0);
  });

  test.each(usualDemos)("find %s clean when it is turned and moved", async (name, path) => {
    const names = (SWEEP ? [17, 90, 211.3] : [17]).map((degrees) => `turned-${degrees}`);
    for (const stem of copies(name, path, names)) {
      const { ours, kicad } = await compare(stem);
      expect([kicad.open, ours.open, ours.errors], stem).toEqual([0, 0, 0]);
    }
  });

  test.each(usualDemos)("find what KiCad does in damaged copies of %s", async (name, path) => {
    const names = seedsFor(name).map((seed) => `damaged-${seed}`);
    let faults = 0;
    for (const stem of copies(name, path, names)) {
      const { design, ours, kicad, places, missed } = await compare(stem);
      expect.soft(ours.open, stem).toBe(kicad.open);
      expect.soft(missed, stem).toEqual([]);
      // Filling takes longer than all the rest, so only the first copies are filled here too.
      if (/-[1-4]-refilled$/.test(stem) && !isLarge(name))
        expect.soft(await opensAfterRefill(design), stem).toBe(kicad.open);
      faults += kicad.open + places.length;
    }
    // This board has no nets to damage.
    if (name !== "microwave") expect(faults).toBeGreaterThan(0);
  });

  test.each(usualDemos)("find %s as open as KiCad does when stripped", async (_, path) => {
    const bare = join(scratch(), "bare.kicad_pcb");
    judge("kicad-judge", "unroute", path, bare);
    const { open = 0, ...others } = await errorsIn(bare);
    expect(others).toEqual({});
    expect(open).toBe(judge("kicad-judge", "drc", bare).unconnected);
  });

  test.each(named(boardsUnder(join(SHARED, "samples/kicad"))))(
    "find only the known faults of %s",
    async (name, path) => {
      expect(await errorsIn(path)).toEqual(SAMPLE_ERRORS[name] ?? {});
    },
  );
});
