import type { Copper } from "../../board/copper.ts";
import { copperStack } from "../../design/layers.ts";
import { ringsOf } from "../../geometry/shape.ts";
import type { Cell, Grid } from "./grid.ts";
import { ringSpans, type SpanVisitor } from "./spans.ts";

/** A piece of pour offers about this many cells at most to start a search from. */
const MOST_STARTS = 600;

/** Which piece of a pour covers each cell, as the pours were last filled. */
export class Planes {
  /** The position in `pieces`, from 1. */
  private readonly numbers: Int32Array;
  private pieces: readonly Copper[] = [];
  private readonly sizes = new Map<Copper, number>();
  /** By layer, the cells that pours cover. */
  private covered: number[] = [];

  constructor(private readonly grid: Grid) {
    this.numbers = new Int32Array(grid.cells);
  }

  replace(pieces: readonly Copper[]): void {
    if (this.pieces.length > 0) this.numbers.fill(0);
    this.pieces = pieces;
    this.sizes.clear();
    this.covered = [];
    pieces.forEach((piece, index) => {
      let size = 0;
      this.visit(piece, (first, last) => {
        this.numbers.fill(index + 1, first, last + 1);
        size += last + 1 - first;
      });
      this.sizes.set(piece, size);
      const layer = this.layerOf(piece);
      this.covered[layer] = (this.covered[layer] ?? 0) + size;
    });
  }

  /** The piece that holds a cell and its four neighbours, so that a track can end safely there. */
  pieceAround(cell: Cell): Copper | undefined {
    const { numbers, grid } = this;
    const number = numbers[cell];
    if (!number || numbers[cell - 1] !== number || numbers[cell + 1] !== number) return undefined;
    const held = numbers[cell - grid.columns] === number && numbers[cell + grid.columns] === number;
    return held ? this.pieces[number - 1] : undefined;
  }

  /** In cells. Anything but a piece of pour has none. */
  sizeOf(item: Copper): number {
    return this.sizes.get(item) ?? 0;
  }

  shareOfLayer(layer: number): number {
    return (this.covered[layer] ?? 0) / this.grid.sites;
  }

  /** Whether only some of its cells are offered as starts. */
  isSampled(piece: Copper): boolean {
    return this.sizeOf(piece) > MOST_STARTS;
  }

  /** Cells spread over the inside of a piece. */
  startsIn(piece: Copper): Cell[] {
    const stride = Math.ceil(this.sizeOf(piece) / MOST_STARTS);
    const cells: Cell[] = [];
    let skip = 0;
    this.visit(piece, (first, last) => {
      let cell = first + skip;
      for (; cell <= last; cell += stride) if (this.pieceAround(cell) === piece) cells.push(cell);
      skip = cell - last - 1;
    });
    return cells;
  }

  private layerOf(piece: Copper): number {
    return copperStack(this.grid.plan.layers).findIndex((layer) => piece.shapes.has(layer));
  }

  private visit(piece: Copper, visitCells: SpanVisitor): void {
    const base = this.layerOf(piece) * this.grid.sites;
    const shapes = [...piece.shapes.values()].flat();
    const rings = shapes.flatMap((shape) => (shape.kind === "polygon" ? ringsOf(shape) : []));
    ringSpans(this.grid, rings, (first, last) => visitCells(base + first, base + last));
  }
}
