import type { Design, Id } from "../design/design.ts";
import { type PartType, type Pin, type PinMap, slotName } from "../design/part-types.ts";
import { padsOfPin } from "../design/pin-maps.ts";
import type { Use } from "../design/sheets.ts";
import { groupBy } from "../geometry/group.ts";
import { memo } from "../geometry/memo.ts";
import { gatesByPart, type PlacedGate } from "../schematic/placed-gate.ts";
import { unlessEmpty } from "./edit.ts";
import { swapClassOf } from "./swapping/pin-classes.ts";

/** One slot of one part. */
export type Place = Pick<Use, "part" | "slot">;

/** A slot with what is in it. */
export interface PartSlot extends Place {
  readonly type: PartType;
  readonly pinMap: PinMap | undefined;
  /** `U3B` */
  readonly name: string;
  /** Undefined while it is spare. */
  readonly gate: PlacedGate | undefined;
}

export function slotsOfPart(design: Design, part: Id): PartSlot[] {
  const gates = gatesByPart(design).get(part) ?? [];
  const { type, pinMap, part: record } = gates[0] ?? {};
  if (!type || !record) return [];
  return type.slots.map((_, slot) => ({
    part,
    slot,
    type,
    pinMap,
    name: record.reference + (type.slots.length > 1 ? slotName(slot) : ""),
    gate: gates.find((gate) => gate.slot === slot),
  }));
}

export function allSlots(design: Design): PartSlot[] {
  return [...gatesByPart(design).keys()].flatMap((part) => slotsOfPart(design, part));
}

export function pinsOfSlot(type: PartType | undefined, slot: number): readonly Pin[] {
  return type?.slots[slot]?.symbol.pins ?? [];
}

export function padsOfSlot({ type, pinMap, slot }: PartSlot): string[] {
  return pinsOfSlot(type, slot).flatMap(({ number }) => padsOfPin(pinMap, number));
}

/** The numbers of the pins that more than one slot has. */
export const sharedNumbers = memo((type: PartType): ReadonlySet<string> => {
  const numbers = type.slots.flatMap(({ symbol }) => [
    ...new Set(symbol.pins.map((pin) => pin.number)),
  ]);
  const repeated = [...groupBy(numbers, (number) => number)].filter(([, all]) => all.length > 1);
  return new Set(repeated.map(([number]) => number));
});

/** Whether each pin that a use has swapped is of one class with the pin whose place it has. */
export function allowsSwaps(type: PartType | undefined, { slot, swaps = {} }: Use): boolean {
  const classOf = (number: string): string | undefined => {
    const pin = pinsOfSlot(type, slot).find((each) => each.number === number);
    return pin && swapClassOf(type, pin);
  };
  return Object.entries(swaps).every(
    ([own, now]) => classOf(own) !== undefined && classOf(own) === classOf(now),
  );
}

/** The gate's use in another place, with the same pins swapped there. */
export function movedUse({ use, type, slot }: PlacedGate, place: Place): Use {
  const [from, to] = [pinsOfSlot(type, slot), pinsOfSlot(type, place.slot)];
  const there = (number: string): string =>
    to[from.findIndex((pin) => pin.number === number)]?.number ?? number;
  const swaps = Object.entries(use?.swaps ?? {}).map(([own, now]) => [there(own), there(now)]);
  const { part } = place;
  return { ...use, part, slot: place.slot, swaps: unlessEmpty(Object.fromEntries(swaps)) };
}
