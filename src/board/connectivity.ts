import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { DisjointSets } from "../geometry/disjoint-sets.ts";
import { touching } from "../geometry/distance.ts";
import { memo } from "../geometry/memo.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";
import { type Copper, copperOf } from "./copper.ts";

/** Pieces of copper that are joined to each other. */
export type Subnet = readonly Copper[];

export function copperTouches(a: Copper, b: Copper): boolean {
  for (const [layer, shapes] of a.shapes) {
    const others = b.shapes.get(layer);
    if (others && touching(shapes, others)) return true;
  }
  return false;
}

/** Groups copper by what touches what, whatever its nets. */
export function joinTouching(items: readonly Copper[]): Subnet[] {
  const sets = new DisjointSets(items.length);
  const entries = items.map((item, position) => ({ item, position }));
  const index = new SpatialIndex(entries, (entry) => entry.item.box);
  for (const { item, position } of entries) {
    for (const other of index.search(item.box)) {
      if (other.position <= position || sets.together(position, other.position)) continue;
      if (copperTouches(item, other.item)) sets.join(position, other.position);
    }
  }
  return sets.groups(items);
}

/** The subnets of every net. A short does not connect: only copper of the same net counts. */
export const subnetsOf = memo((design: Design): ReadonlyMap<NetName, readonly Subnet[]> => {
  const byNet = new Map<NetName, Copper[]>();
  for (const item of copperOf(design)) {
    if (item.net === "" || (item.shapes.size === 0 && !item.droppedRings)) continue;
    const items = byNet.get(item.net);
    if (items) items.push(item);
    else byNet.set(item.net, [item]);
  }
  return new Map([...byNet].map(([net, items]) => [net, subnetsOfNet(items)]));
});

/** By a net's first item, so that after an edit only the nets it touched are worked out again. */
const known = new WeakMap<Copper, { items: readonly Copper[]; subnets: readonly Subnet[] }>();

function subnetsOfNet(items: readonly Copper[]): readonly Subnet[] {
  const [first] = items;
  if (!first) return [];
  const before = known.get(first);
  if (
    before?.items.length === items.length &&
    before.items.every((item, at) => item === items[at])
  ) {
    return before.subnets;
  }
  const subnets = joinTouching(items);
  known.set(first, { items, subnets });
  return subnets;
}
