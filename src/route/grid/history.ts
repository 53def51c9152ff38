import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import type { Grid } from "./grid.ts";
import { capsuleSpans } from "./spans.ts";

/** What each place costs extra because nets have fought over it, in steps. */
export class History {
  readonly atCells: Float32Array;
  /** By site. */
  readonly atVias: Float32Array;

  constructor(private readonly grid: Grid) {
    this.atCells = new Float32Array(grid.cells);
    this.atVias = new Float32Array(grid.sites);
  }

  raise(at: Point, radius: Length, layer: number | "vias", amount: number): void {
    const { grid } = this;
    const center = grid.locate(at);
    const costs = layer === "vias" ? this.atVias : this.atCells;
    const base = layer === "vias" ? 0 : layer * grid.sites;
    const steps = Math.max(1, radius / grid.pitch);
    capsuleSpans(grid, { start: center, end: center }, steps, (first, last) => {
      for (let index = base + first; index <= base + last; index++) {
        costs[index] = (costs[index] ?? 0) + amount;
      }
    });
  }

  clear(): void {
    this.atCells.fill(0);
    this.atVias.fill(0);
  }
}
