import { checkBoard } from "../../src/board/checks/index.ts";
import { applyChanges, insert, put } from "../../src/design/change.ts";
import { emptyDesign } from "../../src/design/design.ts";
import { mm } from "../../src/geometry/units.ts";

/** Small boards for tests. All figures here are millimetres. */
export const at = (x, y) => ({ x: mm(x), y: mm(y) });

export const withRecords = (design, table, ...records) =>
  applyChanges(design, insert(design, table, records));

export const rectangle = (x0, y0, x1, y1) => [at(x0, y0), at(x1, y0), at(x1, y1), at(x0, y1)];

export function board(width = 40, height = 30) {
  const form = { kind: "rect", start: at(0, 0), end: at(width, height) };
  return withRecords(emptyDesign(), "graphics", { layer: "Edge.Cuts", width: mm(0.1), form });
}

export function throughPad(number, x, y, fields = {}) {
  const form = { shape: "circle", size: at(1.6, 1.6) };
  const layers = ["*.Cu", "F.Mask", "B.Mask"];
  return {
    number,
    kind: "through",
    at: at(x, y),
    angle: 0,
    layers,
    form,
    drill: at(0.8, 0.8),
    ...fields,
  };
}

export function surfacePad(number, x, y, fields = {}) {
  const form = { shape: "rect", size: at(1, 1.4) };
  const layers = ["F.Cu", "F.Mask", "F.Paste"];
  return { number, kind: "surface", at: at(x, y), angle: 0, layers, form, ...fields };
}

/** Adds a part with a footprint of its own. */
export function withPart(
  design,
  reference,
  [x, y, angle = 0, side = "front"],
  pads,
  padNets,
  more = {},
) {
  const footprint = { name: reference, pads, graphics: [], ...more };
  const placement = { at: at(x, y), angle, side };
  const part = { reference, value: "part", footprint: reference, placement, padNets, texts: [] };
  return withRecords(
    applyChanges(design, [put(design, "footprints", reference, footprint)]),
    "parts",
    part,
  );
}

export function track(net, [x0, y0], [x1, y1], fields = {}) {
  return { net, layer: "F.Cu", start: at(x0, y0), end: at(x1, y1), width: mm(0.25), ...fields };
}

export function via(net, x, y, fields = {}) {
  return {
    net,
    at: at(x, y),
    diameter: mm(0.8),
    drill: mm(0.4),
    from: "F.Cu",
    to: "B.Cu",
    ...fields,
  };
}

export function pour(net, contour, fields = {}) {
  const sizes = { clearance: mm(0.3), minWidth: mm(0.2), thermalGap: mm(0.4), spokeWidth: mm(0.4) };
  const manner = { priority: 0, connection: "thermal", islands: "remove" };
  return { net, layers: ["B.Cu"], contours: [contour], ...sizes, ...manner, ...fields };
}

/** Opens included. Small test boards are full of warnings, such as for tracks that lead nowhere. */
export const errorsOf = (design) =>
  checkBoard(design).filter(({ severity }) => severity === "error");
