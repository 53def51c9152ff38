import type { Design } from "../../../../design/design.ts";
import {
  type GateSymbol,
  type PartType,
  type Pin,
  type Slot,
  VALUE,
} from "../../../../design/part-types.ts";
import { mm } from "../../../../geometry/units.ts";
import { attributeOf } from "../../../../schematic/attributes.ts";
import { supplyNet } from "../../../../schematic/nets/connect.ts";
import { gatesByPart, type PlacedGate } from "../../../../schematic/placed-gate.ts";
import { lean } from "../../residue.ts";

/** Hidden supply pins lie this far apart, and so off every grid that no wire ends on them. */
const SUPPLY_STEP = mm(0.0762);

/**
 * A gate's type with all that KiCad 6 reads from pins alone put into them: pin swaps, supplies and
 * the net of a power symbol. The type itself, where there is nothing to put in.
 */
export function plainType(design: Design, gate: PlacedGate, type: PartType): PartType {
  if (type.role === "power") return powerType(type, powerNet(design, gate));
  if (type.role === "local-power") {
    const passive = (pin: Pin): Pin => ({ ...pin, type: "passive" });
    return changed({ ...type, role: "mark" }, (pins) => pins.map(passive));
  }
  const gates = gatesByPart(design).get(gate.use?.part ?? "") ?? [gate];
  if (!type.supplies?.length && !gates.some(({ use }) => use?.swaps)) return type;
  const supplies = (type.supplies ?? []).map(({ number, name }, index) =>
    supplyPin(number, supplyNet(design, gates, name), index),
  );
  return changed(type, (pins, slot) => {
    const swaps = new Map(
      Object.entries(gates.find((each) => each.slot === slot)?.use?.swaps ?? {}),
    );
    const swapped = pins.map((pin) => ({ ...pin, number: swaps.get(pin.number) ?? pin.number }));
    return [...swapped, ...supplies];
  });
}

export function powerNet(design: Design, gate: PlacedGate): string {
  return attributeOf(design, gate, VALUE) || (gate.pins[0]?.pin.name ?? "");
}

function powerType(type: PartType, name: string): PartType {
  const pins = type.slots.flatMap(({ symbol }) => symbol.pins);
  if (pins.every((pin) => pin.name === name && pin.type === "power_in")) return type;
  const renamed = { ...type, name, attributes: { ...type.attributes, [VALUE]: name } };
  return changed(renamed, (old) => old.map((pin) => ({ ...pin, name, type: "power_in" })));
}

function supplyPin(number: string, name: string, index: number): Pin {
  const at = { x: SUPPLY_STEP * (index + 1), y: SUPPLY_STEP };
  return { number, name, type: "power_in", at, angle: 0, length: 0, hidden: true };
}

/** It no longer names its library, from which KiCad would offer to undo the change. */
function changed(type: PartType, pinsOf: (pins: readonly Pin[], slot: number) => Pin[]): PartType {
  const slots = type.slots.map(({ kind, symbol, twin }, index): Slot => {
    const repinned = (old: GateSymbol): GateSymbol => ({ ...old, pins: pinsOf(old.pins, index) });
    return lean({ kind, symbol: repinned(symbol), twin: twin && repinned(twin) });
  });
  return lean({ ...type, slots, supplies: undefined, foreign: undefined });
}
