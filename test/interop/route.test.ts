import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DEMOS, etchkey, haveJudges, judge, scratch } from "../support/outside.ts";

const BOARDS = ["ecc83/ecc83-pp", "sonde xilinx/sonde xilinx", "pic_programmer/pic_programmer"];

/** Turns a whole board about its middle and moves it off every grid. Its project stays as it is. */
const TURN = `
import sys, pcbnew
path, degrees = sys.argv[1], float(sys.argv[2])
board = pcbnew.LoadBoard(path)
middle = board.GetBoardEdgesBoundingBox().GetCenter()
for item in [*board.GetFootprints(), *board.GetDrawings(), *board.Zones()]:
    item.Rotate(middle, 10 * degrees)
    item.Move(pcbnew.wxPoint(13717, -71031))
pcbnew.SaveBoard(path, board, True)
`;

describe.skipIf(!haveJudges()).each(BOARDS)("%s", (name) => {
  test.each([0, 90, 17, 45])(
    "is routed completely and legally when turned by %i degrees",
    (angle) => {
      const folder = scratch();
      const [bare, routed] = ["bare", "routed"].map((stem) => join(folder, `${stem}.kicad_pcb`));
      judge("kicad-judge", "unroute", join(DEMOS, `${name}.kicad_pcb`), bare);
      if (angle !== 0) {
        const turning = spawnSync("/usr/bin/python3", ["-c", TURN, bare, String(angle)], {
          encoding: "utf8",
        });
        expect(turning.status, turning.stderr).toBe(0);
      }
      const run = etchkey("route", bare, "-o", routed, "--threads", "1");
      expect(run.status, run.stdout + run.stderr).toBe(0);
      const verdict = judge("kicad-judge", "drc", routed);
      expect(verdict).toMatchObject({ unconnected: 0, copperViolations: 0 });
      expect(verdict.lengthMm).toBeGreaterThan(100);
      expect(verdict.violations).not.toHaveProperty("via_dangling");
    },
  );
});
