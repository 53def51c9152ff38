import type { Lattice, Raster } from "./raster.ts";
import type { Microns, Rect } from "./rect.ts";

/** Right, up, left or down the screen: an angle in quarter turns. */
export type Quarter = number;

/** Where the board ends in each row and column. */
export class Shores {
  private readonly lattice: Lattice;
  private readonly rights: Int32Array;
  private readonly tops: Int32Array;
  private readonly lefts: Int32Array;
  private readonly bottoms: Int32Array;

  constructor({ lattice, cells }: Raster) {
    const { columns, rows, pitch, left, top } = lattice;
    this.lattice = lattice;
    this.rights = new Int32Array(rows).fill(left);
    this.tops = new Int32Array(columns).fill(top + rows * pitch);
    this.lefts = new Int32Array(rows).fill(left + columns * pitch);
    this.bottoms = new Int32Array(columns).fill(top);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        if (cells[row * columns + column]) continue;
        this.lefts[row] = Math.min(this.lefts[row] as number, left + column * pitch);
        this.tops[column] = Math.min(this.tops[column] as number, top + row * pitch);
        this.rights[row] = left + (column + 1) * pitch;
        this.bottoms[column] = top + (row + 1) * pitch;
      }
    }
  }

  /** From the middle of one side of a rectangle, moved by `x` and `y`, to the board's edge. */
  distance(rect: Rect, x: Microns, y: Microns, way: Quarter): Microns {
    const row = this.lattice.rowAt(rect.middleY + y);
    const column = this.lattice.columnAt(rect.middleX + x);
    if (way === 0) return Math.abs((this.rights[row] as number) - rect.right - x);
    if (way === 1) return Math.abs(rect.top + y - (this.tops[column] as number));
    if (way === 2) return Math.abs(rect.left + x - (this.lefts[row] as number));
    return Math.abs((this.bottoms[column] as number) - rect.bottom - y);
  }
}
