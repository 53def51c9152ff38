import { expect, test } from "vitest";
import { applyChanges, put } from "../../src/design/change.ts";
import { drawBoard, drawLayers } from "../../src/drawing/board.ts";
import { BARE_HOLES, PLATED_HOLES } from "../../src/drawing/figure.ts";
import { drawForPlot } from "../../src/drawing/plot.ts";
import { touching } from "../../src/geometry/distance.ts";
import { dot, shapesBox } from "../../src/geometry/shape.ts";
import { mm, toMm } from "../../src/geometry/units.ts";
import {
  at,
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

const withSetup = (design, fields) => ({ ...design, setup: { ...design.setup, ...fields } });
const shapesOn = (design, layer) => drawLayers(design, [layer]).flatMap(({ shapes }) => shapes);
const covers = (shapes, x, y) => touching(shapes, [dot(at(x, y))]);

function sizeOf(shapes) {
  const box = shapesBox(shapes);
  return [box.maxX - box.minX, box.maxY - box.minY].map((side) => Number(toMm(side).toFixed(2)));
}

/** One pad of 1 by 1.4 mm at 10, 10. */
function withPad(padFields, footprintFields = {}, setup = {}) {
  const pads = [surfacePad("1", 0, 0, padFields)];
  return withPart(withSetup(board(), setup), "R1", [10, 10], pads, {}, footprintFields);
}

test("a mask margin comes from the pad, else its footprint, else the board", () => {
  const margin = (size) => ({ maskMargin: mm(size) });
  const opening = (...levels) => sizeOf(shapesOn(withPad(...levels), "F.Mask"));
  expect(opening({}, {}, margin(0.1))).toEqual([1.2, 1.6]);
  expect(opening({}, margin(0.2), margin(0.1))).toEqual([1.4, 1.8]);
  expect(opening(margin(-0.1), margin(0.2), margin(0.1))).toEqual([0.8, 1.2]);
  expect(opening(margin(0), margin(0.2))).toEqual([1, 1.4]);
  expect(shapesOn(withPad(margin(-0.5)), "F.Mask")).toEqual([]);
});

test("a rectangle grows with round corners", () => {
  const opening = shapesOn(withPad({ maskMargin: mm(0.2) }), "F.Mask");
  expect(covers(opening, 10.63, 10.83)).toBe(true);
  expect(covers(opening, 10.68, 10.88)).toBe(false);
});

test("paste takes its margin and ratio, unless the pad has no copper", () => {
  const setup = { pasteMargin: mm(-0.05), pasteRatio: -0.1 };
  expect(sizeOf(shapesOn(withPad({}, {}, setup), "F.Paste"))).toEqual([0.7, 1.02]);
  const aperture = withPad({ layers: ["F.Paste"] }, {}, setup);
  expect(sizeOf(shapesOn(aperture, "F.Paste"))).toEqual([1, 1.4]);
});

test("a custom pad shrinks as one piece, without a seam between its parts", async () => {
  const beside = { kind: "rect", start: at(0.5, -0.5), end: at(2.5, 0.5) };
  const form = {
    shape: "rect",
    size: at(1, 1),
    primitives: [{ form: beside, width: 0, filled: true }],
  };
  const [paste] = await drawForPlot(withPad({ form, pasteMargin: mm(-0.1) }), ["F.Paste"]);
  expect(sizeOf(paste.shapes)).toEqual([2.8, 0.8]);
  expect(covers(paste.shapes, 10.5, 10)).toBe(true);
});

test("a via opens the mask only on a side that it reaches and where it is not tented", () => {
  const open = withSetup(board(), { copperLayers: 4, tenting: {}, maskMargin: mm(0.1) });
  const sides = (design, fields) =>
    drawLayers(withRecords(design, "vias", via("A", 5, 5, fields)), ["F.Mask", "B.Mask"]).map(
      ({ layer, shapes }) => [layer, toMm(shapes[0].width)],
    );
  expect(sides(board(), {})).toEqual([]);
  expect(sides(board(), { tenting: { back: false } })).toEqual([["B.Mask", 0.8]]);
  expect(sides(open, { to: "In1.Cu" })).toEqual([["F.Mask", 1]]);
  expect(sides(open, { tenting: { front: true } })).toEqual([["B.Mask", 1]]);
});

test("a track can open the mask over itself", () => {
  const exposed = track("A", [1, 1], [5, 1], { layer: "B.Cu", maskOpening: mm(0.1) });
  expect(sizeOf(shapesOn(withRecords(board(), "tracks", exposed), "B.Mask"))).toEqual([4.45, 0.45]);
});

test("mask webs that are too thin are opened for a plot, and no others", async () => {
  const pads = [surfacePad("1", 0, 0), surfacePad("2", 1.2, 0), surfacePad("3", 2.45, 0)];
  const design = withPart(withSetup(board(), { minMaskWeb: mm(0.25) }), "U1", [10, 10], pads, {});
  const mask = (await drawForPlot(design, ["F.Mask"])).flatMap(({ shapes }) => shapes);
  expect(covers(mask, 10.6, 10)).toBe(true);
  expect(covers(mask, 11.825, 10)).toBe(false);
  expect(sizeOf(mask)).toEqual([3.45, 1.4]);
});

test("holes have layers of their own, and a bare hole or an unused ring has no copper", () => {
  const pads = [
    throughPad("1", 0, 0, { dropUnused: "all" }),
    throughPad("", 5, 0, { kind: "hole", drill: at(1.6, 1.6) }),
  ];
  const part = withPart(board(), "J1", [10, 10], pads, { 1: "A" });
  const design = withRecords(part, "tracks", track("A", [10, 10], [10, 15]));
  expect(drawLayers(design, ["F.Cu"]).map(({ role }) => role)).toEqual(["pad", "track"]);
  expect(shapesOn(design, "B.Cu")).toEqual([]);
  expect(shapesOn(design, PLATED_HOLES)).toEqual([dot(at(10, 10), mm(0.8))]);
  expect(shapesOn(design, BARE_HOLES)).toEqual([dot(at(15, 10), mm(1.6))]);
});

test("text on copper is strokes, with its variables filled in, unless it is hidden", () => {
  const text = { text: `\${LAYER}`, layer: "B.Cu", at: at(9, 9), angle: 0, size: at(1, 1) };
  const shown = { ...text, thickness: mm(0.15) };
  const design = withRecords(board(), "texts", shown, { ...shown, hidden: true });
  expect(drawLayers(design, ["B.Cu"]).map((figure) => figure.text.text)).toEqual(["B.Cu"]);
  expect(new Set(shapesOn(design, "B.Cu").map(({ kind }) => kind))).toEqual(new Set(["line"]));
});

test("fills keep their stroke, on any layer", () => {
  const outline = rectangle(1, 1, 5, 5);
  const poured = withRecords(board(), "pours", pour("A", outline));
  const pieces = ["B.Cu", "User.3"].map((layer) => ({ layer, outline }));
  const [id] = poured.pours.keys();
  const design = applyChanges(poured, [put(poured, "fills", id, { pieces, strokeWidth: mm(0.2) })]);
  const fills = drawBoard(design).filter(({ role }) => role === "pour");
  expect(fills.map(({ layer, net, shapes }) => [layer, net, sizeOf(shapes)])).toEqual([
    ["B.Cu", "A", [4.2, 4.2]],
    ["User.3", "A", [4.2, 4.2]],
  ]);
});

test("dashes break a drawing, but never copper or the outline", () => {
  const form = { kind: "line", start: at(0, 0), end: at(3.5, 0) };
  const spans = (layer) => {
    const design = withRecords(board(), "graphics", { layer, form, width: mm(0.1), dash: "dash" });
    const { shapes } = drawLayers(design, [layer]).at(-1);
    return shapes.map(({ start, end }) => `${toMm(start.x)}-${toMm(end.x)}`);
  };
  expect(spans("F.Silkscreen")).toEqual(["0-1.1", "1.5-2.6", "3-3.5"]);
  expect(spans("F.Cu")).toEqual(["0-3.5"]);
  expect(spans("Edge.Cuts")).toEqual(["0-3.5"]);
});

test("an edit makes new figures for what it touched, and only for that", () => {
  const first = withPart(
    board(),
    "J1",
    [5, 5],
    [throughPad("1", 0, 0, { dropUnused: "inner" })],
    {},
  );
  const before = withPart(first, "R1", [10, 10], [surfacePad("1", 0, 0)], {});
  const [id, part] = [...before.parts].at(-1);
  const moved = { ...part, placement: { ...part.placement, at: at(20, 10) } };
  const after = applyChanges(before, [put(before, "parts", id, moved)]);
  const old = new Set(drawBoard(before));
  const fresh = drawBoard(after).filter((figure) => !old.has(figure));
  expect(fresh.map(({ pad, layer }) => `${pad.name} ${layer}`).sort()).toEqual([
    "R1.1 F.Cu",
    "R1.1 F.Mask",
    "R1.1 F.Paste",
  ]);
});
