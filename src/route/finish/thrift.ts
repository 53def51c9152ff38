import type { Field } from "../field.ts";
import type { Link } from "../link.ts";
import type { Tactics } from "../prices.ts";
import { Rerouter } from "./reroute.ts";

export interface Thrift {
  /** It takes up no link after this many cells have been expanded. */
  readonly cells: number;
  isToReroute(link: Link): boolean;
  /** Hears the share of the work that is done. */
  report(done: number, round: number): void;
}

/** A via costs this many times what it did while routing. */
const VIA_MARKUP = 1.1;
const MOST_ROUNDS = 6;
/** A round that saves less than this share of the board's waste is the last. */
const LEAST_GAIN = 0.01;
const DISPLACING_OVERLAP = 0.5;
const DISPLACING_CROSSING = 25;
const THRIFT_HASTE = 1.05;
const THRIFT_ROAM = 30;

/** Routes links again with dear vias: in turn alone, and moving other nets out of their way. */
export function economise(field: Field, thrift: Thrift): void {
  const { job, search, wiring } = field;
  const startedAt = search.expanded;
  const alone: Tactics = {
    viaCost: VIA_MARKUP * job.manner.viaCost,
    bendCost: job.manner.bendCost,
    crossCost: 0,
    diagonalCost: 0,
    overlap: Infinity,
    haste: THRIFT_HASTE,
    roamLanes: THRIFT_ROAM,
  };
  const sweep = (tactics: Tactics, round: number): number => {
    const rerouter = new Rerouter(field, tactics);
    const wastes = new Map(
      wiring
        .all()
        .filter(thrift.isToReroute)
        .map((link) => [link, rerouter.wasteOf(link)]),
    );
    let [gain, waste] = [0, 1];
    for (const link of job.random.roughlySorted(
      [...wastes.keys()],
      (each) => -(wastes.get(each) ?? 0),
    )) {
      const spent = (search.expanded - startedAt) / thrift.cells;
      if (job.monitor.stopped() || spent >= 1) break;
      thrift.report(Math.max(spent, round / MOST_ROUNDS), round);
      gain += rerouter.improve(link);
      waste += wastes.get(link) ?? 0;
    }
    return gain / waste;
  };
  field.forgive(0);
  sweep(alone, 0);
  for (let round = 0; round < MOST_ROUNDS && job.manner.ripUp; round++) {
    if (
      sweep({ ...alone, overlap: DISPLACING_OVERLAP, crossingCost: DISPLACING_CROSSING }, round) <
      LEAST_GAIN
    )
      break;
  }
  field.forgive(0);
  sweep(alone, MOST_ROUNDS);
}
