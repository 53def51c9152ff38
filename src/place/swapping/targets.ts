import type { Copper } from "../../board/copper.ts";
import { type PlacedPad, type PlacedPart, placedParts } from "../../board/placed-part.ts";
import { isWaiting } from "../../board/waiting.ts";
import { type Change, put } from "../../design/change.ts";
import { compareNames, type Design } from "../../design/design.ts";
import type { Length } from "../../geometry/units.ts";
import { type PartSlot, padsOfSlot, slotsOfPart } from "../../live/slots.ts";
import { padsAt, padsOfPart, routingOn } from "../../live/swapping/pads.ts";
import { both, type Pass, Tangle } from "../../live/swapping/tangle.ts";
import { gateSwaps, pinPairs, pinSwaps, swapGates, swapPins } from "../../live/swaps.ts";
import { canTurn, inPlaceOf, likenessOf } from "./like-parts.ts";

/** What is pointed at. Without a pad, only the part as a whole can be swapped. */
export interface SwapSource {
  readonly placed: PlacedPart;
  readonly pad?: PlacedPad;
}

export type TargetKind = "pin" | "within" | "between" | "spare" | "like" | "turn";

/** One thing that the source may swap with. */
export interface SwapTarget {
  readonly kind: TargetKind;
  /** `U1.2`, `U2B` or `U3`. */
  readonly name: string;
  /** As in `gates U1A and U2B`. */
  readonly title: string;
  readonly pads: readonly Copper[];
  /** The one of them that gets the net of the source's pad. None for a whole part. */
  readonly counterpart?: Copper;
  /** The pads, its own and the source's, where another net would lie. */
  readonly moved: readonly Copper[];
  /** How much shorter the airlines between the bare pads would be. */
  readonly saved: Length;
  changes(): Change[];
}

type Candidate = Omit<SwapTarget, "moved" | "saved"> & { readonly passes: readonly Pass[] };

/** Every legal swap, the best first. Fixes do not count. */
export function swapTargets(design: Design, source: SwapSource): SwapTarget[] {
  const tangle = new Tangle(design);
  const slot = slotOf(design, source);
  const number = source.pad?.pad.number ?? "";
  const ofGate = slot && [
    ...pinTargets(design, slot, number),
    ...gateTargets(design, slot, number),
  ];
  return [...(ofGate ?? []), ...partTargets(design, source.placed)]
    .filter(({ pads }) => pads.length > 0)
    .map(({ passes, ...rest }) => {
      const moves = tangle.movesFor(passes);
      return { ...rest, moved: [...moves.keys()], saved: tangle.savingOf(moves) };
    })
    .sort((a, b) => b.saved - a.saved || compareNames(a.name, b.name));
}

/** The slots that have the pad. */
export function slotsOf(design: Design, { placed, pad }: SwapSource): PartSlot[] {
  const slots = pad ? slotsOfPart(design, placed.id) : [];
  return slots.filter((slot) => padsOfSlot(slot).some((number) => number === pad?.pad.number));
}

function slotOf(design: Design, source: SwapSource): PartSlot | undefined {
  const [slot, other] = slotsOf(design, source);
  return other ? undefined : slot;
}

function pinTargets(design: Design, slot: PartSlot, number: string): Candidate[] {
  const { gate } = slot;
  const own = gate?.pins.find(({ pads }) => pads.includes(number));
  if (!gate || !own) return [];
  return pinSwaps(gate, own).map((other) => {
    const pads = padsAt(design, slot, other.terminal);
    return {
      kind: "pin",
      name: `${gate.part?.reference}.${other.number}`,
      title: `pins ${own.number} and ${other.number} of ${gate.part?.reference}`,
      pads,
      counterpart: pads[0],
      passes: both(padsAt(design, slot, own.terminal), pads),
      changes: () => swapPins(design, gate, own, other),
    };
  });
}

/** A part of one gate is better exchanged as a whole, which leaves the sheets as they are. */
function gateTargets(design: Design, own: PartSlot, number: string): Candidate[] {
  if (own.type.slots.length < 2) return [];
  return gateSwaps(design, own).map((other) => {
    const pairs = pinPairs(own, other).map(([one, twin]) => ({
      here: padsAt(design, own, one),
      there: padsAt(design, other, twin),
    }));
    const pointed = pairs.find(({ here }) => here.some(({ pad }) => pad?.pad.number === number));
    const kind = other.part === own.part ? "within" : "between";
    return {
      kind: other.gate ? kind : "spare",
      name: other.name,
      title: `gates ${own.name} and ${other.name}`,
      pads: pairs.flatMap(({ there }) => there),
      counterpart: pointed?.there[0],
      passes: pairs.flatMap(({ here, there }) => both(here, there)),
      changes: () => swapGates(design, own, other),
    };
  });
}

export function likeParts(design: Design, own: PlacedPart): PlacedPart[] {
  return placedParts(design).filter(
    (other) => other !== own && likenessOf(other) === likenessOf(own),
  );
}

export function isMovable({ part }: PlacedPart): boolean {
  return !part.locked && !isWaiting(part);
}

function partTargets(design: Design, own: PlacedPart): Candidate[] {
  if (!isMovable(own)) return [];
  const here = padsOfPart(design, own.id);
  const { reference } = own.part;
  const move = ({ id, part }: PlacedPart, site: PlacedPart): Change =>
    put(design, "parts", id, inPlaceOf(part, site, site.id === id));
  const exchange = (other: PlacedPart): Candidate => {
    const pads = padsOfPart(design, other.id);
    return {
      kind: "like",
      name: other.part.reference,
      title: `parts ${reference} and ${other.part.reference}`,
      pads,
      passes: here.flatMap((pad, index) => both([pad], pads.slice(index, index + 1))),
      changes: () => [move(own, other), move(other, own), ...doubted(design, [...here, ...pads])],
    };
  };
  const turn: Candidate = {
    kind: "turn",
    name: reference,
    title: `the ends of ${reference}`,
    pads: here,
    passes: both(here.slice(0, 1), here.slice(1)),
    changes: () => [move(own, own), ...doubted(design, here)],
  };
  const exchanges = likeParts(design, own).filter(isMovable).map(exchange);
  return canTurn(design, own) ? [turn, ...exchanges] : exchanges;
}

/**
 * Marks the routing on some pads as wrong. What follows from an edit judges marked copper afresh by
 * the pads that lie there then, and clears the marks of all that is still good.
 */
function doubted(design: Design, pads: readonly Copper[]): Change[] {
  const routing = new Set(pads.flatMap((pad) => routingOn(design, pad)));
  return [...routing].flatMap(({ kind, owner: { id } }) => {
    const table = kind === "via" ? "vias" : "tracks";
    const record = design[table].get(id);
    return record ? put(design, table, id, { ...record, wrong: true }) : [];
  });
}
