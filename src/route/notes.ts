import type { Airline, Anchor } from "../board/airlines.ts";
import { type Copper, copperIndex } from "../board/copper.ts";
import { isOnBoard, outlineOf } from "../board/outline.ts";
import { isWaiting } from "../board/waiting.ts";
import { wrongCopper } from "../board/wrong-copper.ts";
import type { NetName } from "../design/artwork.ts";
import { compareNames, type Design } from "../design/design.ts";
import { few } from "../files/few.ts";
import { growBox } from "../geometry/box.ts";
import { formatLength } from "../geometry/units.ts";
import { entriesOf } from "./entries.ts";
import type { Field } from "./field.ts";

const MOST_NAMED = 4;

/** One line for each open connection, that says why it is open. */
export function notesOn(field: Field, airlines: readonly Airline[]): string[] {
  return airlines.map((airline) => {
    const [from, to] = [airline.from, airline.to].map((anchor) => nameOf(field.design, anchor));
    return `${airline.net}: ${from} to ${to} is open: ${reasonFor(field, airline)}`;
  });
}

/** What the router cannot mend: parts that are not placed, and wrong copper. */
export function notesOnUnfinished(design: Design, isChosen: (net: NetName) => boolean): string[] {
  const waiting = [...design.parts.values()]
    .filter((part) => isWaiting(part) && Object.values(part.padNets).some(isChosen))
    .map((part) => part.reference);
  return [
    waiting.length > 0 ? `Not placed yet, and so not routed: ${listed(waiting)}` : [],
    wrongCopper(design).length > 0 ? "Wrong copper is in the way; delete-wrong lifts it" : [],
  ].flat();
}

export function notesOnHeld(airlines: readonly Airline[]): string[] {
  const nets = [...new Set(airlines.map(({ net }) => net))];
  return nets.length > 0 ? [`Set to no autoroute, and so left open: ${listed(nets)}`] : [];
}

function reasonFor(field: Field, { net, from, to }: Airline): string {
  const { job, design } = field;
  const { facts } = job.planOf(net);
  for (const anchor of [from, to]) {
    const pad = facts.fixed.find((item) => item.pad && item.pad === anchor.item.pad);
    if (!pad || entriesOf(pad, field, facts).length > 0) continue;
    const name = nameOf(design, anchor);
    if (!isOnBoard(outlineOf(design), anchor.at)) return `${name} is off the board`;
    if (!facts.gauge.layers.some((layer) => pad.shapes.has(layer))) {
      return `${name} is on no layer that is open to the autorouter for this net`;
    }
    const blockers = neighboursOf(design, pad, facts.gauge.lane);
    return `${name} has no way out${blockers.length > 0 ? ` past ${listed(blockers)}` : ""}`;
  }
  if (job.monitor.stopped()) return "routing was stopped";
  const isStranded = facts.fixed.some((item) => field.stranded.has(item));
  if (isStranded) {
    const without = facts.gauge.hasVias ? "" : " without vias";
    return `fixed copper, keep-outs or the outline bar every path${without}`;
  }
  const rivals = [...(job.yieldedTo.get(net) ?? [])];
  if (rivals.length > 0) return `congestion with ${listed(rivals)}`;
  return job.planOf(net).fills.length > 0 ? "other copper cuts its pour apart" : "congestion";
}

function neighboursOf(design: Design, pad: Copper, reach: number): string[] {
  const others = copperIndex(design)
    .search(growBox(pad.box, reach))
    .filter((other) => other.net !== pad.net && other.kind !== "fill");
  const names = others.map(
    (other) =>
      other.pad?.name ?? (other.net ? `a ${other.kind} of ${other.net}` : `a ${other.kind}`),
  );
  return [...new Set(names)];
}

function nameOf({ preferences: { unit } }: Design, { item, at }: Anchor): string {
  const kind = item.kind === "fill" ? "pour" : item.kind;
  const place = `${formatLength(at.x, unit)}, ${formatLength(at.y, unit)} ${unit}`;
  return item.pad?.name ?? `the ${kind} at ${place}`;
}

function listed(names: readonly string[]): string {
  return few(names.toSorted(compareNames), MOST_NAMED);
}
