import Flatbush from "flatbush";
import type { Box } from "./box.ts";
import type { Point } from "./point.ts";

/** Finds the items whose boxes meet a box. It is built once and cannot change. */
export class SpatialIndex<Item> {
  private readonly tree: Flatbush | undefined;

  constructor(
    readonly items: readonly Item[],
    boxOf: (item: Item) => Box,
  ) {
    if (items.length === 0) return;
    this.tree = new Flatbush(items.length);
    for (const item of items) {
      const box = boxOf(item);
      this.tree.add(box.minX, box.minY, box.maxX, box.maxY);
    }
    this.tree.finish();
  }

  search(box: Box): Item[] {
    return this.placesIn(box).map((index) => this.items[index] as Item);
  }

  /** In the order of `items`. */
  searchInOrder(box: Box): Item[] {
    const places = this.placesIn(box).sort((a, b) => a - b);
    return places.map((index) => this.items[index] as Item);
  }

  /** The nearest first. */
  nearest({ x, y }: Point, most: number, accepts?: (item: Item) => boolean): Item[] {
    const itemAt = (index: number): Item => this.items[index] as Item;
    const filter = accepts && ((index: number) => accepts(itemAt(index)));
    return this.tree?.neighbors(x, y, most, Infinity, filter).map(itemAt) ?? [];
  }

  private placesIn(box: Box): number[] {
    return this.tree?.search(box.minX, box.minY, box.maxX, box.maxY) ?? [];
  }
}
