import { connectAlong, connectNet } from "./connect.ts";
import type { Field } from "./field.ts";
import { connectQuietly, elbowIn, type Report } from "./latecomers.ts";
import { cutClashes, isAhead, makeLegal, standingOf } from "./legal-state.ts";
import type { NetPlan } from "./net-plan.ts";
import type { Tactics } from "./prices.ts";
import { Schedule } from "./schedule.ts";
import { Trend } from "./trend.ts";

export interface Effort {
  /** It gives up after this many passes that are no better than the best. */
  readonly patience: number;
  /** Its budget, in cells expanded. While it still gains, it may overdraw that. */
  readonly cells: number;
  /** Prices start as they would stand after so many passes. */
  readonly firstPass: number;
  readonly shunOuterPours: boolean;
  /** Whether each net that it routes may neck down to pass between pads. */
  readonly squeezes?: boolean;
  readonly report: Report;
}

/** The first passes leave no grudges, since nearly every net still clashes. */
const FIRST_REMEMBERED = 4;
const GRUDGE_PER_CLASH = 0.2;
/** The chance that a net looks for a new way altogether, and not only near its old one. */
const ROAMING_IF_CROSSED = 0.7;
const ROAMING_IF_NEAR = 0.15;

/** In budgets. */
const OVERDRAFT = 2.5;

/** The last tries at what negotiation left open may take these shares of the budget again. */
const QUIET_SHARE = 0.2;
const ELBOW_SHARE = 0.3;
/** After a stop the first takes this many cells, which is a fraction of a second. */
const CELLS_AFTER_STOP = 1.5e6;

/**
 * Routes what is missing. Nets may overlap at a price that grows with each pass, and places that
 * they keep fighting over grow dearer for all. It ends on the best state that it has seen, made legal.
 */
export function negotiate(field: Field, effort: Effort): void {
  const { job, wiring, search } = field;
  const startedAt = search.expanded;
  const spent = (): number => (search.expanded - startedAt) / effort.cells;
  const isOver = (): boolean => spent() >= OVERDRAFT || job.monitor.stopped();
  const now = () => ({ ...standingOf(job), wiring: wiring.state() });
  const trend = new Trend(effort.patience);
  const schedule = new Schedule(job.manner, effort.cells, job.missing());
  let best = now();
  const wanted = Math.max(1, best.open);
  let waiting = job.unfinished();
  for (let pass = 0; waiting.length > 0; pass++) {
    const stage = effort.firstPass + pass;
    const tactics = { ...schedule.tacticsOf(stage), shunOuterPours: effort.shunOuterPours };
    const before = search.expanded;
    for (const plan of job.inTurn(waiting)) {
      if (isOver()) break;
      if (effort.squeezes) field.squeeze(plan.facts);
      reroute(field, plan, tactics);
      effort.report(Math.max(spent(), 1 - best.open / wanted), `pass ${pass + 1}`, plan.facts.name);
    }
    const state = now();
    if (isAhead(state, best)) best = state;
    if (trend.hasStalled(state.open, spent()) || isOver()) break;
    schedule.note(search.expanded - before);
    rememberClashes(field, stage >= FIRST_REMEMBERED ? GRUDGE_PER_CLASH : 0);
    waiting = [...new Set(wiring.offenders().map(({ net }) => job.planOf(net)))];
  }
  field.restore(best.wiring);
  makeLegal(field);
  if (job.missing() === 0 || spent() === 0) return;
  field.forgive();
  if (job.monitor.stopped()) job.despiteStop(() => connectQuietly(field, CELLS_AFTER_STOP, 1));
  else connectQuietly(field, QUIET_SHARE * effort.cells, schedule.hurry);
  elbowIn(field, ELBOW_SHARE * effort.cells, effort.report);
}

/** Tracks that are only too near each other mostly need no more than to bend. */
function reroute(field: Field, plan: NetPlan, tactics: Tactics): void {
  const { job, wiring } = field;
  const { name } = plan.facts;
  const crosses = wiring.linksOf(name).some((link) => wiring.crosses(link));
  const lifted = cutClashes(field, name);
  if (lifted.length > 0 && job.random.next() >= (crosses ? ROAMING_IF_CROSSED : ROAMING_IF_NEAR)) {
    connectAlong(field, plan, tactics, lifted);
  }
  connectNet(field, plan, tactics);
}

function rememberClashes(field: Field, grudge: number): void {
  const { job, wiring } = field;
  for (const { net, pieces } of wiring.offenders()) {
    const clashes = wiring.clashesOf(pieces);
    if (grudge > 0) for (const clash of clashes) field.remember(clash, grudge);
    const rivals = clashes.flatMap(({ rival }) => (rival && rival.net !== net ? rival.net : []));
    job.yieldedTo.set(net, new Set(rivals));
  }
}
