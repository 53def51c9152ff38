import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { fillPours } from "../../src/board/pours/fill.ts";
import { applyChanges } from "../../src/design/change.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { kicadBoard } from "../../src/formats/kicad/board-format.ts";
import { ringArea } from "../../src/geometry/shape.ts";
import { track, withRecords } from "../support/boards.ts";
import { editing } from "../support/editor.ts";
import {
  boardsUnder,
  DEMOS,
  etchkey,
  haveJudges,
  judge,
  SHARED,
  scratch,
} from "../support/outside.ts";
import { go, pinned, rows, through } from "../support/pours.ts";
import { openBoard, turned } from "./variants.ts";

const CLEAN = { unconnected: 0, copperViolations: 0 };

const pouredUnder = (folder) =>
  boardsUnder(folder)
    .filter((path) => readFileSync(path, "utf8").includes("(filled_polygon"))
    .map((path) => [basename(path, ".kicad_pcb"), path]);

/** For each pour and layer: its name, the area in `design`, and that in `reference`. */
function areasOf(design, reference) {
  const areaIn = ({ fills }, id, layer) =>
    (fills.get(id)?.pieces ?? [])
      .filter((piece) => piece.layer === layer)
      .reduce((sum, { outline }) => sum + Math.abs(ringArea(outline)), 0);
  return [...design.pours].flatMap(([id, { net, layers }]) =>
    layers.map((layer) => [
      `${net} ${layer}`,
      areaIn(design, id, layer),
      areaIn(reference, id, layer),
    ]),
  );
}

/** The same for the copper in a file and the copper that KiCad fills in, both as KiCad measures. */
function areasByKicad(path) {
  const program = `
import json, sys, pcbnew
board = pcbnew.LoadBoard(sys.argv[1])
fills = [(zone, layer) for zone in board.Zones() if not zone.GetIsRuleArea()
         for layer in zone.GetLayerSet().Seq()]
def areas():
    return [zone.GetFilledPolysList(layer).Area() if zone.HasFilledPolysForLayer(layer) else 0
            for zone, layer in fills]
names = [zone.GetNetname() + " " + board.GetLayerName(layer) for zone, layer in fills]
written = areas()
board.BuildConnectivity()
pcbnew.ZONE_FILLER(board).Fill(board.Zones())
print(json.dumps(list(zip(names, written, areas()))))`;
  const run = spawnSync("/usr/bin/python3", ["-c", program, path], { encoding: "utf8" });
  if (run.status !== 0) throw new Error(run.stderr);
  return JSON.parse(run.stdout.trim().split("\n").at(-1));
}

function expectWithinTwoPercent(areas) {
  expect(areas.some(([, , theirs]) => theirs > 0)).toBe(true);
  expect(areas.filter(([, ours, theirs]) => Math.abs(ours - theirs) > 0.02 * theirs)).toEqual([]);
  const shares = areas.map(([, ours, theirs]) => Math.abs(ours / theirs - 1) || 0);
  if (process.env.ALL_POURS)
    console.log(`${areas.length}: ${(100 * Math.max(...shares)).toFixed(2)}%`);
}

function filledByCommand(path) {
  const output = join(scratch(), "filled.kicad_pcb");
  expect(etchkey("fill", path, "-o", output).status).toBe(0);
  return output;
}

async function expectRefillLikeKicads(path) {
  const original = await openBoard(path);
  const bare = { ...original, fills: new Map() };
  const design = applyChanges(bare, await fillPours(bare, "all"));
  expectWithinTwoPercent(areasOf(design, original));
  expect(checkBoard(design).filter(({ severity }) => severity === "error")).toEqual([]);
  const output = join(scratch(), "filled.kicad_pcb");
  for (const file of (await kicadBoard.write(design, output)).files) {
    writeFileSync(file.path, file.content);
  }
  expect(judge("kicad-judge", "drc", output)).toMatchObject(CLEAN);
}

describe.skipIf(!haveJudges()).each(pouredUnder(DEMOS))("the pours of %s", (_, path) => {
  test("are clean when refilled, and within 2% of KiCad's in area", () =>
    expectRefillLikeKicads(path));
  test("are so also when the board is turned", () => expectRefillLikeKicads(turned(path)));
});

describe.skipIf(!haveJudges())("copper that is made by keys", () => {
  const joined = withRecords(
    pinned(),
    "tracks",
    track("VCC", [31, 5], [35, 5], { layer: "B.Cu" }),
    track("A", [31, 25], [35, 25], { layer: "B.Cu" }),
  );
  async function madeBy(keys) {
    const editor = await editing(joined, { onFailure: expect.unreachable });
    await editor.press(keys);
    const path = join(scratch(), "made.etch");
    writeFileSync(path, writeEtch(editor.design));
    return filledByCommand(path);
  }
  const hatch = (pattern, angle) => `ce${rows({ 6: pattern, 7: "0.5", 8: "1", 9: angle })}`;
  const circle = `${go(14, 15)}b${go(20, 15)}ae`;

  test.each([
    ["hatches", `cw{ENTER}${hatch("grid", "0")}/cw{ENTER}${hatch("grid", "30")}`],
    [
      "a plane that is split twice, with a nested region",
      `cy{ENTER}cs${through([20, 5], [20, 12], [25, 17], [25, 25])}${rows({ 1: "VCC" })}` +
        `cs${through([30, 15], [35, 15])}${rows({ 1: "A" })}cnA{ENTER}${through([33, 22], [38, 28])}`,
    ],
    [
      "cut-outs, arcs, round corners and keep-outs",
      `cw{ENTER}ccc${circle}ccc${through([10, 25], [15, 35])}ck${through([22, 2], [26, 12])}` +
        `/cp{ENTER}${go(2, 2)}b${go(20, 2)}b${go(26, 10)}a${through([20, 20], [2, 20])}` +
        `:set-pour corners chamfer 1{ENTER}ck${through([1, 1], [24, 15])}` +
        ":set-keep-out tracks allowed{ENTER}:set-keep-out side outside{ENTER}",
    ],
  ])("%s: KiCad finds it clean, and fills the same area", async (_, keys) => {
    const output = await madeBy(keys);
    expect(judge("kicad-judge", "drc", output)).toMatchObject(CLEAN);
    expectWithinTwoPercent(areasByKicad(output));
  });

  test("a hatch of lines, which KiCad cannot make, is clean too", async () => {
    const output = await madeBy(`cw{ENTER}${hatch("lines", "45")}`);
    expect(judge("kicad-judge", "drc", output)).toMatchObject(CLEAN);
  });
});

describe.skipIf(!process.env.ALL_POURS || !haveJudges())("with ALL_POURS", () => {
  const boards = [...pouredUnder(DEMOS), ...pouredUnder(join(SHARED, "samples"))];
  const isForKicad6 = (path) => Number(/\d{8}/.exec(readFileSync(path, "utf8"))) <= 20211014;

  test.each(boards)("etchkey fill does for %s what KiCad does", async (_, path) => {
    const output = filledByCommand(path);
    if (!isForKicad6(path)) {
      expectWithinTwoPercent(areasOf(await openBoard(output), await openBoard(path)));
      return;
    }
    expectWithinTwoPercent(areasByKicad(output));
    const [ours, theirs] = [[output], [path, "--refill"]].map((board) =>
      judge("kicad-judge", "drc", ...board),
    );
    expect(ours.unconnected).toBeLessThanOrEqual(theirs.unconnected);
    expect(ours.copperViolations).toBeLessThanOrEqual(theirs.copperViolations);
  });
});
