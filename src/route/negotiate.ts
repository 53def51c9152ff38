import { airlineLength } from "../board/airlines.ts";
import { connectNet } from "./connect.ts";
import type { Field } from "./field.ts";
import type { Link, LinkId } from "./link.ts";
import type { NetPlan } from "./net-plan.ts";
import type { Tactics } from "./prices.ts";

export interface Effort {
  /** It gives up after this many passes that are no better than the best. */
  readonly patience: number;
  /** And it starts no net after this many cells have been expanded. */
  readonly cells: number;
  /** The price of overlap in the first pass. */
  readonly firstOverlap: number;
  readonly shunOuterPours: boolean;
  /** Hears of each net routed: the share of the effort spent, and a few words. */
  report(spent: number, detail: string): void;
}

const OVERLAP_GROWTH = 1.25;
const DEAREST_OVERLAP = 30;
const HISTORY_PER_CLASH = 0.3;
/** The last try at what negotiation left open may take this share of the effort again. */
const QUIET_SHARE = 0.3;

const USUAL: Omit<Tactics, "overlap" | "roamLanes"> = { viaLanes: 12, crossGrain: 0.6, haste: 2 };
const WITHOUT_CLASHES: Tactics = { ...USUAL, overlap: Infinity, roamLanes: 40 };

/** The links at some time, without those that must go for the rest to be legal. */
interface LegalState {
  readonly links: readonly Link[];
  readonly open: number;
  /** The priorities of the open connections, added up. */
  readonly urgency: number;
}

/**
 * Routes what is missing. Nets may overlap at a price that grows with each pass, and places that
 * they keep fighting over grow dearer for all. It ends on the best legal state that it has seen.
 */
export function negotiate(field: Field, effort: Effort): void {
  const { job, wiring, search } = field;
  const startedAt = search.expanded;
  const spent = (): number => (search.expanded - startedAt) / effort.cells;
  let best = legalState(field);
  let waiting = job.nets().filter((plan) => job.missingIn(plan) > 0);
  for (let pass = 0, bestPass = 0; pass - bestPass <= effort.patience; pass++) {
    const tactics = tacticsOf(pass, effort);
    for (const plan of job.byPriority(job.random.roughlySorted(waiting, extentOf))) {
      if (job.monitor.stopped() || spent() >= 1) break;
      effort.report(spent(), `pass ${pass + 1}, ${best.open} open`);
      reroute(field, plan, tactics);
    }
    const state = legalState(field);
    if ((state.urgency - best.urgency || state.open - best.open) < 0)
      [best, bestPass] = [state, pass];
    const offenders = wiring.all().filter((link) => wiring.clashing(link));
    if (offenders.length === 0 || spent() >= 1 || job.monitor.stopped()) break;
    rememberClashes(field, offenders);
    waiting = [...new Set(offenders.map(({ net }) => job.planOf(net)))];
  }
  field.restore(wiring.all(), best.links);
  connectQuietly(field, QUIET_SHARE * effort.cells);
}

/** Routes what it can of what is missing without disturbing any link. */
export function connectQuietly(field: Field, cells: number): void {
  const limit = field.search.expanded + cells;
  for (const plan of field.job.byPriority(field.job.nets())) {
    if (field.search.expanded < limit) connectNet(field, plan, WITHOUT_CLASHES);
  }
}

function tacticsOf(pass: number, { firstOverlap, shunOuterPours }: Effort): Tactics {
  const overlap = Math.min(DEAREST_OVERLAP, firstOverlap * OVERLAP_GROWTH ** pass);
  return { ...USUAL, overlap, shunOuterPours, roamLanes: Math.min(60, 10 + 2 * pass) };
}

/** Short nets go first: they have the fewest choices. */
function extentOf({ airlines }: NetPlan): number {
  return airlines.reduce((sum, airline) => sum + airlineLength(airline), 0);
}

function reroute(field: Field, plan: NetPlan, tactics: Tactics): void {
  for (const link of field.wiring.linksOf(plan.facts.name)) {
    if (field.wiring.clashing(link)) field.ripUp(link);
  }
  connectNet(field, plan, tactics);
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

/** Drops links until none clashes: those of low priority first, then those with most rivals. */
function legalState({ job, wiring }: Field): LegalState {
  const offenders = wiring.all().filter((link) => wiring.clashing(link));
  const blame = new Map(
    offenders.map((link) => [
      link,
      wiring.rivalsOf(link).size / wiring.withDependents(link).length,
    ]),
  );
  const dropped = new Set<LinkId>();
  const firstToGo = (a: Link, b: Link): number =>
    job.priorityOf(a.net) - job.priorityOf(b.net) || (blame.get(b) ?? 0) - (blame.get(a) ?? 0);
  for (const link of offenders.sort(firstToGo)) {
    if ([...wiring.rivalsOf(link)].every((rival) => dropped.has(rival))) continue;
    for (const { id } of wiring.withDependents(link)) dropped.add(id);
  }
  const stays = ({ id }: Link): boolean => !dropped.has(id);
  const missing = job.nets().map((plan) => ({
    count: plan.missing(wiring.linksOf(plan.facts.name).filter(stays)),
    priority: job.priorityOf(plan.facts.name),
  }));
  return {
    links: wiring.all().filter(stays),
    open: missing.reduce((sum, { count }) => sum + count, 0),
    urgency: missing.reduce((sum, { count, priority }) => sum + count * priority, 0),
  };
}
