import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boxAround, growBox } from "../../src/geometry/box.ts";
import { MEASURED } from "../../src/geometry/font/measured.ts";
import { textBox, textShapes } from "../../src/geometry/font/text-shapes.ts";
import { rotate } from "../../src/geometry/point.ts";
import { mapShape, shapesBox } from "../../src/geometry/shape.ts";
import { mm } from "../../src/geometry/units.ts";
import { haveJudges, scratch } from "../support/outside.ts";

/** Gives, for each text, the pen and the points that KiCad plots and those that it checks. */
const ASK_KICAD = `
import json, re, sys, pcbnew
PITCH, COLUMNS = 60_000_000, 30
board, answers = pcbnew.BOARD(), []
for index, wanted in enumerate(json.load(sys.stdin)):
    x, y = index % COLUMNS * PITCH, index // COLUMNS * PITCH
    text = pcbnew.PCB_TEXT(board)
    text.SetText(wanted["text"])
    text.SetLayer(pcbnew.F_Cu)
    text.SetTextPos(pcbnew.wxPoint(x, y))
    text.SetTextSize(pcbnew.wxSize(wanted["size"]["x"], wanted["size"]["y"]))
    text.SetTextThickness(wanted["thickness"])
    text.SetTextAngle(wanted["angle"] * 10)
    text.SetHorizJustify({"left": -1, "right": 1}.get(wanted.get("horizontal"), 0))
    text.SetVertJustify({"top": -1, "bottom": 1}.get(wanted.get("vertical"), 0))
    text.SetMirrored(wanted.get("mirrored", False))
    text.SetItalic(wanted.get("italic", False))
    text.SetBold(wanted.get("bold", False))
    board.Add(text)
    checked = [{"x": point.x - x, "y": point.y - y} for point in text.TransformToSegmentList()]
    answers.append({"pen": text.GetEffectiveTextPenWidth(), "checked": checked, "plotted": []})
plotter = pcbnew.PLOT_CONTROLLER(board)
plotter.GetPlotOptions().SetOutputDirectory(sys.argv[1])
plotter.SetLayer(pcbnew.F_Cu)
plotter.OpenPlotfile("text", pcbnew.PLOT_FORMAT_GERBER, "text")
plotter.PlotLayer()
path = plotter.GetPlotFileName()
plotter.ClosePlot()
for x, y in re.findall(r"X(-?\\d+)Y(-?\\d+)D0[12]", open(path).read()):
    x, y = int(x), -int(y)
    column, row = round(x / PITCH), round(y / PITCH)
    answers[row * COLUMNS + column]["plotted"].append({"x": x - column * PITCH, "y": y - row * PITCH})
print(json.dumps(answers))
`;

const PLAIN = { at: { x: 0, y: 0 }, angle: 0, size: { x: mm(1), y: mm(1) }, thickness: mm(0.15) };
const ROUNDING = 50;

function askKicad(letterings) {
  const options = { input: JSON.stringify(letterings), encoding: "utf8", maxBuffer: 2 ** 28 };
  const run = spawnSync("/usr/bin/python3", ["-c", ASK_KICAD, scratch()], options);
  expect(run.status, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}

/** How far the first box sticks out of the second. */
const overhang = (a, b) =>
  Math.max(b.minX - a.minX, b.minY - a.minY, a.maxX - b.maxX, a.maxY - b.maxY);

/** The extents of our ink, our box and KiCad's ink, along and across the text. */
function extentsOf(letterings) {
  return askKicad(letterings).map(({ pen, plotted, checked }, index) => {
    const lettering = letterings[index];
    const fits = [...textShapes(lettering), ...textShapes(lettering, "tight")];
    const level = (point) => rotate(point, -lettering.angle);
    const inkOf = (points) => growBox(boxAround(points.map(level)), pen / 2);
    return {
      name: JSON.stringify(lettering),
      italic: lettering.italic,
      size: Math.max(lettering.size.x, lettering.size.y),
      ours: shapesBox(fits.map((shape) => mapShape(shape, level))),
      box: boxAround(textBox(lettering).outline.map(level)),
      plotted: inkOf(plotted),
      both: inkOf([...plotted, ...checked]),
    };
  });
}

function randomLetterings(pieces, count) {
  const length = (from, to) => fc.integer({ min: mm(from), max: mm(to) });
  const words = fc.array(fc.constantFrom(...pieces), { maxLength: 5 });
  const lettering = fc.record({
    text: words.map((chosen) => `${chosen.join("")}x`),
    at: fc.constant(PLAIN.at),
    angle: fc.constantFrom(0, 90, 180, 33.3),
    size: fc.record({ x: length(0.5, 1), y: length(0.5, 1.5) }),
    thickness: fc.oneof(length(0.05, 0.3), fc.constant(0)),
    horizontal: fc.constantFrom(undefined, "left", "right"),
    vertical: fc.constantFrom(undefined, "top", "bottom"),
    mirrored: fc.boolean(),
    italic: fc.boolean(),
    bold: fc.boolean(),
  });
  return fc.sample(lettering, { seed: 7, numRuns: count });
}

describe.skipIf(!haveJudges())("text beside KiCad's", () => {
  const words = ["Rev", " 1.0", "µΩ°±", "jg(", "Été", "Жд", "\n", "~{CS}", "_{in}", "^{2}", "{a}"];

  test("every measured character has KiCad's advance and stays within its ink", () => {
    const characters = [...MEASURED.matchAll(/(\S+) \S+/g)].flatMap(([, group]) => [...group]);
    const alone = characters.map((text) => ({ ...PLAIN, text }));
    expect(alone.length).toBeGreaterThan(450);
    for (const { name, ours, box, plotted } of extentsOf(alone)) {
      expect(overhang(ours, plotted), name).toBeLessThan(ROUNDING);
      expect(overhang(plotted, box), name).toBeLessThanOrEqual(0);
      expect(overhang(box, plotted), name).toBeLessThan(mm(0.003));
    }
  });

  test("set in any way, our ink is within KiCad's extent, which the box closely holds", () => {
    const extents = extentsOf(randomLetterings(words, 600));
    for (const { name, italic, size, ours, box, plotted, both } of extents) {
      // Two letters of one extent but different shapes do not slant to the same extent.
      expect(overhang(ours, plotted), name).toBeLessThan(italic ? 0.02 * size : ROUNDING);
      expect(overhang(ours, box), name).toBeLessThanOrEqual(0);
      expect(overhang(both, box), name).toBeLessThanOrEqual(0);
      expect(overhang(box, both), name).toBeLessThan(0.4 * size);
    }
  });

  test("the box holds KiCad's ink with tabs and with characters that we lack", () => {
    const letterings = randomLetterings(["\t", "ab", "W", "中", "あ", "⇔", "ǅ", "\n"], 300);
    for (const { name, ours, box, both } of extentsOf(letterings)) {
      expect(overhang(both, box), name).toBeLessThanOrEqual(0);
      expect(overhang(ours, box), name).toBeLessThanOrEqual(0);
    }
  });
});
