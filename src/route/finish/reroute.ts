import { distance } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { connectNet } from "../connect.ts";
import type { Field } from "../field.ts";
import { type Link, lengthOf, tracksOf, viasOf } from "../link.ts";
import { BEND_LANES, type Tactics } from "../prices.ts";

const THRIFTY: Tactics = {
  viaLanes: 30,
  crossGrain: 0,
  overlap: Infinity,
  haste: 1.3,
  roamLanes: 20,
};

/** A search also pays for pours and awkward angles, so it may cost this much more than it is worth. */
const CEILING_SLACK = 1.2;

export function mostWastefulFirst({ job }: Field, links: readonly Link[]): Link[] {
  return links
    .map((link) => {
      const { lane } = job.planOf(link.net).facts.gauge;
      const [from, to] = link.ends;
      return { link, waste: costOf([link], lane) - distance(from.at, to.at) };
    })
    .sort((a, b) => b.waste - a.waste)
    .map(({ link }) => link);
}

/** Routes a link again among all the others, with dear vias, and keeps the better of the two. */
export function reroute(field: Field, link: Link): void {
  const { job, wiring } = field;
  const plan = job.planOf(link.net);
  const before = wiring.linksOf(link.net);
  if (!before.includes(link)) return;
  const { lane } = plan.facts.gauge;
  const missing = plan.missing(before);
  const oldCost = costOf(field.ripUp(link), lane);
  connectNet(field, plan, { ...THRIFTY, ceiling: CEILING_SLACK * oldCost + 4 * lane });
  const after = wiring.linksOf(link.net);
  const stillMissing = plan.missing(after);
  const cheaper = costOf(after, lane) < costOf(before, lane);
  if (stillMissing > missing || (stillMissing === missing && !cheaper))
    field.restore(after, before);
}

/** Lifts the links that ended on a part of a pour that is no longer there. */
export function liftDanglingLinks(field: Field): void {
  const { job, wiring } = field;
  for (const link of wiring.all()) if (job.planOf(link.net).dangles(link)) field.ripUp(link);
}

/** Lifts the links that pours have made needless. */
export function liftSpareLinks(field: Field): void {
  const { job, wiring } = field;
  liftDanglingLinks(field);
  for (const plan of job.nets().filter(({ fills }) => fills.length > 0)) {
    const { name, gauge } = plan.facts;
    const missing = job.missingIn(plan);
    const cost = (link: Link): Length => costOf([link], gauge.lane);
    for (const link of wiring.linksOf(name).toSorted((a, b) => cost(b) - cost(a))) {
      const doomed = wiring.withDependents(link);
      const rest = wiring.linksOf(name).filter((other) => !doomed.includes(other));
      if (plan.missing(rest) <= missing) field.ripUp(link);
    }
  }
}

function costOf(links: readonly Link[], lane: Length): Length {
  const lanes = viasOf(links).length * THRIFTY.viaLanes + tracksOf(links).length * BEND_LANES;
  return lengthOf(links) + lanes * lane;
}
