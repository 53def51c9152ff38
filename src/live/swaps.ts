import type { NetName } from "../design/artwork.ts";
import { type Change, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import type { PartType } from "../design/part-types.ts";
import { padsOfPin } from "../design/pin-maps.ts";
import type { Use } from "../design/sheets.ts";
import { memo } from "../geometry/memo.ts";
import { netlistOf } from "../schematic/nets/netlist.ts";
import type { Netlist } from "../schematic/nets/netlist-types.ts";
import { numberingOf } from "../schematic/pad-numbers.ts";
import { gatesByPart, type PlacedGate, type PlacedPin } from "../schematic/placed-gate.ts";
import { unlessEmpty } from "./edit.ts";
import { GateEdits } from "./gate-edits.ts";
import { buildOf, wiredNet } from "./packages.ts";
import { heldNet, keysOf, withNets } from "./pad-nets.ts";
import {
  allSlots,
  movedUse,
  type PartSlot,
  type Place,
  pinsOfSlot,
  sharedNumbers,
} from "./slots.ts";
import { standingDifferences } from "./standing-differences.ts";
import { swapClassOf } from "./swapping/pin-classes.ts";

/** The pads of one pin, by their numbers. */
interface Lead {
  readonly part: Id;
  readonly pads: readonly string[];
}

/** The slots, spare ones too, that can change places with this one and leave the circuit as it is. */
export function gateSwaps(design: Design, own: PartSlot): PartSlot[] {
  const mark = packageMark(design, own);
  return slotsOfKind(design, own).filter(
    (other) =>
      (own.gate ?? other.gate) !== undefined &&
      (other.part === own.part || packageMark(design, other) === mark) &&
      canMove(design, own, other) &&
      canMove(design, other, own),
  );
}

/** The other slots that the same gate is drawn for, whatever their packages are wired to. */
export function slotsOfKind(design: Design, own: PartSlot): PartSlot[] {
  const kindOf = ({ type, slot }: PartSlot): string | undefined => type.slots[slot]?.kind;
  return allSlots(design).filter(
    (other) =>
      other.type.name === own.type.name &&
      kindOf(other) === kindOf(own) &&
      (other.part !== own.part || other.slot !== own.slot),
  );
}

export function swapGates(design: Design, one: PartSlot, other: PartSlot): Change[] {
  const edits = new GateEdits(design);
  if (one.gate) edits.setUse(one.gate, swappedUse(one.gate, other));
  if (other.gate) edits.setUse(other.gate, swappedUse(other.gate, one));
  const leadOf = ({ part, pinMap }: PartSlot, pin: string): Lead => ({
    part,
    pads: padsOfPin(pinMap, pin),
  });
  const pairs = pinPairs(one, other).map(([a, b]) => [leadOf(one, a), leadOf(other, b)] as const);
  return [...edits.changes, ...exchangeNets(design, pairs)];
}

/** The numbers of the pins whose nets change places when two gates do. */
export function pinPairs(one: PartSlot, other: PartSlot): (readonly [string, string])[] {
  const there = pinsOfSlot(other.type, other.slot);
  return pinsOfSlot(one.type, one.slot)
    .map(({ number }, index) => [number, there[index]?.number ?? ""] as const)
    .filter((pair) => !pair.some((number) => sharedNumbers(one.type).has(number)));
}

export function swappedUse(gate: PlacedGate, place: Place): Use {
  const { part, slot } = gate.use?.swappedFrom ?? gate.use ?? place;
  const isBack = part === place.part && slot === place.slot;
  return { ...movedUse(gate, place), swappedFrom: isBack ? undefined : { part, slot } };
}

/** The gates of a switch, potentiometer, tuning capacitor, transformer or choke act together. */
export function isGanged({ prefix, slots }: PartType): boolean {
  const isAllAlike = slots.every(({ kind }) => kind === slots[0]?.kind);
  const isCoupled = /^(SW|S|RV|VR|POT|CV|VC|T|TR|L|FL)$/i.test(prefix);
  // With its coil among its gates, a relay goes by how that is wired.
  return slots.length > 1 && (isCoupled || (isAllAlike && /^(K|RL|RLY)$/i.test(prefix)));
}

/**
 * The same for two packages that are built and fitted alike, and whose gates of other kinds, such
 * as a relay's coil, are wired alike. A ganged part is like no other.
 */
export function packageMark(design: Design, own: PartSlot): string {
  if (isGanged(own.type)) return own.part;
  const [gate] = gatesByPart(design).get(own.part) ?? [];
  const { notFitted = false, omitFromBoard = false } = design.parts.get(own.part) ?? {};
  const { slots } = own.type;
  const nets = slots
    .filter(({ kind }) => kind !== slots[own.slot]?.kind)
    .flatMap(({ symbol }) => symbol.pins.map(({ number }) => netMark(design, own, number)));
  return JSON.stringify([gate && buildOf(design, gate), notFitted, omitFromBoard, nets]);
}

const netPlaces = memo(({ nets }: Netlist) => new Map(nets.map((net, index) => [net, index])));

/** The same for the pins of one net, and empty for one that is open. */
export function netMark(design: Design, { part, pinMap }: PartSlot, pin: string): string {
  const netlist = netlistOf(design);
  const net = netlist.netOfPad(part, numberingOf(pinMap, pin).number);
  return net && (net.named || net.pins.length > 1) ? String(netPlaces(netlist).get(net)) : "";
}

/** Whether the gate itself has a net on a pin. Of a shared pin, only one gate need have it. */
export function wires(design: Design, gate: PlacedGate | undefined, pin: string): boolean {
  return gate?.pins.some((each) => each.terminal === pin && wiredNet(design, gate, each)) ?? false;
}

function canMove(design: Design, from: PartSlot, to: PartSlot): boolean {
  return isDrawnAlike(from, to) && keepsSharedPins(design, from, to);
}

/** An imported package may draw each of its gates from another edition of its type. */
function isDrawnAlike({ gate, slot }: PartSlot, to: PartSlot): boolean {
  if (!gate || gate.type === to.type) return true;
  const numbers = (type: PlacedGate["type"]): string =>
    pinsOfSlot(type, to.slot)
      .map(({ number }) => number)
      .join();
  const kindOf = (index: number): string | undefined => gate.type?.slots[index]?.kind;
  return kindOf(slot) === kindOf(to.slot) && numbers(gate.type) === numbers(to.type);
}

/** A gate must find the same net on each shared pin, and not take it from the gates it leaves. */
function keepsSharedPins(design: Design, from: PartSlot, to: PartSlot): boolean {
  const shared = sharedNumbers(from.type);
  const there = pinsOfSlot(to.type, to.slot);
  const mates = gatesByPart(design).get(from.part) ?? [];
  const leavesNone = mates.length === 1 && !to.gate;
  return pinsOfSlot(from.type, from.slot).every(({ number }, index) => {
    const next = there[index]?.number ?? "";
    if (!shared.has(number) && !shared.has(next)) return true;
    if (from.part === to.part && number === next) return true;
    if (netMark(design, from, number) !== netMark(design, to, next)) return false;
    const staysWired = mates.some((mate) => mate !== from.gate && wires(design, mate, number));
    const isRewired = wires(design, to.gate, next);
    return !wires(design, from.gate, number) || staysWired || isRewired || leavesNone;
  });
}

/** The other pins of its gate that are of its swap class. A pin that gates share stays. */
export function pinSwaps({ pins, type }: PlacedGate, own: PlacedPin): PlacedPin[] {
  const classOf = ({ pin }: PlacedPin): string | undefined =>
    type && !sharedNumbers(type).has(pin.number) ? swapClassOf(type, pin) : undefined;
  if (classOf(own) === undefined) return [];
  return pins.filter((other) => other.terminal !== own.terminal && classOf(other) === classOf(own));
}

export function swapPins(
  design: Design,
  gate: PlacedGate,
  one: PlacedPin,
  other: PlacedPin,
): Change[] {
  if (!gate.use) return [];
  const { part } = gate.use;
  const swaps = Object.entries({
    ...gate.use.swaps,
    [one.pin.number]: other.terminal,
    [other.pin.number]: one.terminal,
  }).filter(([own, now]) => own !== now);
  const edits = new GateEdits(design);
  edits.setUse(gate, { ...gate.use, swaps: unlessEmpty(Object.fromEntries(swaps)) });
  const leadOf = ({ pads }: PlacedPin): Lead => ({ part, pads });
  return [...edits.changes, ...exchangeNets(design, [[leadOf(one), leadOf(other)]])];
}

/**
 * A net's name goes along with its pin, or one that has only an automatic name could lose it, and
 * its rules with it, to the other. Where the board differs, the swap may be meant to mend that.
 */
function exchangeNets(design: Design, pairs: readonly (readonly [Lead, Lead])[]): Change[] {
  const passes = pairs.flatMap(([one, other]) => [[one, other] as const, [other, one] as const]);
  const ids = new Set(passes.map(([{ part }]) => part));
  if (standingDifferences(design).some(({ refs }) => refs.some(({ id }) => ids.has(id)))) return [];
  const netOf = ({ part, pads: [pad = ""] }: Lead): NetName => heldNet(design.parts.get(part), pad);
  return [...ids].flatMap((id) => {
    const part = design.parts.get(id);
    if (!part) return [];
    const nets = passes
      .filter(([, to]) => to.part === id)
      .flatMap(([from, { pads }]) =>
        pads.flatMap((pad) => keysOf(design, part, pad)).map((key) => [key, netOf(from)] as const),
      );
    return put(design, "parts", id, withNets(part, nets));
  });
}
