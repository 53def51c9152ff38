import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { boardsUnder, DEMOS, haveJudges, judge, SHARED, scratch } from "../support/outside.ts";
import { damaged, openBoard } from "./variants.ts";

const named = (paths) => paths.map((path) => [basename(path, ".kicad_pcb"), path]);

/** The number of errors of each rule. */
async function errorsIn(path) {
  const counts = {};
  for (const { rule, severity } of checkBoard(await openBoard(path))) {
    if (severity === "error") counts[rule] = (counts[rule] ?? 0) + 1;
  }
  return counts;
}

/** Model-labelled: the errors that these boards have by the rules in their projects. */
const SAMPLE_ERRORS = {
  // Net A10 lacks a segment.
  "Main Board": { open: 1 },
  // Its custom rules, which are not applied, lower the clearance between tracks.
  "VGA Card Pro": { clearance: 4 },
  // KiCad 6 finds the same three.
  "processor.Z80": { "hole-clearance": 3 },
  // The pads of U15 have rings of 0.0875 mm against a rule of 0.13 mm.
  "mackerel-08-v1": { "annular-ring": 5 },
  // These three are not routed. In the first, a class of 0.635 mm is wider than gaps between pads.
  CNH_Functional_Tester_1: { clearance: 3, open: 144 },
  "dev-board": { open: 94 },
  "Mini Auto Pilot": { open: 167 },
};

describe.skipIf(!haveJudges())("the checks", () => {
  test.each(named(boardsUnder(DEMOS)))(
    "find %s clean, and as open as KiCad does when stripped",
    async (_, path) => {
      expect(await errorsIn(path)).toEqual({});
      const bare = join(scratch(), "bare.kicad_pcb");
      judge("kicad-judge", "unroute", path, bare);
      const { open = 0, ...others } = await errorsIn(bare);
      expect(others).toEqual({});
      expect(open).toBe(judge("kicad-judge", "drc", bare).unconnected);
    },
  );

  test.each(["pic_programmer/pic_programmer", "interf_u/interf_u", "test_xil_95108/carte_test"])(
    "count the damage to %s as KiCad does",
    async (name) => {
      const path = damaged(join(DEMOS, `${name}.kicad_pcb`));
      const { unconnected, copperViolations } = judge("kicad-judge", "drc", path);
      const { open, ...others } = await errorsIn(path);
      expect(copperViolations).toBeGreaterThan(0);
      expect(Object.values(others).reduce((sum, count) => sum + count, 0)).toBe(copperViolations);
      expect(open).toBe(unconnected);
    },
  );

  test.each(named(boardsUnder(join(SHARED, "samples/kicad"))))(
    "find only the known faults of %s",
    async (name, path) => {
      expect(await errorsIn(path)).toEqual(SAMPLE_ERRORS[name] ?? {});
    },
  );
});
