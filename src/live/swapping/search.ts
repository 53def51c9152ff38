import { type Copper, copperIndex } from "../../board/copper.ts";
import { widestClearance } from "../../board/rules.ts";
import { banViolations, edgeViolations, violationsBetween } from "../../board/violations.ts";
import type { Monitor } from "../../board/work.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { growBox } from "../../geometry/box.ts";
import { type Length, mm } from "../../geometry/units.ts";
import type { Moves, Tangle } from "./tangle.ts";

/** A smaller gain is not worth a change to the design. */
const LEAST_GAIN: Length = mm(0.5);
/** Of one subject's swaps, only the shortest are looked at closely. */
const SHORTLIST = 12;
const MOST_ROUNDS = 40;

/** One swap that the design allows. */
export interface Offer {
  readonly moves: Moves;
  /** Makes it, and names it, as in `Swapped gates U1A and U2C`. */
  take(): string;
}

/** A place for a gate or a part. */
export interface Subject {
  readonly pads: readonly Copper[];
  /** For what is in it now. */
  offers(): Offer[];
}

export interface Search {
  readonly design: Design;
  readonly tangle: Tangle;
  readonly monitor: Monitor;
  /** Two airlines that cross are as bad as this much more length. */
  readonly crossing?: Length;
}

/** Gives each subject in turn its best swap, until none gains. Returns the swaps' names. */
export function untangle(subjects: readonly Subject[], search: Search): string[] {
  const { tangle, monitor } = search;
  const names: string[] = [];
  // A subject is looked at again once one of its nets has changed.
  const settled = new Set<Subject>();
  const subjectOf = new Map(subjects.flatMap((each) => each.pads.map((pad) => [pad, each])));
  for (let round = 0; round < MOST_ROUNDS && settled.size < subjects.length; round++) {
    monitor.progress(settled.size / subjects.length, `swapping, round ${round + 1}`);
    for (const subject of subjects) {
      if (monitor.stopped()) return names;
      if (settled.has(subject)) continue;
      settled.add(subject);
      const best = bestOf(subject.offers(), search);
      if (!best) continue;
      tangle.accept(best.moves);
      names.push(best.take());
      const moved = [...best.moves.keys()];
      for (const pad of [...moved, ...tangle.neighboursOf(moved)]) {
        settled.delete(subjectOf.get(pad) ?? subject);
      }
    }
  }
  return names;
}

function bestOf(offers: readonly Offer[], search: Search): Offer | undefined {
  const { tangle, crossing = 0 } = search;
  const uncrossing = ({ moves }: Offer): Length =>
    crossing && crossing * tangle.uncrossingOf(moves);
  return offers
    .filter(({ moves }) => moves.size > 0)
    .map((offer) => ({ offer, saved: tangle.savingOf(offer.moves) }))
    .sort((a, b) => b.saved - a.saved)
    .slice(0, SHORTLIST)
    .map(({ offer, saved }) => ({ offer, gain: saved + uncrossing(offer) }))
    .sort((a, b) => b.gain - a.gain)
    .find(({ offer, gain }) => gain >= LEAST_GAIN && keepsRules(offer.moves, search))?.offer;
}

/** A pad's new net may ask for more room than its old one. */
function keepsRules(moves: Moves, { design, tangle }: Search): boolean {
  const faultsOf = (pad: Copper, netOf: (item: Copper) => NetName): number => {
    const own = onNet(pad, netOf(pad));
    const near = copperIndex(design)
      .search(growBox(pad.box, widestClearance(design)))
      .filter((other) => other !== pad && other.kind !== "fill")
      .flatMap((other) => violationsBetween(design, own, onNet(other, netOf(other))));
    return near.length + edgeViolations(design, own).length + banViolations(design, own).length;
  };
  const now = (item: Copper): NetName => tangle.netOf(item);
  return [...moves.keys()].every((pad) => {
    const faults = faultsOf(pad, (item) => moves.get(item) ?? now(item));
    return faults === 0 || faults <= faultsOf(pad, now);
  });
}

function onNet(item: Copper, net: NetName): Copper {
  return net === item.net ? item : { ...item, net, pad: item.pad && { ...item.pad, net } };
}
