import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { placedPads } from "../../src/board/placed-part.ts";
import { fillPours } from "../../src/board/pours/fill.ts";
import { applyChanges } from "../../src/design/change.ts";
import { shapesBox } from "../../src/geometry/shape.ts";
import { mm, normalAngle } from "../../src/geometry/units.ts";
import { changed, designOf, exported, fixture, open } from "../formats/kicad/boards.ts";
import { differences, listsNamed, parse } from "../formats/kicad/tokens.ts";
import {
  board,
  pour,
  rectangle,
  surfacePad,
  throughPad,
  track,
  via,
  withPart,
  withRecords,
} from "../support/boards.ts";
import { boardsUnder, DEMOS, haveJudges, judge, SHARED, scratch } from "../support/outside.ts";

const NEWEST_FOR_THE_JUDGE = 20211014;

/** KiCad's curves are polygons, which stray this far. */
const CURVE_ERROR = mm(0.006);

/** Prints each pad as KiCad sees it. It can first flip and turn every part, and save that. */
const PADS_SCRIPT = `
import json, sys, pcbnew
board = pcbnew.LoadBoard(sys.argv[1])
pads = []
for part in board.GetFootprints():
    if len(sys.argv) > 2:
        part.Flip(part.GetPosition(), False)
        part.SetOrientationDegrees(part.GetOrientationDegrees() + float(sys.argv[2]))
    for pad in part.Pads():
        shape = pad.GetEffectivePolygon()
        outline = shape.Outline(0)
        xs, ys = zip(*[(p.x, p.y) for p in map(outline.CPoint, range(outline.PointCount()))])
        pads.append({
            "name": part.GetReference() + "." + pad.GetNumber(),
            "front": pad.IsOnLayer(pcbnew.F_Cu),
            "figures": [*pad.GetPosition(), min(xs), min(ys), max(xs), max(ys)]})
if len(sys.argv) > 3:
    pcbnew.SaveBoard(sys.argv[3], board)
print(json.dumps(pads))`;

function padsByKicad(...args) {
  const options = { encoding: "utf8", maxBuffer: 2 ** 26 };
  const output = execFileSync("/usr/bin/python3", ["-c", PADS_SCRIPT, ...args], options);
  return JSON.parse(output.trim().split("\n").at(-1));
}

function padsByEtchkey(design) {
  return placedPads(design).map(({ name, layers, transform: { at }, shapes }) => {
    const { minX, minY, maxX, maxY } = shapesBox(shapes);
    return { name, front: layers.includes("F.Cu"), figures: [at.x, at.y, minX, minY, maxX, maxY] };
  });
}

function expectSamePads(pads, others) {
  const alike = (a, b) =>
    a.name === b.name &&
    a.front === b.front &&
    a.figures.every(
      (it, index) => Math.abs(it - b.figures[index]) <= (index < 2 ? 2 : CURVE_ERROR),
    );
  expect(pads.length).toBe(others.length);
  expect(pads.filter((pad) => !others.some((other) => alike(pad, other)))).toEqual([]);
}

function netsOf(pads) {
  const nets = {};
  for (const { net, name } of pads.filter((pad) => pad.net)) {
    nets[net] = [...new Set([...(nets[net] ?? []), name])].sort();
  }
  return nets;
}

/** The pads of a file of KiCad 7 or later, read from its tokens alone. */
function padsInTokens(text) {
  return listsNamed(parse(text), "footprint").flatMap((part) => {
    const reference = part.find((item) => /^reference$/i.test(item[1]))[2];
    return listsNamed(part, "pad").map((pad) => ({
      name: `${reference}.${pad[1]}`,
      net: listsNamed(pad, "net")[0]?.at(-1),
    }));
  });
}

/** KiCad writes 0.2 mm as 0.19999999999999998, which is the same to the nanometre. */
function settingsIn(path) {
  const rounded = (_key, value) => (typeof value === "number" ? Number(value.toFixed(6)) : value);
  return JSON.parse(readFileSync(path, "utf8"), rounded);
}

const isItemCount = (difference) => /^\/kicad_pcb\/general: lost \(\w+ \d+\)$/.test(difference);

