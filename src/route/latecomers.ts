import type { NetName } from "../design/artwork.ts";
import { connectNet } from "./connect.ts";
import type { Field } from "./field.ts";
import { Rerouter } from "./finish/reroute.ts";
import { paceOf } from "./schedule.ts";

/** Hears the share of the work that is done, a few words, and the net that was just tried. */
export type Report = (done: number, detail: string, net?: NetName) => void;

const QUIETLY = { overlap: Infinity, roamLanes: 40 };
const ELBOWING = { overlap: 2, crossingCost: 60, roamLanes: 40 };
const FRUITLESS_ROUNDS = 6;

/** Routes what it can of what is missing without disturbing any link. */
export function connectQuietly(field: Field, cells: number, hurry: number, report?: Report): void {
  const { job, search } = field;
  const limit = search.expanded + cells;
  const tactics = { ...paceOf(job.manner, hurry), ...QUIETLY };
  for (const plan of job.inTurn(job.unfinished())) {
    if (search.expanded >= limit || job.isStopped()) return;
    connectNet(field, plan, tactics);
    report?.(1 - (limit - search.expanded) / cells, "routing", plan.facts.name);
  }
}

/** Where not all will fit, negotiation never settles. This adds what it can, and stays legal. */
export function elbowIn(field: Field, cells: number, report: Report): void {
  const { job, search } = field;
  const limit = search.expanded + cells;
  const rerouter = new Rerouter(field, { ...paceOf(job.manner, 1), ...ELBOWING });
  for (let fruitless = 0; fruitless < FRUITLESS_ROUNDS; fruitless++) {
    for (const plan of job.inTurn(job.unfinished())) {
      if (search.expanded >= limit || job.isStopped()) return;
      while (rerouter.insert(plan)) fruitless = 0;
      report(1, "making room", plan.facts.name);
    }
  }
}
