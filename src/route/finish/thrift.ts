import type { Field } from "../field.ts";
import type { Link } from "../link.ts";
import type { Tactics } from "../prices.ts";
import { hurryFor } from "../schedule.ts";
import { Rerouter } from "./reroute.ts";

export interface Thrift {
  /** It takes up no link after this many cells have been expanded. */
  readonly cells: number;
  isToReroute(link: Link): boolean;
  /** Hears the share of the work that is done. */
  report(done: number): void;
}

/** A via costs this many times what it did while routing. */
const VIA_MARKUP = 1.1;
const MOST_ROUNDS = 6;
/** A round that saves less than this share of the board's waste is the last. */
const LEAST_GAIN = 0.01;
/** Of the budget, the share that is kept for the last sweep. */
const LAST_SHARE = 0.15;
const DISPLACING: Partial<Tactics> = { overlap: 0.5, crossingCost: 25 };
/** Only a nearly exact search finds the way with one via fewer. A large board cannot afford it. */
const THRIFT_HASTE = 1.05;
const HASTE_IN_A_HURRY = 0.4;
const ROAM_LANES = 30;

/** Routes links again with dear vias: alone, then moving other nets out of their way, then alone. */
export function economise(field: Field, thrift: Thrift): void {
  const { manner, wiring } = field.job;
  const alone: Tactics = {
    viaCost: VIA_MARKUP * manner.viaCost,
    bendCost: manner.bendCost,
    crossCost: 0,
    diagonalCost: 0,
    overlap: Infinity,
    haste: THRIFT_HASTE + HASTE_IN_A_HURRY * hurryFor(manner, wiring.all().length),
    roamLanes: ROAM_LANES,
  };
  const sweeper = new Sweeper(field, thrift);
  field.forgive();
  sweeper.sweep(alone, 1);
  for (let round = 0; round < MOST_ROUNDS && manner.ripUp; round++) {
    if (sweeper.sweep({ ...alone, ...DISPLACING }, 1 - LAST_SHARE) < LEAST_GAIN) break;
  }
  field.forgive();
  sweeper.sweep(alone, 1);
}

class Sweeper {
  private readonly startedAt: number;
  private sweeps = 0;

  constructor(
    private readonly field: Field,
    private readonly thrift: Thrift,
  ) {
    this.startedAt = field.search.expanded;
  }

  /** Tries the most wasteful links first, up to a share of the budget. Returns the share saved. */
  sweep(tactics: Tactics, budget: number): number {
    const { field, thrift } = this;
    const { monitor, random, wiring } = field.job;
    const rerouter = new Rerouter(field, tactics);
    const links = wiring.all().filter(thrift.isToReroute);
    const done = this.sweeps++ / (MOST_ROUNDS + 2);
    let [gain, waste] = [0, 1];
    for (const link of random.roughlySorted(links, (each) => -rerouter.wasteOf(each))) {
      const spent = (field.search.expanded - this.startedAt) / thrift.cells;
      if (monitor.stopped() || spent >= budget) break;
      thrift.report(Math.max(spent, done));
      waste += rerouter.wasteOf(link);
      gain += rerouter.improve(link);
    }
    return gain / waste;
  }
}
