import { expect } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { copperOf } from "../../src/board/copper.ts";
import { violationsOf } from "../../src/board/violations.ts";
import { applyChanges } from "../../src/design/change.ts";
import { autoroute } from "../../src/route/autoroute.ts";
import { surfacePad, throughPad, withPart } from "../support/boards.ts";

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

export const busNets = (count) => Array.from({ length: count }, (_, index) => `D${index}`);
