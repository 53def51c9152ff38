import { checkBoard } from "../../../src/board/checks/index.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { applyChanges, put, revise } from "../../../src/design/change.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, surfacePad, withPart, withRecords } from "../../support/boards.ts";

export const revised = (design, section, fields) =>
  applyChanges(design, [revise(design, section, fields)]);

export const edited = (design, table, id, fields) =>
  applyChanges(design, [put(design, table, id, { ...design[table].get(id), ...fields })]);

export const withTracks = (design, ...tracks) => withRecords(design, "tracks", ...tracks);
export const withVias = (design, ...vias) => withRecords(design, "vias", ...vias);
export const filled = async (design) => applyChanges(design, await fillPours(design, "all"));

/** A pour with exactly this copper, as if an earlier state of the board had been filled. */
export function withFill(design, pour, ...outlines) {
  const poured = withRecords(design, "pours", pour);
  const pieces = outlines.map((outline) => ({ layer: pour.layers[0], outline }));
  return applyChanges(poured, [put(poured, "fills", [...poured.pours.keys()].at(-1), { pieces })]);
}

/** A part of one surface pad, 1 mm wide and 1.4 mm high. */
export const withPad = (design, reference, place, net, fields) =>
  withPart(design, reference, place, [surfacePad("1", 0, 0, fields)], { 1: net });

export const drawn = (layer, kind, [x0, y0], [x1, y1], fields) => ({
  layer,
  width: mm(0.1),
  form: { kind, start: at(x0, y0), end: at(x1, y1) },
  ...fields,
});

export const found = (design, rule) => checkBoard(design).filter((each) => each.rule === rule);

export const told = (design, rule) =>
  found(design, rule).map(({ severity, message }) => `${severity}: ${message}`);
