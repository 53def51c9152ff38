import { join } from "node:path";
import { expect, it } from "vitest";
import { DEMOS, etchkey, haveJudges, judge, scratch } from "../support/outside.ts";

const EDITS = [
  ":unroute{ENTER}",
  "fR1{ENTER}y",
  "fC3{ENTER}m:rotate 33{ENTER}j@0.3,0.2{ENTER}p",
  "fR2{ENTER}my<<p",
  "aa",
].join("");

it.skipIf(!haveJudges())(
  "KiCad passes a board edited and routed by keys, and plots the same copper",
  () => {
    const folder = scratch();
    const [plain, edited] = [join(folder, "plain.kicad_pcb"), join(folder, "edited.kicad_pcb")];
    judge("kicad-judge", "untext", join(DEMOS, "sonde xilinx/sonde xilinx.kicad_pcb"), plain);
    expect(etchkey("play", plain, "--keys", EDITS, "-o", edited).stderr).toBe("");
    expect(judge("kicad-judge", "drc", edited)).toMatchObject({
      unconnected: 0,
      copperViolations: 0,
    });
    expect(judge("kicad-judge", "nets", edited)).toEqual(judge("kicad-judge", "nets", plain));

    const theirs = judge("kicad-judge", "plot", edited, join(folder, "kicad"));
    // The turned C3 reaches into the courtyard of R5, of which the fabrication set warns.
    expect(etchkey("cam", edited, "-o", folder).status).toBe(1);
    for (const layer of ["F.Cu", "B.Cu", "B.Mask"]) {
      const ours = join(folder, `edited-${layer.replace(".", "_")}.gbr`);
      const { a, differing } = judge("gerber-diff", ours, theirs[layer]);
      expect([layer, a > 0, differing]).toEqual([layer, true, 0]);
    }
  },
);
