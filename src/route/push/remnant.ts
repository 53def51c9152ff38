import { type Box, boxesOverlap, growBox, joinBoxes } from "../../geometry/box.ts";
import { type Polygon, type Shape, shapeBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Convex, convexPieces } from "./hull.ts";
import { merged, overlap, rowsOf, type Span, spanAt, without } from "./rows.ts";

export interface Cut {
  readonly shape: Shape;
  readonly margin: Length;
}

interface Cell extends Span {
  readonly row: number;
  patch?: Patch;
}

/** Cells that are known to hang together. Those from `next` on have not been spread from yet. */
interface Patch {
  readonly cells: Cell[];
  next: number;
}

type SpansByRow = ReadonlyMap<number, readonly Span[]>;

/** Past this many cells, parts that have not met count as apart. */
const MOST_CELLS = 20_000;

/**
 * What is left of a piece of pour after some cuts. It floods from all sides of the cuts at once,
 * and stops when only one flood goes on: that is the main part, and the others are islands.
 */
export class Remnant {
  /** Round the cuts and the islands. Elsewhere nothing has changed. */
  readonly box: Box;
  /** Round all that the flood went through. What lies elsewhere played no part. */
  readonly flooded: Box;
  /** From the first island on. The main part is number 0. */
  private readonly islands: Patch[];
  private readonly cuts = new Map<number, Span[]>();
  private readonly rows = new Map<number, Cell[]>();
  private readonly uncut: (row: number) => readonly Span[];

  /** `walls` are cut away too, but no flood starts from them. */
  constructor(
    shape: Polygon,
    private readonly pitch: Length,
    cuts: readonly Cut[],
    walls: readonly Cut[] = [],
  ) {
    this.uncut = rowsOf(shape, pitch);
    this.cutAway(cuts);
    const sources = new Map(this.cuts);
    this.cutAway(walls);
    const [main, ...islands] = this.flood(sources);
    this.islands = islands;
    this.box = joinBoxes([
      ...cuts.map(({ shape, margin }) => growBox(shapeBox(shape), margin)),
      ...islands.map((island) => this.boxOf(island)),
    ]);
    this.flooded = main ? joinBoxes([this.box, this.boxOf(main)]) : this.box;
  }

  get partCount(): number {
    return 1 + this.islands.length;
  }

  /** The numbers of the parts that are reached by shapes which reached the whole piece. */
  partsUnder(shapes: readonly Shape[]): Set<number> {
    if (!shapes.some((shape) => boxesOverlap(shapeBox(shape), this.box))) return new Set([0]);
    const spans = shapes.flatMap((shape) => this.spansOf(shape, this.pitch / 2));
    const cells = spans.flatMap(([row, span]) => this.cellsAt(row, span));
    return new Set(cells.map(({ patch }) => (patch ? this.islands.indexOf(patch) + 1 : 0)));
  }

  private cutAway(cuts: readonly Cut[]): void {
    for (const { shape, margin } of cuts) {
      for (const [row, span] of this.spansOf(shape, margin)) {
        this.cuts.set(row, merged([...(this.cuts.get(row) ?? []), span]));
      }
    }
  }

  private boxOf({ cells }: Patch): Box {
    const { pitch } = this;
    return joinBoxes(
      cells.map(({ from, to, row }) => ({
        minX: from,
        maxX: to,
        minY: row * pitch,
        maxY: row * pitch,
      })),
    );
  }

  /** The main part comes first. */
  private flood(sources: SpansByRow): Patch[] {
    const patches = new Set<Patch>();
    for (const cell of this.shores(sources)) {
      cell.patch = { cells: [cell], next: 0 };
      patches.add(cell.patch);
    }
    let going = [...patches];
    for (let steps = 0; going.length > 1 && steps < MOST_CELLS; steps += going.length) {
      for (const patch of going) if (patches.has(patch)) this.spread(patch, patches);
      going = [...patches].filter(({ cells, next }) => next < cells.length);
    }
    const [main] = (going.length > 0 ? going : [...patches]).sort(
      (a, b) => b.cells.length - a.cells.length,
    );
    return main ? [main, ...[...patches].filter((patch) => patch !== main)] : [];
  }

  /** The cells that border on copper that was cut away. */
  private shores(sources: SpansByRow): Set<Cell> {
    const shores = new Set<Cell>();
    for (const [row, cuts] of sources) {
      for (const cut of cuts) {
        for (const { from, to } of this.uncut(row).filter((span) => overlap(span, cut))) {
          const lost = { from: Math.max(from, cut.from) - 1, to: Math.min(to, cut.to) + 1 };
          for (const near of [row - 1, row, row + 1]) {
            for (const cell of this.cellsAt(near, lost)) shores.add(cell);
          }
        }
      }
    }
    return shores;
  }

  private spread(from: Patch, patches: Set<Patch>): void {
    const cell = from.cells[from.next];
    if (!cell) return;
    from.next++;
    for (const other of [
      ...this.cellsAt(cell.row - 1, cell),
      ...this.cellsAt(cell.row + 1, cell),
    ]) {
      const own = cell.patch ?? from;
      if (!other.patch) {
        other.patch = own;
        own.cells.push(other);
      } else if (other.patch !== own) patches.delete(absorb(own, other.patch));
    }
  }

  private cellsAt(row: number, span: Span): Cell[] {
    let cells = this.rows.get(row);
    if (!cells) {
      const [whole, cuts] = [this.uncut(row), this.cuts.get(row)];
      const left = cuts ? whole.flatMap((each) => without(each, cuts)) : whole;
      cells = left.map(({ from, to }) => ({ from, to, row, patch: undefined }));
      this.rows.set(row, cells);
    }
    return cells.filter((cell) => overlap(cell, span));
  }

  private spansOf(whole: Shape, margin: Length): [number, Span][] {
    return convexPieces(whole).flatMap((shape: Convex) => {
      const { minY, maxY } = growBox(shapeBox(shape), margin);
      const spans: [number, Span][] = [];
      for (let row = Math.ceil(minY / this.pitch); row * this.pitch <= maxY; row++) {
        const span = spanAt(shape, margin, row * this.pitch);
        if (span) spans.push([row, span]);
      }
      return spans;
    });
  }
}

/** The larger patch takes the cells of the smaller, which is given back. */
function absorb(a: Patch, b: Patch): Patch {
  const [large, small] = a.cells.length >= b.cells.length ? [a, b] : [b, a];
  for (const cell of small.cells) {
    cell.patch = large;
    large.cells.push(cell);
  }
  return small;
}
