import { tokenOf } from "./memo.ts";

export interface ListDifference<Item> {
  readonly removed: readonly Item[];
  readonly added: readonly Item[];
}

/** By the later list. The picture and every check ask about the same two. */
const latest = new WeakMap<object, { before: object; difference: ListDifference<unknown> }>();

/**
 * Compares two unchanging lists of distinct items by identity. Any order gives the right answer, but lists
 * that mostly keep their order take little more than one pass.
 */
export function listDifference<Item>(
  before: readonly Item[],
  after: readonly Item[],
): ListDifference<Item> {
  if (before === after) return { removed: [], added: [] };
  if (before.length === 0 || after.length === 0) return { removed: before, added: after };
  const known = latest.get(after);
  if (known?.before === tokenOf(before)) return known.difference as ListDifference<Item>;
  const difference = compare(before, after);
  latest.set(after, { before: tokenOf(before), difference });
  return difference;
}

function compare<Item>(before: readonly Item[], after: readonly Item[]): ListDifference<Item> {
  const [removed, added] = [new Set<Item>(), new Set<Item>()];
  let [old, now] = [0, 0];
  while (old < before.length || now < after.length) {
    const shared = sharedLength(before, old, after, now);
    old += shared;
    now += shared;
    const [oldEnd, nowEnd] = nextInCommon(before, old, after, now);
    for (; old < oldEnd; old++) move(before[old] as Item, added, removed);
    for (; now < nowEnd; now++) move(after[now] as Item, removed, added);
  }
  return { removed: [...removed], added: [...added] };
}

/** How many items the lists have in common from those places on. */
function sharedLength<Item>(
  a: readonly Item[],
  aStart: number,
  b: readonly Item[],
  bStart: number,
) {
  const most = Math.min(a.length - aStart, b.length - bStart);
  let length = 0;
  // Unlike `===`, this need not look into each object, which is several times slower.
  while (length < most && Object.is(a[aStart + length], b[bStart + length])) length++;
  return length;
}

/** An item that has only changed its place cancels out. */
function move<Item>(item: Item, opposite: Set<Item>, own: Set<Item>): void {
  if (!opposite.delete(item)) own.add(item);
}

/** The nearest places from which the lists agree again, or else their ends. */
function nextInCommon<Item>(
  before: readonly Item[],
  oldStart: number,
  after: readonly Item[],
  nowStart: number,
): [number, number] {
  const seen = new Map<Item | undefined, number>();
  for (
    let old = oldStart, now = nowStart;
    old < before.length || now < after.length;
    old++, now++
  ) {
    if (old < before.length) {
      const inAfter = seen.get(before[old]);
      if (inAfter !== undefined) return [old, inAfter];
      seen.set(before[old], old);
    }
    if (now < after.length) {
      const inBefore = seen.get(after[now]);
      if (inBefore !== undefined) return [inBefore, now];
      seen.set(after[now], now);
    }
  }
  return [before.length, after.length];
}

export function sameItems(first: readonly unknown[], second: readonly unknown[]): boolean {
  return first.length === second.length && first.every((item, index) => item === second[index]);
}
