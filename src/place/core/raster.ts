import { flattenArc } from "../../geometry/arc.ts";
import { type Box, boxAround, growBox } from "../../geometry/box.ts";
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

/**
 * Marks every cell that a shape touches, and sometimes one beside it. The outermost cells stand for
 * all that lies beyond them.
 */
export class Raster {
  readonly cells: Uint8Array;

  constructor(
    readonly lattice: Lattice,
    start?: Raster,
  ) {
    this.cells = start ? start.cells.slice() : new Uint8Array(lattice.columns * lattice.rows);
  }

  add({ cells: others }: Raster): void {
    const { cells } = this;
    for (let index = 0; index < cells.length; index++) if (others[index]) cells[index] = 1;
  }

  paint(shape: Shape, margin: Length = 0): void {
    const reach = shape.width / 2 + margin;
    if (shape.kind === "dot") this.paintDisc(shape.at, reach);
    else if (shape.kind === "line") this.paintLine(shape.start, shape.end, reach);
    else if (shape.kind === "arc") {
      for (const chord of chainLines(flattenArc(shape))) this.paint(chord, reach + SLACK);
    } else if (isUprightRectangle(shape)) this.paintBox(growBox(boxAround(shape.outline), reach));
    else {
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

  private paintBox({ minX, minY, maxX, maxY }: Box): void {
    const last = this.rowOf(maxY);
    for (let row = this.rowOf(minY); row <= last; row++) this.setSpan(row, minX, maxX, 1);
  }

  private paintDisc({ x, y }: Point, radius: Length): void {
    for (let row = this.rowOf(y - radius); row <= this.rowOf(y + radius); row++) {
      const away = Math.max(0, this.lineAbove(row) - y, y - this.lineAbove(row + 1));
      if (away > radius) continue;
      const half = Math.sqrt(radius * radius - away * away);
      this.setSpan(row, x - half, x + half, 1);
    }
  }

  /** With a square pen. */
  private paintLine(start: Point, end: Point, reach: Length): void {
    const [upper, lower] = start.y <= end.y ? [start, end] : [end, start];
    const rise = lower.y - upper.y;
    const slope = (lower.x - upper.x) / rise;
    for (let row = this.rowOf(upper.y - reach); row <= this.rowOf(lower.y + reach); row++) {
      const from = Math.max(upper.y, this.lineAbove(row) - reach);
      const to = Math.min(lower.y, this.lineAbove(row + 1) + reach);
      if (from > to) continue;
      const one = rise === 0 ? upper.x : upper.x + slope * (from - upper.y);
      const other = rise === 0 ? lower.x : upper.x + slope * (to - upper.y);
      this.setSpan(row, Math.min(one, other) - reach, Math.max(one, other) + reach, 1);
    }
  }

  private setSpan(row: number, from: Length, to: Length, value: 0 | 1): void {
    const { lattice, cells } = this;
    const first = row * lattice.columns;
    const last = first + lattice.columnAt(to / MICRON);
    for (let cell = first + lattice.columnAt(from / MICRON); cell <= last; cell++)
      cells[cell] = value;
  }

  private rowOf(y: Length): number {
    return this.lattice.rowAt(y / MICRON);
  }

  private lineAbove(row: number): Length {
    if (row === 0) return -Infinity;
    return row === this.lattice.rows ? Infinity : this.topOf(row);
  }

  private topOf(row: number): Length {
    return (this.lattice.top + row * this.lattice.pitch) * MICRON;
  }
}

function isUprightRectangle({ outline, holes = [] }: Polygon): boolean {
  const isStraight = ({ x, y }: Point, index: number): boolean =>
    x === outline.at(index - 1)?.x || y === outline.at(index - 1)?.y;
  return outline.length === 4 && holes.length === 0 && outline.every(isStraight);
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
