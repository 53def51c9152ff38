import type { NetName } from "../../../design/artwork.ts";
import type { Design, Id } from "../../../design/design.ts";
import { inIdOrder } from "../../../design/difference.ts";
import { copperStack, type Layer } from "../../../design/layers.ts";
import type { Pad } from "../../../design/parts.ts";
import { memo } from "../../../geometry/memo.ts";
import type { Atom } from "../../sexpr/tree.ts";

/** What a design's things are called in Specctra files. The names are not quoted. */
export interface Names {
  readonly nets: ReadonlyMap<NetName, string>;
  readonly layers: ReadonlyMap<Layer, string>;
  readonly parts: ReadonlyMap<Id, string>;
}

/** In the place of a layer's name, these stand for several layers. */
const LAYER_KEYWORDS = ["pcb", "signal", "power"];

/** They follow from the design alone, so a session finds its way back without a key. */
export const namesOf = memo((design: Design): Names => {
  const { copperLayers, layerNames } = design.setup;
  const layers = copperStack(copperLayers).map(
    (layer) => [layer, layerNames?.[layer] ?? layer] as const,
  );
  const parts = inIdOrder(design.parts).map(([id, part]) => [id, part.reference] as const);
  return {
    nets: distinctNames(netsIn(design).map((net) => [net, net])),
    layers: distinctNames(layers, LAYER_KEYWORDS),
    parts: distinctNames(parts),
  };
});

/** The name as an atom. */
export function quoted(name: string): Atom {
  return /^[A-Za-z_][\w.]*$|^\d+$/.test(name) ? name : `"${name}"`;
}

export function nameAtom<Key>(names: ReadonlyMap<Key, string>, key: Key): Atom {
  return quoted(names.get(key) ?? writable(String(key)));
}

/** Pads may share a number or have none, but pins may not. */
export function pinNames(pads: readonly Pad[]): ReadonlyMap<number, string> {
  return distinctNames(pads.map(({ number }, index) => [index, number]));
}

/**
 * Each key keeps the name that it wants if that can be written and is free, and else gets one like
 * `R1@2`. Routers compare names in any letter case.
 */
export function distinctNames<Key>(
  wishes: readonly (readonly [Key, string])[],
  reserved: readonly string[] = [],
): Map<Key, string> {
  const taken = new Set(["", ...reserved]);
  const take = (name: string): boolean => taken.size < taken.add(name.toLowerCase()).size;
  const granted = wishes.map(([, wish]) => writable(wish) === wish && take(wish));
  const uses = new Map<string, number>();
  const standIn = (stem: string): string => {
    let name = stem;
    while (!take(name)) {
      uses.set(stem, (uses.get(stem) ?? 1) + 1);
      name = `${stem}@${uses.get(stem)}`;
    }
    return name;
  };
  return new Map(
    wishes.map(([key, wish], index) => [key, granted[index] ? wish : standIn(writable(wish))]),
  );
}

/** A quoted name has no way to hold a quotation mark or the end of a line. */
export function writable(name: string): string {
  return name.replaceAll('"', "''").replace(/\p{Cc}/gu, "_");
}

function netsIn({ parts, tracks, vias, pours, graphics }: Design): NetName[] {
  const nets = new Set([...parts.values()].flatMap(({ padNets }) => Object.values(padNets)));
  for (const table of [tracks, vias, pours, graphics]) {
    for (const { net = "" } of table.values()) nets.add(net);
  }
  nets.delete("");
  return [...nets].sort();
}
