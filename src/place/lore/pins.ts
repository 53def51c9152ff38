import type { PinType } from "../../design/part-types.ts";
import type { Part } from "../../design/parts.ts";
import { plainText } from "../../geometry/font/markup.ts";
import { suppliesOf } from "../../schematic/pad-numbers.ts";
import type { PlacedGate } from "../../schematic/placed-gate.ts";
import { keptPin } from "./kept.ts";

/** What is known of the pin behind a pad. */
export interface PinFacts {
  /** Empty where it is not known. */
  readonly name: string;
  readonly type: PinType | undefined;
}

/** From the part's gates, or else from what a KiCad board says of its pads. */
export function pinsOf(
  part: Part,
  gates: readonly PlacedGate[],
): (number: string, key: string) => PinFacts {
  const drawn = new Map<string, PinFacts>();
  for (const gate of gates) {
    for (const { pin, pads } of gate.pins) {
      for (const pad of pads) drawn.set(pad, { name: plainText(pin.name), type: pin.type });
    }
    for (const { name, pads } of suppliesOf(gate)) {
      for (const pad of pads) drawn.set(pad, { name, type: "power_in" });
    }
  }
  return (number, key) => drawn.get(number) ?? keptPin(part, key);
}
