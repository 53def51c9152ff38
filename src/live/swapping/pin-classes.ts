import type { PartType, Pin, Slot } from "../../design/part-types.ts";
import { orProblem, Problem } from "../../files/problem.ts";
import { memo } from "../../geometry/memo.ts";
import { shippedLibraries } from "../../library/file/index.ts";

/** Pins of one gate that have the same class may change places. */
export function swapClassOf(type: PartType | undefined, pin: Pin): string | undefined {
  return pin.swapClass ?? (type && borrowedClasses(type).get(pin.number));
}

/**
 * KiCad's symbols have no classes, so their inputs take those of our part of the same name, if every
 * gate has the same pins. Passive pins take none: a plain `C` is often drawn for a polarised one.
 */
const borrowedClasses = memo((type: PartType): ReadonlyMap<string, string> => {
  const pins = type.slots.flatMap(({ symbol }) => symbol.pins);
  const isBare = type.foreign?.kicad !== undefined && pins.every((pin) => !pin.swapClass);
  const ours = isBare && pins.some(isInput) ? shippedPart(type.name) : undefined;
  if (!ours || pinoutOf(ours) !== pinoutOf(type)) return new Map();
  const inputs = ours.slots.flatMap(({ symbol }) => symbol.pins.filter(isInput));
  return new Map(
    inputs.flatMap(({ number, swapClass }) => (swapClass ? [[number, swapClass]] : [])),
  );
});

function shippedPart(name: string): PartType | undefined {
  for (const library of shippedLibraries()) {
    const found = orProblem(() => library.part(name));
    if (found && !(found instanceof Problem)) return found;
  }
  return undefined;
}

/** Which pins make up each gate, and which of them are inputs. Supplies do not count. */
function pinoutOf({ slots }: PartType): string {
  const gateOf = ({ symbol }: Slot): string =>
    symbol.pins
      .filter(({ type }) => type !== "power_in" && type !== "no_connect")
      .map((pin) => `${pin.number}${isInput(pin) ? "<" : ">"}`)
      .sort()
      .join("");
  return slots.map(gateOf).filter(Boolean).sort().join(" ");
}

function isInput({ type }: Pin): boolean {
  return type === "input";
}
