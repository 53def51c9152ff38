import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { placeAfresh, routeAfter } from "../bench/placing/measure.ts";
import { DEMOS, haveJudges } from "../support/outside.ts";

const BOARDS = ["ecc83/ecc83-pp", "sonde xilinx/sonde xilinx"];

describe.skipIf(!haveJudges())("a demo that is placed afresh", () => {
  test.each(BOARDS)("%s has shorter airlines, and routes to KiCad's satisfaction", async (name) => {
    const result = await placeAfresh(join(DEMOS, `${name}.kicad_pcb`));
    const { original, design, kept, theirs, ours, unplaced, overlaps } = result;
    const placesOfKept = ({ parts }) =>
      kept.map(
        (reference) => [...parts.values()].find((it) => it.reference === reference).placement,
      );
    expect({ unplaced, overlaps }).toEqual({ unplaced: [], overlaps: [] });
    expect(placesOfKept(design)).toEqual(placesOfKept(original));
    expect(ours.bareMm).toBeLessThan(theirs.bareMm);

    const { open, gained, silk } = routeAfter(result);
    expect({ open, gained }).toEqual({ open: 0, gained: [] });
    expect(silk.ours).toBeLessThanOrEqual(silk.theirs);
  });
});
