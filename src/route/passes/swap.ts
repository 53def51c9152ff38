import type { Copper } from "../../board/copper.ts";
import { netRulesOf } from "../../board/rules.ts";
import type { Monitor } from "../../board/work.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import { type Box, boxCenter, boxHolds } from "../../geometry/box.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { follow } from "../../live/follow.ts";
import { heldNet } from "../../live/pad-nets.ts";
import { type PartSlot, slotsOfPart } from "../../live/slots.ts";
import { lengthText } from "../survey/wording.ts";
import { keepsRules, movesOf, type Offer, offersByGate } from "./swap-offers.ts";
import { Tangle } from "./swap-tangle.ts";

/** A smaller gain is not worth a change to the sheets. */
const LEAST_GAIN: Length = mm(0.5);
/** Of a gate's swaps, only the shortest have their crossings counted. */
const SHORTLIST = 12;
/** No round begins after this many swaps have been tried. */
const MOST_TRIALS = 200_000;

export interface SwapOrder {
  readonly isChosen: (net: NetName) => boolean;
  readonly window?: Box;
  readonly parts?: readonly Id[];
  readonly monitor: Monitor;
}

export interface Swapped {
  /** With the sheets and the board in step. Pours that a swap touches are stale. */
  readonly design: Design;
  /** One for each swap, after one for them all. */
  readonly notes: string[];
  /** A net that is named after a pin may have another name now. This gives the one it had. */
  readonly formerName: (net: NetName) => NetName;
}

/** Swaps pins and gates for as long as that shortens and uncrosses the airlines. */
export function swapPass(start: Design, order: SwapOrder): Swapped {
  const { isChosen, window, parts, monitor } = order;
  let design = start;
  let formerNames = new Map<NetName, NetName>();
  const formerName = (net: NetName): NetName => formerNames.get(net) ?? net;
  const mayMove = ({ net, box, owner, pad }: Copper): boolean =>
    (net === "" || (isChosen(formerName(net)) && !netRulesOf(design, net).noAutoroute)) &&
    !pad?.part.placement?.waiting &&
    (!window || boxHolds(window, boxCenter(box))) &&
    (!parts || parts.includes(owner.id));
  const notes: string[] = [];
  const unsettled = new Set(design.parts.keys());
  for (let trials = 0; trials < MOST_TRIALS && !monitor.stopped(); ) {
    monitor.progress(trials / MOST_TRIALS, "swapping pins and gates");
    const { taken, tried } = bestOffers(design, unsettled, mayMove, monitor);
    trials += tried;
    if (taken.length === 0) break;
    const changes = taken.flatMap((offer) => offer.changes());
    const next = follow(design, changes, { footprints: () => undefined }).design;
    const renames = renamesIn(design, next, taken);
    formerNames = new Map(renames.map(([old, now]) => [now, formerName(old)]));
    design = next;
    notes.push(...taken.map(({ name }) => `Swapped ${name}`));
  }
  return { design, formerName, notes: [summaryOf(start, design, notes.length), ...notes] };
}

/**
 * One swap may rule out another in its part, or write to its record, so those wait a round.
 * It looks at the `unsettled` parts, and leaves there those that waited or whose nets it moved.
 */
function bestOffers(
  design: Design,
  unsettled: Set<Id>,
  mayMove: (pad: Copper) => boolean,
  monitor: Monitor,
) {
  const tangle = new Tangle(design);
  const busy = new Set<string>();
  const taken: Offer[] = [];
  let tried = 0;
  const isBusy = (slot: PartSlot): boolean => recordsOf(slot).some((record) => busy.has(record));
  const parts = [...unsettled];
  unsettled.clear();
  for (const offers of offersByGate(design, parts, { mayMove, isBusy })) {
    if (monitor.stopped()) break;
    tried += offers.length;
    const best = offers
      .map((offer) => ({ offer, trial: tangle.try(movesOf(offer)) }))
      .sort((a, b) => b.trial.saved - a.trial.saved)
      .slice(0, SHORTLIST)
      .map((each) => ({ ...each, gain: tangle.gainOf(each.trial) }))
      .sort((a, b) => b.gain - a.gain)
      .find(({ offer, gain }) => gain >= LEAST_GAIN && keepsRules(design, movesOf(offer)));
    if (!best) continue;
    tangle.accept(best.trial);
    taken.push(best.offer);
    for (const { pads } of best.trial.nets.values()) {
      for (const { owner } of pads) unsettled.add(owner.id);
    }
    for (const record of best.offer.slots.flatMap(recordsOf)) busy.add(record);
  }
  for (const part of parts) {
    if (slotsOfPart(design, part).some(isBusy)) unsettled.add(part);
  }
  return { taken, tried };
}

function recordsOf({ part, gate }: PartSlot): string[] {
  return [`part ${part}`, ...(gate ? [`gate ${gate.id}`] : [])];
}

/** Each net's name before some swaps and after them, as one of its pads shows. */
function renamesIn(before: Design, after: Design, taken: readonly Offer[]): [NetName, NetName][] {
  const names = new Map<NetName, NetName>();
  for (const [id, { padNets }] of before.parts) {
    const part = after.parts.get(id);
    for (const [key, net] of Object.entries(padNets)) names.set(net, heldNet(part, key));
  }
  for (const [pad, net] of taken.flatMap((offer) => [...movesOf(offer)])) {
    names.set(net, heldNet(after.parts.get(pad.owner.id), pad.pad?.key ?? ""));
  }
  return [...names];
}

function summaryOf(before: Design, after: Design, swaps: number): string {
  if (swaps === 0) return "No swap of pins or gates gains anything";
  const [old, now] = [new Tangle(before), new Tangle(after)];
  const length = (tangle: Tangle): string =>
    lengthText(after, mm(Math.round(tangle.length() / mm(1))));
  const lengths = `airlines from ${length(old)} to ${length(now)}`;
  return `Swaps took the ${lengths}, and their crossings from ${old.crossings()} to ${now.crossings()}`;
}
