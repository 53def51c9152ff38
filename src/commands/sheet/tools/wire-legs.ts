import { boxAround, boxesOverlap, growBox } from "../../../geometry/box.ts";
import { type Point, samePoint } from "../../../geometry/point.ts";
import { findWire } from "../../../schematic/edit/autowire.ts";
import type { Draft } from "../../../schematic/edit/draft.ts";
import { outletAt } from "../../../schematic/edit/pin-names.ts";
import { Survey } from "../../../schematic/edit/survey.ts";
import { itemBox } from "../../../schematic/extents.ts";
import { liesOn } from "../../../schematic/nets/wiring.ts";

export const NO_WAY = "No wire can get there without touching something else.";

export interface Leg {
  readonly corners: readonly Point[];
  /** Why it must not be drawn so. */
  readonly objection?: string;
}

/** How the user has shown the way from one corner to the next. */
export interface Manner {
  /** Whether the leg sets out level. Undefined until the pointer has shown which. */
  readonly level?: boolean;
  readonly isBendChosen?: boolean;
  /** Where the arrows last took the pointer. */
  readonly steppedTo?: Point;
}

/**
 * A straight leg goes over what is in its way, and joins the pins there. One with a bend goes round,
 * as does one that jumped to a pin and so was not seen to pass the others.
 */
export function orthogonalLeg(draft: Draft, from: Point, to: Point, manner: Manner): Leg {
  const isStraight = from.x === to.x || from.y === to.y;
  const level = manner.level ?? (outletAt(draft, from)?.angle ?? 0) % 180 === 0;
  const bend = level ? { x: to.x, y: from.y } : { x: from.x, y: to.y };
  const corners = isStraight ? [to] : [bend, to];
  const wasStepped = manner.steppedTo !== undefined && samePoint(manner.steppedTo, to);
  const jumpedToPin = !wasStepped && outletAt(draft, to) !== undefined;
  const isAsDrawn = isStraight ? !jumpedToPin : manner.isBendChosen;
  if (isAsDrawn || isOpen(draft, from, isStraight ? to : bend, to)) return { corners };
  const round = findWire(draft, { from, to })?.slice(1);
  return round ? { corners: round } : { corners, objection: jumpedToPin ? NO_WAY : undefined };
}

/** Whether two strokes keep off every body, and off every terminal but at their own ends. */
function isOpen(draft: Draft, start: Point, bend: Point, end: Point): boolean {
  const survey = new Survey(draft);
  const wireEnds = draft.all("wire").flatMap(({ item }) => [item.start, item.end]);
  const terminals = [...survey.contacts.map(({ at }) => at), ...wireEnds].filter(
    (at) => !samePoint(at, start) && !samePoint(at, end),
  );
  const bodies = [
    ...draft.all("gate").map((entry) => draft.gate(entry).body),
    ...draft.all("block").map((entry) => itemBox(draft.base, draft.instance, entry)),
  ];
  const isFree = (from: Point, to: Point): boolean =>
    !terminals.some((at) => liesOn(at, { start: from, end: to })) &&
    !bodies.some((body) => boxesOverlap(growBox(body, -1), boxAround([from, to])));
  const isBendFree = samePoint(bend, end) || survey.wiresAt(bend).length === 0;
  return isBendFree && isFree(start, bend) && isFree(bend, end);
}
