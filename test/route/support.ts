import { expect } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { copperOf } from "../../src/board/copper.ts";
import { violationsOf } from "../../src/board/violations.ts";
import { applyChanges, put } from "../../src/design/change.ts";
import { mm } from "../../src/geometry/units.ts";
import { autoroute } from "../../src/route/autoroute.ts";
import { at, board, surfacePad, throughPad, withPart } from "../support/boards.ts";

/** Routes a board, and insists that all new copper is legal and that the counts are true. */
export async function routed(design, options = {}, monitor = undefined) {
  const result = await autoroute(design, options, monitor);
  const after = applyChanges(design, result.changes);
  const isNew = ({ table, id }) => after[table].get(id) !== design[table].get(id);
  const added = copperOf(after).filter(({ owner }) => isNew(owner));
  const violations = added.flatMap((item) => violationsOf(after, item));
  expect(violations.map(({ message }) => message)).toEqual([]);
  const open = airlinesOf(after).filter(({ net }) => options.nets?.includes(net) ?? true);
  expect(result.open).toBe(open.length);
  expect(result.vias).toBe(added.filter(({ kind }) => kind === "via").length);
  return { ...result, after, tracks: [...after.tracks.values()], added };
}

/** Adds a part of one pad for each `[net, x, y]`, named P1, P2 and so on. */
export function withPads(design, pad, ...places) {
  return places.reduce(
    (sofar, [net, x, y]) => withPart(sofar, `P${sofar.parts.size + 1}`, [x, y], [pad], { 1: net }),
    design,
  );
}

export const THROUGH = throughPad("1", 0, 0);
export const SURFACE = surfacePad("1", 0, 0);

/** Adds a row of surface pads along X, with a net for each. */
export function withRow(design, reference, placement, pitch, size, nets) {
  const form = { shape: "rect", size };
  const pads = nets.map((_, index) => surfacePad(String(index + 1), index * pitch, 0, { form }));
  const padNets = Object.fromEntries(nets.map((net, index) => [index + 1, net]));
  return withPart(design, reference, placement, pads, padNets);
}

const busNets = (count) => Array.from({ length: count }, (_, index) => `D${index}`);

export const pair = (pad = THROUGH) => withPads(board(), pad, ["A", 5, 15], ["A", 35, 15]);
export const BOTH = ["F.Cu", "B.Cu"];

export function keepOut(contour, layers = BOTH, bars = ["tracks", "vias"]) {
  return { layers, contours: [contour], bars };
}

export function withClass(design, net, trackWidth, clearance) {
  const sizes = { trackWidth: mm(trackWidth), clearance: mm(clearance) };
  return applyChanges(design, [
    put(design, "netClasses", "Own", { ...sizes, viaDiameter: mm(1), viaDrill: mm(0.5) }),
    put(design, "nets", net, { netClass: "Own" }),
  ]);
}

/** Two rows of surface pads in opposite order, so that every net crosses every other. */
export function crossedBus(angle = 0) {
  const nets = busNets(8);
  const top = withRow(board(), "U1", [15, 9, angle], 1.27, at(0.6, 1.5), nets);
  return withRow(top, "U2", [15, 22, angle], 1.27, at(0.6, 1.5), nets.toReversed());
}

/** Options for one routing pass with some settings of its own. */
export function costs(settings) {
  const passes = [{ kind: "route", settings: {} }];
  return { strategy: { name: "test", summary: "", settings, passes } };
}
