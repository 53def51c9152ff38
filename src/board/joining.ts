import { boxesOverlap } from "../geometry/box.ts";
import { DisjointSets } from "../geometry/disjoint-sets.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";
import type { Copper } from "./copper.ts";

export type Joins = (a: Copper, b: Copper) => boolean;

type Link = readonly [Copper, Copper];

/** Pieces of copper, sorted into those that hang together. Each group keeps their order. */
export interface Joined {
  readonly items: readonly Copper[];
  readonly groups: readonly (readonly Copper[])[];
  /** Just enough touches to hold each group together. */
  readonly links: readonly Link[];
}

/** Up to this many searches, trying every box is quicker than building an index. */
const FEW_SEARCHES = 48;

/**
 * With what was found for nearly the same pieces, it looks only round the new ones, and round those
 * that have lost their link to the greater part of their group.
 */
export function join(items: readonly Copper[], joins: Joins, earlier?: Joined): Joined {
  const sets = new DisjointSets(items.length);
  const places = new Map<Copper, number>();
  for (let place = 0; earlier && place < items.length; place++) {
    places.set(items[place] as Copper, place);
  }
  const links: Link[] = [];
  for (const link of earlier?.links ?? []) {
    const [a, b] = [places.get(link[0]), places.get(link[1])];
    if (a === undefined || b === undefined) continue;
    sets.join(a, b);
    links.push(link);
  }
  const isSettled = new Uint8Array(items.length);
  for (const group of earlier?.groups ?? []) {
    for (const place of greatestRemnant(group, places, sets)) isSettled[place] = 1;
  }
  const unsettled = [...items.keys()].filter((place) => !isSettled[place]);
  const near = unsettled.length > FEW_SEARCHES ? indexedSearch(items) : plainSearch(items);
  for (const place of unsettled) {
    const item = items[place] as Copper;
    for (const otherPlace of near(item)) {
      if ((otherPlace <= place && !isSettled[otherPlace]) || sets.together(place, otherPlace))
        continue;
      const other = items[otherPlace] as Copper;
      if (!(place < otherPlace ? joins(item, other) : joins(other, item))) continue;
      sets.join(place, otherPlace);
      links.push([item, other]);
    }
  }
  return { items, groups: sets.groups(items), links };
}

/** The places of the most pieces of an old group that are still linked to each other. */
function greatestRemnant(
  group: readonly Copper[],
  places: ReadonlyMap<Copper, number>,
  sets: DisjointSets,
): number[] {
  const remnants = new Map<number, number[]>();
  let greatest: number[] = [];
  for (const item of group) {
    const place = places.get(item);
    if (place === undefined) continue;
    const remnant = remnants.get(sets.root(place)) ?? [];
    if (remnant.length === 0) remnants.set(sets.root(place), remnant);
    remnant.push(place);
    if (remnant.length > greatest.length) greatest = remnant;
  }
  return greatest;
}

function indexedSearch(items: readonly Copper[]): (item: Copper) => number[] {
  const index = new SpatialIndex([...items.keys()], (place) => (items[place] as Copper).box);
  return ({ box }) => index.search(box);
}

function plainSearch(items: readonly Copper[]): (item: Copper) => number[] {
  return ({ box }) => {
    const found: number[] = [];
    items.forEach((other, place) => {
      if (boxesOverlap(box, other.box)) found.push(place);
    });
    return found;
  };
}
