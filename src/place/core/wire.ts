import type { Microns } from "./rect.ts";

/** Pins that pull together, by the shortest tree that joins them. */
export class Wire {
  /** Its length when last measured, times its weight. */
  cost: Microns = 0;
  trialCost: Microns = 0;
  /** The number of the last move that measured it. */
  seen = 0;

  constructor(
    readonly pins: readonly number[],
    public weight: number,
  ) {}
}
