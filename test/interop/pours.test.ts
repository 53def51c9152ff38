import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { fillPours } from "../../src/board/pours/fill.ts";
import { applyChanges } from "../../src/design/change.ts";
import { kicadBoard } from "../../src/formats/kicad/board-format.ts";
import { ringArea } from "../../src/geometry/shape.ts";
import { boardsUnder, DEMOS, haveJudges, judge, scratch } from "../support/outside.ts";
import { openBoard, turned } from "./variants.ts";

const poured = boardsUnder(DEMOS)
  .filter((path) => readFileSync(path, "utf8").includes("(zone "))
  .map((path) => [basename(path, ".kicad_pcb"), path]);

const areaOf = ({ pieces }) =>
  pieces.reduce((sum, { outline }) => sum + Math.abs(ringArea(outline)), 0);

async function expectRefillLikeKicads(path) {
  const original = await openBoard(path);
  const design = applyChanges(original, await fillPours(original, "all"));
  expect(original.fills.size).toBeGreaterThan(0);
  for (const [id, fill] of original.fills) {
    expect(design.fills.get(id)).not.toEqual(fill);
    expect(Math.abs(areaOf(design.fills.get(id)) / areaOf(fill) - 1)).toBeLessThan(0.02);
  }
  expect(checkBoard(design).filter(({ severity }) => severity === "error")).toEqual([]);
  const output = join(scratch(), "filled.kicad_pcb");
  for (const file of (await kicadBoard.write(design, output)).files) {
    writeFileSync(file.path, file.content);
  }
  expect(judge("kicad-judge", "drc", output)).toMatchObject({
    unconnected: 0,
    copperViolations: 0,
  });
}

describe.skipIf(!haveJudges()).each(poured)("the pours of %s", (_, path) => {
  test("are clean when refilled, and within 2% of KiCad's in area", () =>
    expectRefillLikeKicads(path));
  test("are so also when the board is turned", () => expectRefillLikeKicads(turned(path)));
});
