import type { Design, Id } from "../design/design.ts";
import type { Item, ItemOf } from "../design/sheets.ts";
import { groupBy } from "../geometry/group.ts";
import { memo } from "../geometry/memo.ts";

export interface Entry<Kind extends Item = Item> {
  readonly id: Id;
  readonly item: Kind;
}

/** What is on one sheet, in the order of the ids. */
export type Contents = readonly Entry[];

const NOTHING: Contents = [];

/** The same array for as long as that sheet is not edited, so that it can key a `memo`. */
export function contentsOf(design: Pick<Design, "items">, sheet: Id): Contents {
  return bySheet(design.items).get(sheet) ?? NOTHING;
}

export function entriesOf<Kind extends Item["kind"]>(
  contents: Contents,
  kind: Kind,
): readonly Entry<ItemOf<Kind>>[] {
  return (byKind(contents).get(kind) ?? NOTHING) as readonly Entry<ItemOf<Kind>>[];
}

export function itemOf<Kind extends Item["kind"]>(
  design: Design,
  id: Id | undefined,
  kind: Kind,
): ItemOf<Kind> | undefined {
  const item = design.items.get(id ?? "");
  return item?.kind === kind ? (item as ItemOf<Kind>) : undefined;
}

const byKind = memo((contents: Contents) => groupBy(contents, ({ item }) => item.kind));

/** The last two versions of each sheet, by its first item: an edit is often tried, then dropped. */
const known = new WeakMap<Item, readonly Contents[]>();

const bySheet = memo((items: Design["items"]): ReadonlyMap<Id, Contents> => {
  const all = Array.from(items, ([id, item]) => ({ id, item }));
  // Undo puts a record back at the end of its table, and nothing may depend on that.
  all.sort((a, b) => Number(a.id) - Number(b.id));
  const groups = groupBy(all, ({ item }) => item.sheet);
  return new Map([...groups].map(([sheet, entries]) => [sheet, reused(entries)]));
});

function reused(entries: Contents): Contents {
  const first = entries[0]?.item;
  if (!first) return NOTHING;
  const earlier = known.get(first) ?? [];
  const isSame = (other: Contents): boolean =>
    other.length === entries.length &&
    other.every(({ id, item }, at) => item === entries[at]?.item && id === entries[at]?.id);
  const contents = earlier.find(isSame) ?? entries;
  known.set(first, [contents, ...earlier.filter((other) => other !== contents).slice(0, 1)]);
  return contents;
}
