import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import type { Ends } from "../lines.ts";
import type { Cell, Grid } from "./grid.ts";
import type { Obstacles } from "./obstacles.ts";
import { capsuleSpans } from "./spans.ts";
import {
  COUNT_AND_NETS,
  COUNT_MASK,
  GROUND,
  GRUDGE_MASK,
  GRUDGE_SHIFT,
  NET_SHIFT,
  STEP,
  TRAFFIC_SHIFT,
} from "./words.ts";

const ALL_BUT_GRUDGE = ~(GRUDGE_MASK << GRUDGE_SHIFT);

/** Nets take their marks from this many, in turn. Mark 0 is that of what every net must avoid. */
const NET_MARKS = 511;
export const EVERY_NETS_MARK = 1;

/** What one piece of a net adds to the traffic near it. */
export function markOf(netNumber: number): number {
  return ((1 + (netNumber % NET_MARKS)) << NET_SHIFT) | 1;
}

/** Whether some traffic holds any other net's copper. */
export function isCrowded(traffic: number, mark: number): boolean {
  return ((traffic ^ Math.imul(traffic & COUNT_MASK, mark)) & COUNT_AND_NETS) !== 0;
}

/** All that a search needs to know of the places for one kind of track or via. */
export class Terrain {
  /** Two for each cell of a track's terrain, or each site of a via's. */
  readonly words: Int32Array;
  private hasGrudges = false;

  constructor(
    private readonly grid: Grid,
    readonly obstacles: Obstacles,
  ) {
    this.words = new Int32Array(2 * obstacles.places);
    for (let place = 0; place < obstacles.places; place++) this.noteObstacle(place);
  }

  /** Closes the places round a point where the checker refused what the map allowed. */
  close(at: Point, radius: Length, sheet: number): void {
    this.eachRound(at, radius, sheet, (place) => {
      this.obstacles.close(place);
      this.noteObstacle(place);
    });
  }

  isCrowded(cell: Cell, netNumber: number): boolean {
    return isCrowded((this.words[2 * cell + GROUND] ?? 0) >>> TRAFFIC_SHIFT, markOf(netNumber));
  }

  /** `sheets` has a bit for each layer; a via's terrain has only the first. */
  addTraffic(line: Ends, radius: number, sheets: number, amount: number): void {
    const { grid, words } = this;
    const shifted = amount << TRAFFIC_SHIFT;
    capsuleSpans(grid, line, radius, (first, last) => {
      for (let rest = sheets; rest; rest &= rest - 1) {
        const base = (31 - Math.clz32(rest & -rest)) * grid.sites;
        for (let place = base + first; place <= base + last; place++) {
          words[2 * place + GROUND] = (words[2 * place + GROUND] ?? 0) + shifted;
        }
      }
    });
  }

  /** In steps. */
  grudgeAt(place: number): number {
    return (((this.words[2 * place + GROUND] ?? 0) >> GRUDGE_SHIFT) & GRUDGE_MASK) / STEP;
  }

  raiseGrudge(at: Point, radius: Length, sheet: number, steps: number): void {
    const { words } = this;
    this.hasGrudges = true;
    this.eachRound(at, radius, sheet, (place) => {
      const units = Math.min(GRUDGE_MASK, Math.round((this.grudgeAt(place) + steps) * STEP));
      const others = (words[2 * place + GROUND] ?? 0) & ALL_BUT_GRUDGE;
      words[2 * place + GROUND] = others | (units << GRUDGE_SHIFT);
    });
  }

  forgive(): void {
    const { words } = this;
    if (!this.hasGrudges) return;
    this.hasGrudges = false;
    for (let index = GROUND; index < words.length; index += 2) {
      words[index] = (words[index] ?? 0) & ALL_BUT_GRUDGE;
    }
  }

  private noteObstacle(place: number): void {
    const index = 2 * place + GROUND;
    this.words[index] = (this.words[index] ?? 0) | this.obstacles.summaryOf(place);
  }

  private eachRound(at: Point, radius: Length, sheet: number, visit: (place: number) => void) {
    const { grid } = this;
    const center = grid.locate(at);
    const steps = Math.max(1, radius / grid.pitch);
    capsuleSpans(grid, { start: center, end: center }, steps, (first, last) => {
      for (let site = first; site <= last; site++) visit(sheet * grid.sites + site);
    });
  }
}
