import type { Box } from "../geometry/box.ts";
import type { Point } from "../geometry/point.ts";
import type { Length } from "../geometry/units.ts";

/** A straight line, drawn with a round pen. */
export interface Stroke {
  readonly start: Point;
  readonly end: Point;
  readonly radius: Length;
  /** For the bins' own use: the last search that met it. */
  seenBy: number;
}

const MOST_BINS_ACROSS = 400;

/** Strokes by the squares that they cross. Unlike a tree of boxes, it suits long diagonals. */
export class Bins<Item extends Stroke> {
  private readonly size: Length;
  private readonly columns: number;
  private readonly rows: number;
  private readonly bins: (Item[] | undefined)[];
  private searches = 0;

  /** What lies outside the extent is kept in the bins at its rim. */
  constructor(
    private readonly extent: Box,
    size: Length,
  ) {
    const [width, height] = [extent.maxX - extent.minX, extent.maxY - extent.minY];
    this.size = Math.max(size, width / MOST_BINS_ACROSS, height / MOST_BINS_ACROSS);
    this.columns = Math.max(1, Math.ceil(width / this.size));
    this.rows = Math.max(1, Math.ceil(height / this.size));
    this.bins = Array.from({ length: this.columns * this.rows });
  }

  add(item: Item): void {
    for (const index of this.along(item.start, item.end, item.radius)) {
      const bin = this.bins[index];
      if (bin) bin.push(item);
      else this.bins[index] = [item];
    }
  }

  delete(item: Item): void {
    for (const index of this.along(item.start, item.end, item.radius)) {
      const bin = this.bins[index] ?? [];
      const last = bin.pop();
      if (last && last !== item) bin[bin.indexOf(item)] = last;
    }
  }

  /** All that come within `reach` of a line, and some more. */
  near(start: Point, end: Point, reach: Length): Item[] {
    return this.itemsIn(this.along(start, end, reach));
  }

  /** All that enter a box, and some more. */
  within({ minX, minY, maxX, maxY }: Box): Item[] {
    const indices: number[] = [];
    for (let row = this.rowOf(minY); row <= this.rowOf(maxY); row++) {
      this.addRun(indices, row, minX, maxX);
    }
    return this.itemsIn(indices);
  }

  private itemsIn(indices: readonly number[]): Item[] {
    const search = ++this.searches;
    const items: Item[] = [];
    for (const index of indices) {
      const bin = this.bins[index];
      if (!bin) continue;
      for (const item of bin) {
        if (item.seenBy === search) continue;
        item.seenBy = search;
        items.push(item);
      }
    }
    return items;
  }

  private along(start: Point, end: Point, reach: Length): number[] {
    const top = start.y <= end.y ? start : end;
    const bottom = top === start ? end : start;
    const lastRow = this.rowOf(bottom.y + reach);
    const firstRow = this.rowOf(top.y - reach);
    const indices: number[] = [];
    for (let row = firstRow; row <= lastRow; row++) {
      const rowTop = this.extent.minY + row * this.size;
      const entry = row === firstRow ? top.x : crossing(top, bottom, rowTop - reach);
      const exit = row === lastRow ? bottom.x : crossing(top, bottom, rowTop + this.size + reach);
      this.addRun(indices, row, Math.min(entry, exit) - reach, Math.max(entry, exit) + reach);
    }
    return indices;
  }

  private addRun(indices: number[], row: number, left: Length, right: Length): void {
    const last = this.columnOf(right);
    for (let column = this.columnOf(left); column <= last; column++) {
      indices.push(row * this.columns + column);
    }
  }

  private columnOf(x: Length): number {
    return Math.max(0, Math.min(this.columns - 1, (x - this.extent.minX) / this.size)) | 0;
  }

  private rowOf(y: Length): number {
    return Math.max(0, Math.min(this.rows - 1, (y - this.extent.minY) / this.size)) | 0;
  }
}

/** The X at which a line has some Y, or else of its nearer end. */
function crossing(top: Point, bottom: Point, y: Length): Length {
  if (y <= top.y) return top.x;
  if (y >= bottom.y) return bottom.x;
  return top.x + ((bottom.x - top.x) * (y - top.y)) / (bottom.y - top.y);
}
