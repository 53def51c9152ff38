import { stretchesOf } from "../cut.ts";
import type { Field } from "../field.ts";
import { type Link, lengthOf, viasOf } from "../link.ts";
import type { NetPlan } from "../net-plan.ts";

/** Lifts the stretches that ended on a part of a pour that is no longer there. */
export function liftDanglingLinks(field: Field): void {
  for (const plan of field.job.nets()) {
    const dangling = (): Link | undefined =>
      field.wiring
        .linksOf(plan.facts.name)
        .find(({ ends }) => ends.some((end) => plan.dangles(end)));
    for (let link = dangling(); link; link = dangling()) {
      const end = plan.dangles(link.ends[0]) ? 0 : link.pieces.length;
      field.cut(link, [end, end]);
    }
  }
}

/** Lifts the stretches that pours have made needless, the dearest first. */
export function liftSpareLinks(field: Field, isFree: (link: Link) => boolean): void {
  liftDanglingLinks(field);
  for (const plan of field.job.nets().filter(({ fills }) => fills.length > 0)) {
    const needed = new Set<Link["pieces"]>();
    for (let link = dearest(field, plan, needed); link; link = dearest(field, plan, needed)) {
      if (!isFree(link) || !liftSpareStretch(field, plan, link)) needed.add(link.pieces);
    }
  }
}

function dearest({ wiring }: Field, { facts }: NetPlan, needed: ReadonlySet<Link["pieces"]>) {
  const links = wiring.linksOf(facts.name).filter(({ pieces }) => !needed.has(pieces));
  const isDearer = (a: Link, b: Link): boolean =>
    (viasOf([a]).length - viasOf([b]).length || lengthOf([a]) - lengthOf([b])) > 0;
  return links.length > 0 ? links.reduce((a, b) => (isDearer(b, a) ? b : a)) : undefined;
}

function liftSpareStretch(field: Field, plan: NetPlan, link: Link): boolean {
  const links = field.wiring.linksOf(link.net);
  return stretchesOf(links, link).some((stretch) => {
    const rest = field.without(link, stretch);
    const isSpare = plan.missing(rest) <= plan.missing(links);
    if (isSpare) field.set(link.net, rest);
    return isSpare;
  });
}
