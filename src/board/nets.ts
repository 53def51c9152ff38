import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { memo } from "../geometry/memo.ts";
import { copperTouches, joinTouching } from "./connectivity.ts";
import { type Copper, copperOf } from "./copper.ts";
import { type PlacedPad, placedPads } from "./placed-part.ts";

export type Netlist = ReadonlyMap<NetName, readonly PlacedPad[]>;

/** The pads of each net, as the parts assign them. */
export const padsByNet = memo((design: Design): Netlist => {
  const nets = new Map<NetName, PlacedPad[]>();
  for (const pad of placedPads(design)) {
    if (pad.net === "") continue;
    const pads = nets.get(pad.net);
    if (pads) pads.push(pad);
    else nets.set(pad.net, [pad]);
  }
  return nets;
});

/**
 * The nets that the copper really makes. A short gives `A+B`; the further pieces of a net that is
 * open are `A#2` and on. Net ties do not count, since they are meant to keep two names.
 */
export function netsFromCopper(design: Design): Netlist {
  const nets = new Map<NetName, readonly PlacedPad[]>();
  const copper = copperOf(design).filter((item) => !isNetTie(design, item));
  const groups = joinTouching(copper, copperTouches)
    .map((items) => items.flatMap((item) => item.pad ?? []))
    .sort((a, b) => b.length - a.length);
  for (const pads of groups) {
    const names = [...new Set(pads.map((pad) => pad.net))].filter((name) => name !== "").sort();
    if (names.length === 0 && new Set(pads.map((pad) => pad.name)).size < 2) continue;
    const base = names.join("+") || "unnamed";
    let name = base;
    for (let piece = 2; nets.has(name); piece++) name = `${base}#${piece}`;
    nets.set(name, pads);
  }
  return nets;
}

function isNetTie(design: Design, { kind, owner }: Copper): boolean {
  if (kind !== "graphic" || owner.table !== "parts") return false;
  const footprint = design.footprints.get(design.parts.get(owner.id)?.footprint ?? "");
  return Boolean(footprint?.netTies?.length);
}
