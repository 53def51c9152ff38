import type { Design } from "../../design/design.ts";
import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { type Barrier, clearanceBarriers, drillBarriers, LEEWAY, type Mould } from "../barriers.ts";
import type { Girth, Spacing } from "../girth.ts";
import type { Ends } from "../lines.ts";
import type { Piece } from "../link.ts";
import { EVERY_NETS_MARK, markOf, type Terrain } from "./terrain.ts";
import { THROUGH } from "./words.ts";

/** No path can cross a track without a cell this near its centre line, in steps. */
const THROUGH_RADIUS = 0.72;
/** A step can pass nearer to a corner off the grid than its ends do, by about this. */
const CORNER_MARGIN = 0.6;

/** A piece of new copper, in columns and rows. */
export interface Imprint extends Ends {
  readonly piece: Piece;
  readonly girth: Girth;
  readonly netNumber: number;
  /** Those of its ends that lie between the cells. */
  readonly offGrid: readonly Point[];
}

/** Counts the new tracks and vias that are too near each place of a terrain. */
export class Traffic {
  constructor(
    readonly terrain: Terrain,
    readonly mould: Mould,
    private readonly design: Design,
    private readonly spacing: Spacing,
    private readonly pitch: Length,
  ) {}

  /** Counts a track or via in or out. */
  count(imprint: Imprint, change: 1 | -1): void {
    const { terrain } = this;
    const { girth, netNumber, offGrid } = imprint;
    const layers = girth.layers & this.mould.layers;
    if (!layers) return;
    const isVia = girth.holeRadius > 0;
    const mark = change * markOf(netNumber);
    const radius = this.inSteps(this.reachOf(imprint));
    if (this.mould.kind === "via") {
      terrain.addTraffic(imprint, radius, 1, mark);
      if (!isVia) return;
      const holeRadius = this.inSteps(this.holeReachOf(imprint));
      terrain.addTraffic(imprint, holeRadius, 1, change * EVERY_NETS_MARK);
      return;
    }
    terrain.addTraffic(imprint, pastDiagonals(radius), layers, mark);
    if (!isVia) terrain.addTraffic(imprint, THROUGH_RADIUS, layers, change * THROUGH);
    for (const at of offGrid) {
      terrain.addTraffic({ start: at, end: at }, Math.hypot(radius, CORNER_MARGIN), layers, mark);
    }
  }

  private reachOf({ girth, piece }: Imprint): Length {
    const { design, mould } = this;
    if (!design.rules.special) return this.spacing.between(mould, girth);
    return furthest(clearanceBarriers(design, mould, piece.copper));
  }

  private holeReachOf({ girth, piece }: Imprint): Length {
    const { design, mould } = this;
    if (!design.rules.special) return this.spacing.withinNet(mould, girth);
    return furthest(drillBarriers(design, mould, piece.copper));
  }

  private inSteps(reach: Length): number {
    return (reach - LEEWAY) / this.pitch;
  }
}

function furthest(barriers: readonly Barrier[]): Length {
  return Math.max(0, ...barriers.map(({ shape, reach }) => shape.width / 2 + reach));
}

/** If a diagonal step would cut through a disc round a cell, the disc grows to hold its ends. */
function pastDiagonals(radius: number): number {
  const diagonal = 2 * Math.floor((radius * Math.SQRT2 - 1) / 2) + 1;
  return Math.max(radius, Math.sqrt((diagonal * diagonal + 1) / 2) + 1e-6);
}
