import type { Ends } from "../lines.ts";
import type { Grid, Site } from "./grid.ts";
import { capsuleSpans } from "./spans.ts";

/** The sites near some lines of the board, to which a search can be kept. */
export class Corridor {
  /** By site, the last corridor that held it. */
  private readonly stamps: Uint32Array;
  private stamp = 0;

  constructor(private readonly grid: Grid) {
    this.stamps = new Uint32Array(grid.sites);
  }

  follow(lines: readonly Ends[], radius: number): void {
    const { grid, stamps } = this;
    const stamp = ++this.stamp;
    for (const { start, end } of lines) {
      const line = { start: grid.locate(start), end: grid.locate(end) };
      capsuleSpans(grid, line, radius / grid.pitch, (first, last) => {
        for (let site = first; site <= last; site++) stamps[site] = stamp;
      });
    }
  }

  holds(site: Site): boolean {
    return this.stamps[site] === this.stamp;
  }
}
