import type { NetName, Track } from "../design/artwork.ts";
import { positionOn } from "./cut.ts";
import type { Field } from "./field.ts";
import type { Job } from "./job.ts";
import { type Link, type LinkId, tracksOf } from "./link.ts";

/** How many connections would be open if no link clashed. */
export interface Standing {
  readonly open: number;
  /** The priorities of those connections, added up. */
  readonly urgency: number;
}

/** Lifts those stretches of a net that clash, and returns their tracks. */
export function cutClashes(field: Field, net: NetName): Track[] {
  const { wiring } = field;
  const before = tracksOf(wiring.linksOf(net));
  const offender = (): Link | undefined =>
    wiring.linksOf(net).find((link) => wiring.clashing(link));
  for (let link = offender(); link; link = offender()) cutClash(field, link);
  const kept = new Set(tracksOf(wiring.linksOf(net)));
  return before.filter((track) => !kept.has(track));
}

/** Lifts stretches of links until none clashes. */
export function makeLegal(field: Field): void {
  const { job, wiring } = field;
  for (let losers = losersIn(job); losers.length > 0; losers = losersIn(job)) {
    for (const link of losers) if (wiring.linksOf(link.net).includes(link)) cutClash(field, link);
  }
}

/** An estimate, which takes each link that must give way for one connection. */
export function standingOf(job: Job): Standing {
  const nets = [
    ...losersIn(job).map(({ net }) => net),
    ...job.nets().flatMap((plan) => Array<NetName>(job.missingIn(plan)).fill(plan.facts.name)),
  ];
  return { open: nets.length, urgency: nets.reduce((sum, net) => sum + job.priorityOf(net), 0) };
}

export function isAhead(a: Standing, b: Standing): boolean {
  return (a.urgency - b.urgency || a.open - b.open) < 0;
}

function cutClash(field: Field, link: Link): void {
  const [clash] = field.wiring.clashesOf(link.pieces);
  if (!clash) return;
  const position = positionOn(link, clash.piece, clash.at);
  field.cut(link, [position, position]);
}

/** The links that must give way: those of low priority first, then those with most rivals. */
function losersIn(job: Job): Link[] {
  const offenders = job.wiring.offenders().map((link) => ({
    link,
    priority: job.priorityOf(link.net),
    rivals: job.wiring.rivalsOf(link),
  }));
  offenders.sort((a, b) => a.priority - b.priority || b.rivals.size - a.rivals.size);
  const gone = new Map<LinkId, Link>();
  for (const { link, rivals } of offenders) {
    if ([...rivals].some((rival) => !gone.has(rival))) gone.set(link.id, link);
  }
  return [...gone.values()];
}
