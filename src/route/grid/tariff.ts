import { HEADINGS } from "./grid.ts";
import type { Prices } from "./query.ts";
import { isCrowded } from "./terrain.ts";
import {
  AS_SOURCE,
  BARRED,
  DEAREST_TOLL,
  GRUDGE_MASK,
  GRUDGE_SHIFT,
  HASTE_SHIFT,
  STEP,
  THROUGH_MASK,
  TRAFFIC_SHIFT,
} from "./words.ts";

/** By eighths of a turn, its cost in bends. A right angle is worse than two. */
const BENDS = [0, 1, 4, 0, 0, 0, 4, 1];
const ACUTE_BENDS = 12;
const NECKED_STEPS = 6;
const MOST_VIA_STEPS = 100;
/** By eighths of a turn, a bit for each that a track may make: none sharper than a right angle. */
const TURNS = 0b11000111;

/** The eight headings, and one more for a start or a via, after which any heading is straight. */
const ARRIVALS = AS_SOURCE + 1;

export function inUnits(steps: number): number {
  return Math.min(BARRED, steps * STEP + 0.5) | 0;
}

function tollOf(steps: number): number {
  return Number.isFinite(steps) ? Math.min(DEAREST_TOLL, inUnits(steps)) : BARRED;
}

/** One search's prices, in whole units. */
export class Tariff {
  /** By `movesAfter(layer, arrival) + heading`, the step with its bend. */
  readonly moves: Int32Array;
  via = 0;
  acute = 0;
  haste = 0;
  readonly neck = NECKED_STEPS * STEP;
  private readonly headings = new Int32Array(ARRIVALS);
  private prices: Prices | undefined;
  private overlap = 0;
  private crossing = 0;
  private viaSteps = 0;
  private mark = 0;

  constructor(private readonly layers: number) {
    this.moves = new Int32Array(layers * ARRIVALS * 8);
  }

  /** `mark` is that of the net which is being routed. */
  adopt(prices: Prices, mark: number): void {
    this.mark = mark;
    if (prices === this.prices) return;
    this.prices = prices;
    this.via = inUnits(prices.via);
    this.acute = inUnits(ACUTE_BENDS * prices.bend);
    this.haste = Math.round(prices.haste * 2 ** HASTE_SHIFT) | 0;
    this.overlap = tollOf(prices.overlap);
    this.crossing = tollOf(prices.crossing);
    this.viaSteps = Math.max(1, Math.min(MOST_VIA_STEPS, Math.round(prices.viaSteps))) | 0;
    for (let arrival = 0; arrival < ARRIVALS; arrival++) this.tabulate(arrival, prices);
  }

  movesAfter(layer: number, arrival: number): number {
    return (layer * ARRIVALS + Math.min(arrival, AS_SOURCE)) * 8;
  }

  /** A bit for each. */
  headingsAfter(arrival: number): number {
    return this.headings[Math.min(arrival, AS_SOURCE)] ?? 0;
  }

  /** What other nets make a cell cost: those that have fought over it, and those now there. */
  toll(ground: number): number {
    const grudge = (ground >> GRUDGE_SHIFT) & GRUDGE_MASK;
    const traffic = ground >>> TRAFFIC_SHIFT;
    if (!isCrowded(traffic, this.mark)) return grudge;
    const price = traffic & THROUGH_MASK ? this.crossing : this.overlap;
    if (price === BARRED) return BARRED;
    return Math.min(DEAREST_TOLL, grudge + price + ((Math.imul(price, grudge) / STEP) | 0));
  }

  /** `discount` is in sixteenths. */
  viaAt(ground: number, discount: number): number {
    return this.via - (this.via >> 4) * discount + Math.imul(this.viaSteps, this.toll(ground));
  }

  private tabulate(arrival: number, prices: Prices): void {
    const isFresh = arrival === AS_SOURCE;
    const turns = isFresh ? 0xff : (TURNS << arrival) | (TURNS >> (8 - arrival));
    this.headings[arrival] = turns & 0xff & ~prices.barred;
    for (const heading of HEADINGS) {
      const bends = isFresh ? 0 : (BENDS[(heading - arrival) & 7] ?? 0);
      for (let layer = 0; layer < this.layers; layer++) {
        const cost = (prices.steps[layer * 8 + heading] ?? 0) + bends * prices.bend;
        this.moves[this.movesAfter(layer, arrival) + heading] = inUnits(cost);
      }
    }
  }
}
