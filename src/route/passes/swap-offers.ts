import { subnetsOf } from "../../board/connectivity.ts";
import { type Copper, copperIndex, copperOf } from "../../board/copper.ts";
import { isRouting } from "../../board/exemptions.ts";
import { widestClearance } from "../../board/rules.ts";
import { edgeViolations, violationsBetween } from "../../board/violations.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Change } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { padsOfPin } from "../../design/pin-maps.ts";
import { growBox } from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { differencesOf } from "../../live/differences.ts";
import { type PartSlot, pinsOfSlot, sharedNumbers, slotsOfPart } from "../../live/slots.ts";
import { gateSwaps, pinSwaps, swapGates, swapPins } from "../../live/swaps.ts";

/** The net that each of some pads gets. */
export type Moves = ReadonlyMap<Copper, NetName>;

/** One swap that the design allows. */
export interface Offer {
  /** Such as `U1A and U2C`. */
  readonly name: string;
  readonly slots: readonly PartSlot[];
  /** Pairs of pins, each as its pads, that exchange their nets. */
  readonly pairs: readonly (readonly [readonly Copper[], readonly Copper[]])[];
  changes(): Change[];
}

export interface Freedom {
  mayMove(pad: Copper): boolean;
  /** Asked as each gate's turn comes. */
  isBusy(slot: PartSlot): boolean;
}

/** The swaps of each gate in turn that move no pad with routing, and none of a locked part. */
export function* offersByGate(design: Design, parts: Iterable<Id>, { mayMove, isBusy }: Freedom) {
  const pads = groupBy(copperOf(design), ({ pad }) => pad && padKey(pad.partId, pad.pad.number));
  const padsAt = ({ part, pinMap }: PartSlot, pin: string): Copper[] =>
    padsOfPin(pinMap, pin).flatMap((number) => pads.get(padKey(part, number)) ?? []);
  const held = heldPads(design);
  const isFree = (pin: readonly Copper[]): boolean =>
    pin.length > 0 && pin.every((pad) => !held.has(pad) && mayMove(pad));
  for (const slot of [...parts].flatMap((part) => slotsOfPart(design, part))) {
    if (isBusy(slot)) continue;
    const partners = partnersOf(design, slot).filter((other) => !isBusy(other));
    const offers = [
      ...partners.map((other) => gateOffer(design, slot, other, padsAt)),
      ...pinOffers(design, slot, padsAt),
    ];
    yield offers.filter(({ pairs }) => pairs.length > 0 && pairs.flat().every(isFree));
  }
}

export function movesOf({ pairs }: Offer): Moves {
  const moves = new Map<Copper, NetName>();
  for (const [one, other] of pairs) {
    for (const pad of one) moves.set(pad, other[0]?.net ?? "");
    for (const pad of other) moves.set(pad, one[0]?.net ?? "");
  }
  return moves;
}

/** A pad's new net may ask for more room than its old one. */
export function keepsRules(design: Design, moves: Moves): boolean {
  const moved = (item: Copper): Copper => {
    const net = moves.get(item);
    return net === undefined ? item : { ...item, net, pad: item.pad && { ...item.pad, net } };
  };
  return [...moves.keys()].every(
    (pad) =>
      edgeViolations(design, moved(pad)).length === 0 &&
      copperIndex(design)
        .search(growBox(pad.box, widestClearance(design)))
        .filter((other) => other !== pad && other.kind !== "fill")
        .every((other) => violationsBetween(design, moved(pad), moved(other)).length === 0),
  );
}

type PadsAt = (slot: PartSlot, pin: string) => Copper[];

/** Whole parts are not exchanged: which lamp or socket is where is the placer's choice. */
function partnersOf(design: Design, own: PartSlot): PartSlot[] {
  const kinds = own.type.slots.map(({ kind }) => kind);
  const hasMate = kinds.filter((kind) => kind === kinds[own.slot]).length > 1;
  if (!own.gate || own.gate.use?.forced || !hasMate) return [];
  return gateSwaps(design, own).filter(({ gate }) => !gate?.use?.forced);
}

function gateOffer(design: Design, own: PartSlot, other: PartSlot, padsAt: PadsAt): Offer {
  const shared = sharedNumbers(own.type);
  const there = pinsOfSlot(other.type, other.slot);
  const pairs = pinsOfSlot(own.type, own.slot).flatMap(({ number }, index) => {
    const pair = [padsAt(own, number), padsAt(other, there[index]?.number ?? "")] as const;
    return shared.has(number) ? [] : [pair];
  });
  const changes = (): Change[] => swapGates(design, own, other);
  return { name: `gates ${own.name} and ${other.name}`, slots: [own, other], pairs, changes };
}

function pinOffers(design: Design, slot: PartSlot, padsAt: PadsAt): Offer[] {
  const { gate } = slot;
  if (!gate) return [];
  return gate.pins.flatMap((one) =>
    pinSwaps(gate, one)
      .filter((other) => gate.pins.indexOf(other) > gate.pins.indexOf(one))
      .map((other) => ({
        name: `pins ${one.number} and ${other.number} of ${gate.part?.reference}`,
        slots: [slot],
        pairs: [[padsAt(slot, one.terminal), padsAt(slot, other.terminal)] as const],
        changes: () => swapPins(design, gate, one, other),
      })),
  );
}

/** Where board and sheets differ, a swap would settle that too, and the user has not asked to. */
function heldPads(design: Design): Set<Copper> {
  const differing = new Set(differencesOf(design).map(({ part }) => part));
  const unfilled = { ...design, fills: new Map() };
  const routed = [...subnetsOf(unfilled).values()].flat().filter((items) => items.some(isRouting));
  const joined = new Set(routed.flat().map(({ pad }) => pad));
  return new Set(
    copperOf(design).filter(
      ({ pad }) => pad && (pad.part.locked || differing.has(pad.partId) || joined.has(pad)),
    ),
  );
}

function padKey(part: Id, number: string): string {
  return `${part} ${number}`;
}
