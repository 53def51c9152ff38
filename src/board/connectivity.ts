import type { NetName } from "../design/artwork.ts";
import { derived } from "../design/derived.ts";
import type { Design } from "../design/design.ts";
import { touching } from "../geometry/distance.ts";
import { groupBy } from "../geometry/group.ts";
import { listDifference } from "../geometry/list-difference.ts";
import { connects } from "./contact.ts";
import { type Copper, compareCopper, copperOf } from "./copper.ts";
import { type Joined, type Joins, join } from "./joining.ts";

/** Pieces of copper that are joined to each other. */
export type Subnet = readonly Copper[];

export function copperTouches(a: Copper, b: Copper): boolean {
  for (const [layer, shapes] of a.shapes) {
    const others = b.shapes.get(layer);
    if (others && touching(shapes, others)) return true;
  }
  return false;
}

/** Groups copper by what connects to what, whatever its nets. */
export function joinTouching(items: readonly Copper[], joins: Joins = connects): Subnet[] {
  return [...join(items, joins).groups];
}

/**
 * The subnets of every net. A short does not connect: only copper of the same net counts. A net's
 * list stays the same object while its copper does.
 */
export function subnetsOf(design: Design): ReadonlyMap<NetName, readonly Subnet[]> {
  return connectivityOf(design).subnets;
}

interface Connectivity {
  readonly copper: readonly Copper[];
  readonly nets: ReadonlyMap<NetName, Joined>;
  /** In the order of each net's first piece. */
  readonly subnets: ReadonlyMap<NetName, readonly Subnet[]>;
}

const connectivityOf = derived<Connectivity>((design, earlier) => {
  const [copper, before] = [copperOf(design), earlier?.value];
  if (before?.copper === copper) return before;
  const { removed, added } = listDifference(before?.copper ?? [], copper);
  const gone = new Set(removed);
  const arrivals = groupBy(added.filter(conducts), (item) => item.net);
  const [nets, subnets] = [new Map(before?.nets), new Map(before?.subnets)];
  let isInOrder = true;
  for (const net of new Set([...removed.map((item) => item.net), ...arrivals.keys()])) {
    const old = nets.get(net);
    const kept = old?.items.filter((item) => !gone.has(item)) ?? [];
    const items = kept.concat(arrivals.get(net) ?? []).sort(compareCopper);
    if (items.length === 0) {
      nets.delete(net);
      subnets.delete(net);
      continue;
    }
    const joined = join(items, connects, old);
    isInOrder &&= old !== undefined && byFirstPiece(old.groups, joined.groups) === 0;
    nets.set(net, joined);
    subnets.set(net, joined.groups);
  }
  if (isInOrder) return { copper, nets, subnets };
  return {
    copper,
    nets,
    subnets: new Map([...subnets].sort(([, a], [, b]) => byFirstPiece(a, b))),
  };
});

function conducts({ net, shapes, droppedRings }: Copper): boolean {
  return net !== "" && (shapes.size > 0 || droppedRings !== undefined);
}

function byFirstPiece(a: readonly Subnet[], b: readonly Subnet[]): number {
  return compareCopper(a[0]?.[0] as Copper, b[0]?.[0] as Copper);
}
