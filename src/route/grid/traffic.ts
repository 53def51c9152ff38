import type { Design } from "../../design/design.ts";
import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { type Barrier, clearanceBarriers, drillBarriers, LEEWAY, type Mould } from "../barriers.ts";
import type { Girth, Spacing } from "../girth.ts";
import type { Ends } from "../lines.ts";
import type { Piece } from "../link.ts";
import type { Grid } from "./grid.ts";
import { capsuleSpans } from "./spans.ts";

/**
 * From its lowest bits up, a word counts the pieces that are too near a place, counts the tracks
 * that run right through it, and adds up the numbers of the pieces' nets.
 */
const COUNT_MASK = 0x7f;
const THROUGH = 0x80;
const THROUGH_MASK = 0xf80;
const NET_SHIFT = 12;
/** No path can cross a track without a cell this near its centre line, in steps. */
const THROUGH_RADIUS = 0.72;
const EVERY_NET = 0;

/** What one piece of a net adds to a word. */
export function markOf(netNumber: number): number {
  return (netNumber << NET_SHIFT) | 1;
}

/** Whether a word tells of any other net's copper. */
export function isCrowded(word: number, mark: number): boolean {
  return (word & ~THROUGH_MASK) !== Math.imul(word & COUNT_MASK, mark);
}

/** Whether a track runs through a place. One that is only too near could make way by bending. */
export function isCrossing(word: number): boolean {
  return (word & THROUGH_MASK) !== 0;
}

/** The net whose copper a word tells of. Where there are several, it is of no meaning. */
export function netIn(word: number): number {
  return ((word >> NET_SHIFT) / (word & COUNT_MASK)) | 0;
}

/** A piece of new copper, in columns and rows. */
export interface Imprint extends Ends {
  readonly piece: Piece;
  readonly girth: Girth;
  readonly netNumber: number;
  /** Those of its ends that lie between the cells. */
  readonly offGrid: readonly Point[];
}

/** Which new tracks and vias are too near each place for one more track or via. */
export class Traffic {
  /** By cell for a track, and by site for a via. */
  readonly words: Int32Array;

  constructor(
    private readonly design: Design,
    private readonly grid: Grid,
    private readonly mould: Mould,
    private readonly spacing: Spacing,
  ) {
    this.words = new Int32Array(mould.kind === "via" ? grid.sites : grid.cells);
  }

  /** Counts a track or via in or out. */
  count(imprint: Imprint, change: 1 | -1): void {
    const { girth, netNumber, offGrid } = imprint;
    const layers = girth.layers & this.mould.layers;
    if (!layers) return;
    const mark = change * markOf(netNumber);
    const radius = this.inSteps(this.reachOf(imprint));
    if (this.mould.kind === "via") {
      this.add(imprint, radius, 1, mark);
      if (girth.holeRadius < 0) return;
      this.add(imprint, this.inSteps(this.holeReachOf(imprint)), 1, change * markOf(EVERY_NET));
      return;
    }
    this.add(imprint, pastDiagonals(radius), layers, mark);
    if (girth.holeRadius < 0) this.add(imprint, THROUGH_RADIUS, layers, change * THROUGH);
    // A step can pass nearer to a corner off the grid than its ends do.
    for (const at of offGrid)
      this.add({ start: at, end: at }, Math.hypot(radius, 0.6), layers, mark);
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
    return (reach - LEEWAY) / this.grid.pitch;
  }

  private add(line: Ends, radius: number, sheets: number, amount: number): void {
    const { grid, words } = this;
    capsuleSpans(grid, line, radius, (first, last) => {
      for (let rest = sheets; rest; rest &= rest - 1) {
        const base = (31 - Math.clz32(rest & -rest)) * grid.sites;
        for (let index = base + first; index <= base + last; index++) {
          words[index] = (words[index] ?? 0) + amount;
        }
      }
    });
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
