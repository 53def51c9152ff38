import type { Box } from "./box.ts";
import { listDifference } from "./list-difference.ts";
import { SpatialIndex } from "./spatial-index.ts";

/** Past this many items that have come or gone, a new tree is cheaper than keeping track of them. */
const MOST_REVISIONS = 400;

/**
 * Finds the items of a sorted list whose boxes meet a box. It cannot change, but it shares its tree
 * with the index of a list that is nearly the same.
 */
export class RevisedIndex<Item extends { readonly box: Box }> {
  private readonly tree: SpatialIndex<Item>;
  private readonly gone: ReadonlySet<Item> = new Set();
  private readonly extra: SpatialIndex<Item> | undefined;

  constructor(
    readonly items: readonly Item[],
    private readonly order: (a: Item, b: Item) => number,
    similar?: RevisedIndex<Item>,
  ) {
    const change = similar && listDifference(similar.tree.items, items);
    if (similar && change && change.removed.length + change.added.length <= MOST_REVISIONS) {
      this.tree = similar.tree;
      this.gone = new Set(change.removed);
      this.extra = new SpatialIndex(change.added, (item) => item.box);
    } else {
      this.tree = new SpatialIndex(items, (item) => item.box);
    }
  }

  /** In the order of `items`, whatever lists came before. */
  search(box: Box): Item[] {
    const inTree = this.tree.searchInOrder(box);
    const found = this.gone.size > 0 ? inTree.filter((item) => !this.gone.has(item)) : inTree;
    const extra = this.extra?.search(box) ?? [];
    return extra.length > 0 ? found.concat(extra).sort(this.order) : found;
  }
}
