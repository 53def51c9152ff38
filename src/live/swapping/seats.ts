import type { Copper } from "../../board/copper.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Part } from "../../design/parts.ts";
import { groupBy } from "../../geometry/group.ts";
import type { PlacedGate } from "../../schematic/placed-gate.ts";
import { differencesOf } from "../differences.ts";
import { buildOf } from "../packages.ts";
import { gateFacts } from "../part-attributes.ts";
import { type PartSlot, pinsOfSlot, sharedNumbers, slotsOfPart } from "../slots.ts";
import { netMark, packageMark, wires } from "../swaps.ts";
import { isFixed } from "./fixes.ts";
import { padsAt } from "./pads.ts";
import { swapClassOf } from "./pin-classes.ts";

/** Of pins, of gates within a package and between two, and of like parts. */
export const SWAP_KINDS = ["pins", "within", "between", "parts"] as const;
export type SwapKind = (typeof SWAP_KINDS)[number];

/** What an automatic run may change. */
export interface Freedom {
  readonly kinds: readonly SwapKind[];
  mayMove(pad: Copper): boolean;
  /** Whether the gates of that part may leave their slots. */
  mayReseat(id: Id, part: Part): boolean;
}

/** A gate, and for each pin of the slot that it is in, the index of its own pin that lies there. */
export interface Tenant {
  readonly gate: PlacedGate;
  readonly order: number[];
}

export interface SeatPin {
  /** None where gates share the pin, since that keeps its net. */
  readonly pads: readonly Copper[];
  /** Undefined where it must stay. */
  readonly swapClass: string | undefined;
}

/** A slot, and the gate that the swaps so far have put there. */
export interface Seat {
  readonly slot: PartSlot;
  readonly pins: readonly SeatPin[];
  /** Seats of one mark may exchange their gates in any way. Undefined where the gate must stay. */
  readonly mark: string | undefined;
  /** The seats of its part that have its shared pins. Their last gate holds the nets on those. */
  readonly mates: Seat[];
  tenant: Tenant | undefined;
}

/** Locked parts have none, nor have those where a swap would settle a difference unasked. */
export function seatsOf(design: Design, freedom: Freedom): Seat[] {
  const differing = new Set(differencesOf(design).map(({ part }) => part));
  return [...design.parts].flatMap(([id, part]) => {
    const slots = slotsOfPart(design, id);
    const isOneType = slots.every(({ gate, type }) => !gate || gate.type === type);
    if (part.locked || differing.has(id) || !isOneType) return [];
    const isTiedDown = !freedom.kinds.includes("between") || staysInPackage(design, slots);
    const fields = fieldsMark(design, slots);
    return [...groupBy(slots, sharedPinsOf)].flatMap(([shared, group]) => {
      const mates: Seat[] = [];
      for (const slot of group) {
        const scope = isTiedDown ? `${id} ${shared}` : sharedMark(design, slot) + fields;
        mates.push({ ...seatIn(design, part, slot, freedom, scope), mates });
      }
      return mates;
    });
  });
}

function seatIn(design: Design, part: Part, slot: PartSlot, freedom: Freedom, scope: string) {
  const { type, gate } = slot;
  const own = pinsOfSlot(type, slot.slot);
  const isFree = (pad: Copper): boolean =>
    freedom.mayMove(pad) && !isFixed(part, { slot: slot.slot, pad: pad.pad?.pad.number });
  let mayLeave = isMated(slot) && !gate?.use?.forced && freedom.mayReseat(slot.part, part);
  const pins = own.map((pin): SeatPin => {
    if (sharedNumbers(type).has(pin.number)) return { pads: [], swapClass: undefined };
    const pads = padsAt(design, slot, pin.number);
    const isSingle = own.every((other) => other === pin || other.number !== pin.number);
    const mayMove = isSingle && pads.length > 0 && pads.every(isFree);
    if (!mayMove || (!gate && pads.some(isWired))) mayLeave = false;
    const maySwap = mayMove && freedom.kinds.includes("pins");
    return { pads, swapClass: maySwap ? swapClassOf(type, pin) : undefined };
  });
  const classes = own.map((pin) => swapClassOf(type, pin));
  const mark = mayLeave ? JSON.stringify([type.slots[slot.slot]?.kind, classes, scope]) : undefined;
  return { slot, pins, mark, tenant: gate && tenantOf(gate) };
}

function tenantOf(gate: PlacedGate): Tenant {
  const pins = pinsOfSlot(gate.type, gate.slot);
  const terminals = pins.map(({ number }) => gate.use?.swaps?.[number] ?? number);
  return { gate, order: pins.map(({ number }) => terminals.indexOf(number)) };
}

/** An imported board may tie the pads of a gate that no sheet shows. */
function isWired({ net }: Copper): boolean {
  return net !== "" && !net.startsWith("unconnected-");
}

/** A gate without one of its kind beside it is in effect the whole part. */
function isMated({ type, slot }: PartSlot): boolean {
  return type.slots.some(({ kind }, index) => index !== slot && kind === type.slots[slot]?.kind);
}

/** Its gates depend on each other or on this very package, in a way that no mark can hold. */
function staysInPackage(design: Design, slots: readonly PartSlot[]): boolean {
  const gates = slots.flatMap(({ gate }) => gate ?? []);
  const kinds = new Set(slots.filter(isMated).map(({ type, slot }) => type.slots[slot]?.kind));
  const leansOnMate = (slot: PartSlot): boolean =>
    sharedPinsIn(slot).some(
      (pin) => slot.gate && netMark(design, slot, pin) !== "" && !wires(design, slot.gate, pin),
    );
  const builds = new Set(gates.map((gate) => buildOf(design, gate)));
  // Transistors and valves often share a package because they must match.
  const mayBeMatched = slots.some(({ type }) => /^[QV]$/i.test(type.prefix));
  return mayBeMatched || kinds.size > 1 || builds.size > 1 || slots.some(leansOnMate);
}

/** Fields such as a tolerance or an order number may make another part of one type and value. */
function fieldsMark(design: Design, slots: readonly PartSlot[]): string {
  const facts = slots.flatMap(({ gate }) => (gate ? [...gateFacts(design, gate)] : []));
  return JSON.stringify([...new Set(facts.map((fact) => JSON.stringify(fact)))].sort());
}

function sharedPinsIn({ type, slot }: PartSlot): string[] {
  const numbers = pinsOfSlot(type, slot).map(({ number }) => number);
  return numbers.filter((number) => sharedNumbers(type).has(number));
}

function sharedPinsOf(slot: PartSlot): string {
  return sharedPinsIn(slot).join(" ");
}

function sharedMark(design: Design, slot: PartSlot): string {
  const nets = pinsOfSlot(slot.type, slot.slot).map(({ number }) =>
    sharedNumbers(slot.type).has(number) ? netMark(design, slot, number) : "own",
  );
  return `${packageMark(design, slot)} ${nets.join()}`;
}
