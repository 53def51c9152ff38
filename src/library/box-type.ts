import { type PartType, type PinType, VALUE } from "../design/part-types.ts";
import { refuseRepeats } from "./part-type.ts";
import { boxSymbol } from "./symbols/box.ts";

export interface BoxPin {
  readonly number: string;
  readonly name: string;
  readonly type: PinType;
}

interface BoxRequest {
  readonly name: string;
  readonly prefix: string;
  readonly left: readonly BoxPin[];
  readonly right: readonly BoxPin[];
}

/** A part of one gate, with no footprint yet. Throws a Problem if two pins have one number. */
export function boxType({ name, prefix, left, right }: BoxRequest): PartType {
  refuseRepeats([...left, ...right].map((pin) => pin.number));
  const symbol = boxSymbol({ left, right, top: [], bottom: [] });
  return { name, prefix, attributes: { [VALUE]: name }, slots: [{ kind: "box", symbol }] };
}