describe.skipIf(!haveJudges())("KiCad boards", () => {
  const samples = [...boardsUnder(DEMOS), ...boardsUnder(join(SHARED, "samples/kicad"))];
  const boards = [fixture(5), fixture(6), ...samples].map((path) => [basename(path), path]);

  test.each(boards)("%s comes back the same through .etch", async (_name, path) => {
    const text = readFileSync(path, "utf8");
    const { design } = await open(path);
    const written = await exported(design);
    expect(differences(text, written.text).filter((each) => !isItemCount(each))).toEqual([]);
    const projectPath = path.replace(/_pcb$/, "_pro");
    const version = Number(/\(version (\d+)/.exec(text)[1]);
    if (existsSync(projectPath) && version > 20171130) {
      const { meta, ...settings } = settingsIn(projectPath);
      expect(settingsIn(written.path.replace(/_pcb$/, "_pro"))).toMatchObject(settings);
    }
    const nets = netsOf(placedPads(design));
    if (version > NEWEST_FOR_THE_JUDGE) {
      expect(nets).toEqual(netsOf(padsInTokens(text)));
      return;
    }
    expect(judge("kicad-judge", "nets", path)).toEqual(nets);
    expect(judge("kicad-judge", "nets", written.path)).toEqual(nets);
    expect(judge("kicad-judge", "drc", written.path)).toEqual(judge("kicad-judge", "drc", path));
  });

  test.each([
    fixture(5),
    fixture(6),
    join(DEMOS, "stickhub/StickHub.kicad_pcb"),
    join(DEMOS, "custom_pads_test/custom_pads_test.kicad_pcb"),
  ])("flipped and turned parts have their pads where KiCad puts them: %s", async (path) => {
    let { design } = await open(path);
    for (const [id, { placement }] of design.parts) {
      const side = placement.side === "back" ? "front" : "back";
      const angle = normalAngle(37.5 - placement.angle);
      design = changed(design, "parts", id, { placement: { ...placement, side, angle } });
    }
    const inWritten = padsByKicad((await exported(design)).path);
    expectSamePads(inWritten, padsByKicad(path, "37.5"));
    expectSamePads(inWritten, padsByEtchkey(design));
  });

  test("the arcs of a flipped part plot as they do when KiCad flips it", async () => {
    const design = await designOf(6);
    const placement = { ...design.parts.get("1").placement, side: "back", angle: 37.5 };
    const { path } = await exported(changed(design, "parts", "1", { placement }));
    const byKicad = join(scratch(), "flipped.kicad_pcb");
    padsByKicad(fixture(6), "37.5", byKicad);
    const films = [path, byKicad].map((each) => judge("kicad-judge", "plot", each, scratch()));
    const { a: inked, differing } = judge("gerber-diff", films[0]["B.Cu"], films[1]["B.Cu"]);
    expect(inked).toBeGreaterThan(0);
    expect(differing).toBe(0);
  });

  test("a refilled KiCad 5 pour connects, and keeps its clearance", async () => {
    const design = await designOf(5);
    const { path } = await exported(applyChanges(design, await fillPours(design, "all")));
    expect(judge("kicad-judge", "drc", path)).toMatchObject({
      unconnected: 0,
      copperViolations: 0,
    });
  });

  test("a design from elsewhere is connected, and is judged by its own rules", async () => {
    const pads = [surfacePad("1", 0, 0), throughPad("2", 0, 4)];
    let design = withPart(board(), "J1", [10, 10], pads, { 1: "A", 2: "GND" });
    design = withPart(design, "J2", [30, 10, 30, "back"], pads, { 1: "A", 2: "GND" });
    const back = track("A", [20, 10], [30, 10], { layer: "B.Cu" });
    design = withRecords(design, "tracks", track("A", [10, 10], [20, 10]), back);
    design = withRecords(design, "vias", via("A", 20, 10));
    design = withRecords(design, "pours", pour("GND", rectangle(1, 1, 39, 29)));
    design = applyChanges(design, await fillPours(design, "all"));
    design = { ...design, setup: { ...design.setup, finish: "ENIG" } };
    const { path } = await exported(design);
    expect(judge("kicad-judge", "nets", path)).toEqual(netsOf(placedPads(design)));
    expect(judge("kicad-judge", "drc", path)).toMatchObject({
      unconnected: 0,
      copperViolations: 0,
    });
    expectSamePads(padsByKicad(path), padsByEtchkey(design));
    const strict = await exported({
      ...design,
      rules: { ...design.rules, minTrackWidth: mm(0.3) },
    });
    expect(judge("kicad-judge", "drc", strict.path).violations.track_width).toBe(2);
  });
});
