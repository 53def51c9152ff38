import type { Manner } from "./manner.ts";
import type { Tactics } from "./prices.ts";

/** A price that grows by a factor with each pass. */
interface Ramp {
  readonly first: number;
  readonly growth: number;
  readonly dearest: number;
}

/** Crossing grows dear first, so that nets sort out their order before they fight for room. */
const OVERLAP: Ramp = { first: 0.5, growth: 1.2, dearest: 15 };
const CROSSING: Ramp = { first: 8, growth: 1.3, dearest: 200 };

/** How far a path may stray from the box round its ends, in lanes. */
const FIRST_ROAM = 20;
const WIDEST_ROAM = 60;

/** A calm search finds the way with fewest vias. One in a hurry is several times quicker. */
const CALM_HASTE = 1.3;
const HURRIED_HASTE = 2.6;
const HURRIED_VIA_SHARE = 0.55;
/** Hurried nets cannot find their way round each other, so they keep to their layers' directions. */
const HURRIED_CROSS_COST = 3;
const HURRIED_DIAGONAL_COST = 2;

/** A budget should last for this many passes at the pace of the first ones. */
const PASSES_PER_BUDGET = 45;
const HURRY_STEP = 0.25;
const MOST_HURRY = 4;
const CALM_CONNECTIONS = 200;
const HURRIED_CONNECTIONS = 700;

/** The prices of each pass of a negotiation. It hurries as much as it must to keep to a budget. */
export class Schedule {
  /** From 0. Past 1, searches also keep nearer to the straight way. */
  hurry: number;

  constructor(
    private readonly manner: Manner,
    private readonly cells: number,
    connections: number,
  ) {
    this.hurry = hurryFor(manner, connections);
  }

  tacticsOf(pass: number): Tactics {
    return {
      ...paceOf(this.manner, this.hurry),
      overlap: priceIn(pass, OVERLAP),
      crossingCost: Math.min(priceIn(pass, CROSSING), CROSSING.dearest / (1 + this.hurry)),
      roamLanes: Math.min(WIDEST_ROAM, FIRST_ROAM + 2 * pass) / Math.max(1, this.hurry),
    };
  }

  /** Hears how many cells a pass expanded. */
  note(expanded: number): void {
    const pace = (expanded * PASSES_PER_BUDGET) / this.cells;
    if (pace > 1) this.hurry = Math.min(MOST_HURRY, this.hurry + HURRY_STEP * pace);
    else if (pace < 1 / 3) this.hurry = Math.max(0, this.hurry - HURRY_STEP / 2);
  }
}

/** From 0 on a small board to 1 on a large one. */
export function hurryFor({ effort }: Manner, connections: number): number {
  const excess = connections / effort - CALM_CONNECTIONS;
  return withinOne(excess / (HURRIED_CONNECTIONS - CALM_CONNECTIONS));
}

export function paceOf(manner: Manner, hurry: number): Omit<Tactics, "overlap" | "roamLanes"> {
  return {
    ...manner,
    crossCost: manner.crossCost + withinOne(hurry) * HURRIED_CROSS_COST,
    diagonalCost: manner.diagonalCost + withinOne(hurry) * HURRIED_DIAGONAL_COST,
    haste: CALM_HASTE + hurry * (HURRIED_HASTE - CALM_HASTE),
    viaCost: manner.viaCost * (1 - withinOne(hurry) * (1 - HURRIED_VIA_SHARE)),
  };
}

function priceIn(pass: number, { first, growth, dearest }: Ramp): number {
  return Math.min(dearest, first * growth ** pass);
}

function withinOne(share: number): number {
  return Math.max(0, Math.min(1, share));
}
