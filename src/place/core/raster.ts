import { flattenArc } from "../../geometry/arc.ts";
import type { Box } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { allEdges } from "../../geometry/polygon-edges.ts";
import { chainLines, type Polygon, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { MICRON, type Microns, microns, type Rect } from "./rect.ts";

/** About so many cells cover a board, whatever its size. */
const CELLS = 300_000;
const FINEST: Microns = 40;
/** Covers the error of an arc's chords. */
const SLACK: Length = 3000;

/** The cells that all rasters of one board share. The outermost lie off the board. */
export class Lattice {
  readonly pitch: Microns;
  readonly left: Microns;
  readonly top: Microns;
  readonly columns: number;
  readonly rows: number;

  constructor({ minX, minY, maxX, maxY }: Box) {
    const [width, height] = [microns(maxX - minX), microns(maxY - minY)];
    this.pitch = Math.max(FINEST, Math.ceil(Math.sqrt((width * height) / CELLS)));
    this.left = microns(minX) - this.pitch;
    this.top = microns(minY) - this.pitch;
    this.columns = Math.ceil(width / this.pitch) + 2;
    this.rows = Math.ceil(height / this.pitch) + 2;
  }

  columnAt(x: Microns): number {
    return Math.min(Math.max(((x - this.left) / this.pitch) | 0, 0), this.columns - 1);
  }

  rowAt(y: Microns): number {
    return Math.min(Math.max(((y - this.top) / this.pitch) | 0, 0), this.rows - 1);
  }
}

/** Marks every cell that a shape touches, and sometimes one beside it. */
export class Raster {
  readonly cells: Uint8Array;

  constructor(
    readonly lattice: Lattice,
    start?: Raster,
  ) {
    this.cells = start ? start.cells.slice() : new Uint8Array(lattice.columns * lattice.rows);
  }

  paint(shape: Shape, margin: Length = 0): void {
    const reach = shape.width / 2 + margin;
    if (shape.kind === "dot") this.paintDisc(shape.at, reach);
    else if (shape.kind === "line") this.paintLine(shape.start, shape.end, reach);
    else if (shape.kind === "arc") {
      for (const chord of chainLines(flattenArc(shape))) this.paint(chord, reach + SLACK);
    } else {
      this.fill(shape, 1);
      for (const { start, end } of allEdges(shape)) this.paintLine(start, end, reach);
    }
  }

  /** Sets the cells whose middles are inside. */
  fill(area: Polygon, value: 0 | 1): void {
    const crossings = new Map<number, Length[]>();
    for (const { start, end } of allEdges(area)) {
      const last = this.rowOf(Math.max(start.y, end.y));
      for (let row = this.rowOf(Math.min(start.y, end.y)); row <= last; row++) {
        const y = this.topOf(row + 0.5);
        if (start.y > y === end.y > y) continue;
        const found = crossings.get(row) ?? [];
        found.push(start.x + ((end.x - start.x) * (y - start.y)) / (end.y - start.y));
        crossings.set(row, found);
      }
    }
    for (const [row, found] of crossings) {
      found.sort((a, b) => a - b);
      for (let index = 0; index + 1 < found.length; index += 2) {
        this.setSpan(row, found[index] ?? 0, found[index + 1] ?? 0, value);
      }
    }
  }

  private paintDisc({ x, y }: Point, radius: Length): void {
    for (let row = this.rowOf(y - radius); row <= this.rowOf(y + radius); row++) {
      const away = Math.max(0, this.topOf(row) - y, y - this.topOf(row + 1));
      if (away > radius) continue;
      const half = Math.sqrt(radius * radius - away * away);
      this.setSpan(row, x - half, x + half, 1);
    }
  }

  /** With a square pen. */
  private paintLine(start: Point, end: Point, reach: Length): void {
    const [upper, lower] = start.y <= end.y ? [start, end] : [end, start];
    const rise = lower.y - upper.y;
    for (let row = this.rowOf(upper.y - reach); row <= this.rowOf(lower.y + reach); row++) {
      const from = Math.max(upper.y, this.topOf(row) - reach);
      const to = Math.min(lower.y, this.topOf(row + 1) + reach);
      if (from > to) continue;
      const shares = rise === 0 ? [0, 1] : [(from - upper.y) / rise, (to - upper.y) / rise];
      const xs = shares.map((share) => upper.x + (lower.x - upper.x) * share);
      this.setSpan(row, Math.min(...xs) - reach, Math.max(...xs) + reach, 1);
    }
  }

  private setSpan(row: number, from: Length, to: Length, value: 0 | 1): void {
    const { lattice } = this;
    const first = row * lattice.columns;
    const [left, right] = [lattice.columnAt(from / MICRON), lattice.columnAt(to / MICRON)];
    this.cells.fill(value, first + left, first + right + 1);
  }

  private rowOf(y: Length): number {
    return this.lattice.rowAt(y / MICRON);
  }

  private topOf(row: number): Length {
    return (this.lattice.top + row * this.lattice.pitch) * MICRON;
  }
}

/** Says in four look-ups how much of a rectangle is marked in a raster. */
export class Cover {
  private readonly lattice: Lattice;
  /** Of all cells above and left of each corner. */
  private readonly sums: Int32Array;

  constructor({ lattice, cells }: Raster) {
    const { columns, rows } = lattice;
    const sums = new Int32Array((columns + 1) * (rows + 1));
    for (let row = 0; row < rows; row++) {
      let inRow = 0;
      for (let column = 0; column < columns; column++) {
        inRow += cells[row * columns + column] as number;
        const above = row * (columns + 1) + column + 1;
        sums[above + columns + 1] = (sums[above] as number) + inRow;
      }
    }
    this.lattice = lattice;
    this.sums = sums;
  }

  /** In square micrometres, for the rectangle moved by `x` and `y`. */
  areaUnder(rect: Rect, x: Microns, y: Microns): number {
    const { lattice, sums } = this;
    const left = lattice.columnAt(rect.left + x);
    const right = lattice.columnAt(rect.right + x) + 1;
    const top = lattice.rowAt(rect.top + y) * (lattice.columns + 1);
    const bottom = (lattice.rowAt(rect.bottom + y) + 1) * (lattice.columns + 1);
    const toRight = (sums[bottom + right] as number) - (sums[top + right] as number);
    const toLeft = (sums[bottom + left] as number) - (sums[top + left] as number);
    return (toRight - toLeft) * lattice.pitch * lattice.pitch;
  }
}
