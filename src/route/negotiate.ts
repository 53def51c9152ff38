import { airlineLength } from "../board/airlines.ts";
import type { NetName } from "../design/artwork.ts";
import { connectAlong, connectNet } from "./connect.ts";
import type { Field } from "./field.ts";
import { cutClashes, isAhead, makeLegal, standingOf } from "./legal-state.ts";
import type { Link } from "./link.ts";
import type { NetPlan } from "./net-plan.ts";
import type { Tactics } from "./prices.ts";

export interface Effort {
  /** It gives up after this many passes that are no better than the best. */
  readonly patience: number;
  /** And it starts no net after this many cells have been expanded. */
  readonly cells: number;
  /** Prices start as they would stand after so many passes. */
  readonly firstPass: number;
  readonly shunOuterPours: boolean;
  /** Hears of each net routed: the share of the effort spent, and a few words. */
  report(spent: number, detail: string, net?: NetName): void;
}

const FIRST_OVERLAP = 0.5;
const OVERLAP_GROWTH = 1.2;
const DEAREST_OVERLAP = 15;
const HISTORY_PER_CLASH = 0.2;
const FIRST_CROSSING = 8;
const CROSSING_GROWTH = 1.3;
const DEAREST_CROSSING = 200;
/** How far a path may stray from the box round its ends, in lanes. */
const FIRST_ROAM = 20;
const WIDEST_ROAM = 60;
const FIRST_REMEMBERED = 4;
const KEPT_GRUDGE = 1;
const HASTE = 1.3;
const CORRIDOR_HASTE = 1.3;
/** The chance that a net looks for a new way altogether. */
const ROAMING_IF_CROSSED = 0.7;
const ROAMING_IF_NEAR = 0.15;
/** The last try at what negotiation left open may take this share of the effort again. */
const QUIET_SHARE = 0.3;

/**
 * Routes what is missing. Nets may overlap at a price that grows with each pass, and places that
 * they keep fighting over grow dearer for all. It ends on the best legal state that it has seen.
 */
export function negotiate(field: Field, effort: Effort): void {
  const { job, wiring, search } = field;
  const startedAt = search.expanded;
  const spent = (): number => (search.expanded - startedAt) / effort.cells;
  let best = { ...standingOf(job), wiring: wiring.state() };
  let waiting = job.nets().filter((plan) => job.missingIn(plan) > 0);
  for (let pass = 0, bestPass = 0; pass - bestPass <= effort.patience; pass++) {
    const tactics = tacticsOf(field, effort.firstPass + pass, effort);
    for (const plan of job.byPriority(job.random.roughlySorted(waiting, extentOf))) {
      if (job.monitor.stopped() || spent() >= 1) break;
      reroute(field, plan, tactics);
      effort.report(spent(), `pass ${pass + 1}, ${best.open} open`, plan.facts.name);
    }
    const state = standingOf(job);
    if (isAhead(state, best)) [best, bestPass] = [{ ...state, wiring: wiring.state() }, pass];
    const offenders = wiring.offenders();
    if (offenders.length === 0 || spent() >= 1 || job.monitor.stopped()) break;
    if (KEPT_GRUDGE < 1 && pass % 2) field.forgive(KEPT_GRUDGE);
    if (effort.firstPass + pass >= FIRST_REMEMBERED) rememberClashes(field, offenders);
    waiting = [...new Set(offenders.map(({ net }) => job.planOf(net)))];
  }
  field.restore(best.wiring);
  makeLegal(field);
  connectQuietly(field, QUIET_SHARE * effort.cells);
}

/** Routes what it can of what is missing without disturbing any link. */
export function connectQuietly(field: Field, cells: number, report?: Effort["report"]): void {
  const { job, search } = field;
  const limit = search.expanded + cells;
  const tactics = { ...job.manner, haste: HASTE, overlap: Infinity, roamLanes: 40 };
  for (const plan of job.byPriority(job.random.roughlySorted(job.nets(), extentOf))) {
    if (search.expanded >= limit || job.monitor.stopped()) return;
    if (job.missingIn(plan) === 0) continue;
    connectNet(field, plan, tactics);
    report?.(1 - (limit - search.expanded) / cells, "routing", plan.facts.name);
  }
}

/** Tracks that are only too near each other mostly need no more than to bend. */
function reroute(field: Field, plan: NetPlan, tactics: Tactics): void {
  const { job, wiring } = field;
  const { name } = plan.facts;
  const crosses = wiring.linksOf(name).some((link) => wiring.crosses(link));
  const lifted = cutClashes(field, name);
  if (lifted.length > 0 && job.random.next() >= (crosses ? ROAMING_IF_CROSSED : ROAMING_IF_NEAR)) {
    connectAlong(field, plan, { ...tactics, haste: CORRIDOR_HASTE }, lifted);
  }
  connectNet(field, plan, tactics);
}

function tacticsOf({ job }: Field, pass: number, effort: Effort): Tactics {
  const { shunOuterPours } = effort;
  const overlap = Math.min(DEAREST_OVERLAP, FIRST_OVERLAP * OVERLAP_GROWTH ** pass);
  const roamLanes = Math.min(WIDEST_ROAM, FIRST_ROAM + 2 * pass);
  return {
    ...job.manner,
    haste: HASTE,
    overlap,
    crossingCost: Math.min(DEAREST_CROSSING, FIRST_CROSSING * CROSSING_GROWTH ** pass),
    shunOuterPours,
    roamLanes,
  };
}

/** Short nets go first: they have the fewest choices. */
function extentOf({ airlines }: NetPlan): number {
  return airlines.reduce((sum, airline) => sum + airlineLength(airline), 0);
}

function rememberClashes(field: Field, offenders: readonly Link[]): void {
  const { yieldedTo } = field.job;
  for (const { net, pieces } of offenders) {
    const clashes = field.wiring.clashesOf(pieces);
    for (const clash of clashes) field.remember(clash, HISTORY_PER_CLASH);
    const rivals = clashes.flatMap(({ rival }) => (rival && rival.net !== net ? rival.net : []));
    yieldedTo.set(net, new Set(rivals));
  }
}
