export interface ListDifference<Item> {
  readonly removed: readonly Item[];
  readonly added: readonly Item[];
}

/**
 * Compares two lists of distinct items by identity. Any order gives the right answer, but lists
 * that mostly keep their order take little more than one pass.
 */
export function listDifference<Item>(
  before: readonly Item[],
  after: readonly Item[],
): ListDifference<Item> {
  if (before === after) return { removed: [], added: [] };
  if (before.length === 0 || after.length === 0) return { removed: before, added: after };
  const [removed, added] = [new Set<Item>(), new Set<Item>()];
  let [old, now] = [0, 0];
  while (old < before.length || now < after.length) {
    if (before[old] === after[now]) {
      old++;
      now++;
      continue;
    }
    const [oldEnd, nowEnd] = nextInCommon(before, old, after, now);
    for (; old < oldEnd; old++) move(before[old] as Item, added, removed);
    for (; now < nowEnd; now++) move(after[now] as Item, removed, added);
  }
  return { removed: [...removed], added: [...added] };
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
