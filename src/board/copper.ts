import { derived } from "../design/derived.ts";
import type { Design, Id, Ref } from "../design/design.ts";
import { compareIds, differingIds } from "../design/difference.ts";
import { RevisedIndex } from "../geometry/revised-index.ts";
import {
  COPPER_TABLES,
  type Copper,
  compareCopper,
  compareOwners,
  piecesOf,
} from "./copper-pieces.ts";
import { dropsRings, type Trimmed, trimRings } from "./unused-rings.ts";

export {
  type Copper,
  compareCopper,
  droppedRingOn,
  type Hole,
  layersOf,
  metalOn,
  trackCopper,
  trackShape,
  viaCopper,
} from "./copper-pieces.ts";

/**
 * All copper of a board, in the order of `compareCopper`. Items of records that an edit left alone
 * stay the same objects.
 */
export function copperOf(design: Design): readonly Copper[] {
  return dropsRings(design) ? trimmedCopper(design).items : drawnCopper(design);
}

export const copperIndex = derived<RevisedIndex<Copper>>((design, earlier) => {
  const items = copperOf(design);
  const index = earlier?.value;
  return index?.items === items ? index : new RevisedIndex(items, compareCopper, index);
});

const trimmedCopper = derived<Trimmed>((design, earlier) =>
  trimRings(design, drawnCopper(design), earlier?.value),
);

/** With every ring that its records give it. */
const drawnCopper = derived<readonly Copper[]>((design, earlier) => {
  const before = earlier?.design;
  if (!earlier || before?.about !== design.about || before.footprints !== design.footprints) {
    const owners = ownersAmong((table) => [...design[table === "pours" ? "fills" : table].keys()]);
    return withOwnersRenewed([], owners, design);
  }
  const owners = ownersAmong((table) => [
    ...differingIds(before[table], design[table]),
    ...(table === "pours" ? differingIds(before.fills, design.fills) : []),
  ]);
  return owners.length > 0 ? withOwnersRenewed(earlier.value, owners, design) : earlier.value;
});

/** In the order of their copper. */
function ownersAmong(idsIn: (table: (typeof COPPER_TABLES)[number]) => Id[]): Ref[] {
  return COPPER_TABLES.flatMap((table) =>
    [...new Set(idsIn(table))].sort(compareIds).map((id): Ref => ({ table, id })),
  );
}

function withOwnersRenewed(old: readonly Copper[], owners: readonly Ref[], design: Design) {
  const items: Copper[] = [];
  let next = 0;
  for (const owner of owners) {
    const start = firstWhere(old, next, (item) => compareOwners(item.owner, owner) >= 0);
    for (; next < start; next++) items.push(old[next] as Copper);
    next = firstWhere(old, start, (item) => compareOwners(item.owner, owner) > 0);
    for (const piece of piecesOf(design, owner)) items.push(piece);
  }
  for (; next < old.length; next++) items.push(old[next] as Copper);
  return items;
}

/** By halving: `holds` must be true of all that follow the first. */
function firstWhere(items: readonly Copper[], from: number, holds: (item: Copper) => boolean) {
  let [low, high] = [from, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle] as Copper)) high = middle;
    else low = middle + 1;
  }
  return low;
}
