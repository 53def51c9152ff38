import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { kicadBoard } from "../../src/formats/kicad/board-format.ts";
import { scratch } from "../support/outside.ts";

export const openBoard = async (path) =>
  (await kicadBoard.read(readFileSync(path, "utf8"), path)).design;

/** A copy of a board and its project, after KiCad has run some Python on `board`. */
function variant(path, script) {
  const copy = join(scratch(), "board.kicad_pcb");
  const program = [
    "import random, sys, pcbnew",
    "board = pcbnew.LoadBoard(sys.argv[1])",
    script,
    "pcbnew.SaveBoard(sys.argv[2], board)",
  ].join("\n");
  const run = spawnSync("/usr/bin/python3", ["-c", program, path, copy], { encoding: "utf8" });
  if (run.status !== 0) throw new Error(run.stderr);
  const [from, to] = [path, copy].map((name) => name.replace(/pcb$/, "pro"));
  if (existsSync(from)) copyFileSync(from, to);
  return copy;
}

/** Turned by 17 degrees, moved off every grid, and then filled by KiCad. */
export const turned = (path) =>
  variant(
    path,
    `
middle = board.GetBoardEdgesBoundingBox().GetCenter()
for item in [*board.GetFootprints(), *board.GetDrawings(), *board.GetTracks(), *board.Zones()]:
    item.Rotate(middle, 170)
    item.Move(pcbnew.wxPoint(13717, -71031))
board.BuildConnectivity()
pcbnew.ZONE_FILLER(board).Fill(board.Zones())`,
  );
