import type { Copper } from "../../board/copper.ts";
import type { Design } from "../../design/design.ts";
import { copperStack } from "../../design/layers.ts";
import { add, type Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { type Barrier, clearanceBarriers, drillBarriers } from "../barriers.ts";
import type { Gauge } from "../gauge.ts";
import { type Grid, ROUNDING } from "./grid.ts";
import { capsuleSpans } from "./spans.ts";

type Ends = readonly [Point, Point];

/** From the middle of a square to the corner that it goes by. */
const TO_CORNER: Point = { x: -0.5, y: -0.5 };

/** How many new tracks and vias are too near each place for one more of this gauge. */
export class Traffic {
  readonly atCells: Uint8Array;
  /** At the middle of each square, where a diagonal step comes nearest to a corner on the grid. */
  readonly atSquares: Uint8Array;
  /** By site. */
  readonly atVias: Uint8Array;

  constructor(
    private readonly design: Design,
    private readonly grid: Grid,
    private readonly gauge: Gauge,
  ) {
    this.atCells = new Uint8Array(grid.cells);
    this.atSquares = new Uint8Array(grid.cells);
    this.atVias = new Uint8Array(grid.sites);
  }

  /** Counts a track or via in or out, as other nets see it. */
  countCopper(item: Copper, change: 1 | -1): void {
    for (const barrier of clearanceBarriers(this.design, this.gauge, item)) {
      this.count(barrier, change);
    }
  }

  /** Counts its hole in or out, as every net sees it. */
  countHole(item: Copper, change: 1 | -1): void {
    for (const barrier of drillBarriers(this.design, this.gauge, item)) this.count(barrier, change);
  }

  private count({ shape, layers, trackReach, viaReach }: Barrier, change: number): void {
    if (shape.kind === "polygon") return;
    const { grid } = this;
    const [start, end] = shape.kind === "dot" ? [shape.at, shape.at] : [shape.start, shape.end];
    const ends: Ends = [grid.locate(start), grid.locate(end)];
    const radiusFor = (reach: Length): number => (shape.width / 2 + reach - ROUNDING) / grid.pitch;
    if (viaReach !== undefined) this.add(this.atVias, 0, ends, radiusFor(viaReach), change);
    if (trackReach === undefined) return;
    const radius = radiusFor(trackReach);
    const squareEnds: Ends = [add(ends[0], TO_CORNER), add(ends[1], TO_CORNER)];
    const offGrid = [start, end].filter((at) => !grid.holds(at)).map((at) => grid.locate(at));
    for (const layer of layers) {
      const base = copperStack(grid.plan.layers).indexOf(layer) * grid.sites;
      this.add(this.atCells, base, ends, radius, change);
      this.add(this.atSquares, base, squareEnds, radius, change);
      // A step can pass nearer to a corner off the grid than its ends or its middle do.
      for (const at of offGrid)
        this.add(this.atCells, base, [at, at], Math.hypot(radius, 0.5), change);
    }
  }

  private add(counts: Uint8Array, base: number, ends: Ends, radius: number, change: number): void {
    capsuleSpans(this.grid, ends, radius, (first, last) => {
      for (let index = base + first; index <= base + last; index++) {
        counts[index] = (counts[index] ?? 0) + change;
      }
    });
  }
}
