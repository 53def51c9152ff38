import { slotName } from "../../design/part-types.ts";
import type { Fixes, Part } from "../../design/parts.ts";

/** What can be fixed: one pad, one gate, or with neither the whole part. */
export interface Portion {
  readonly slot?: number;
  readonly pad?: string;
}

/** A pad is also fixed with its `slot`, and either with its part. */
export function isFixed({ fixed }: Part, { slot, pad }: Portion = {}): boolean {
  if (!fixed) return false;
  const { whole = false, slots = [], pads = [] } = fixed;
  return whole || slots.some((each) => each === slot) || pads.some((each) => each === pad);
}

export function fixedPortions({ fixed }: Part): Portion[] {
  const { whole, slots = [], pads = [] } = fixed ?? {};
  return [
    ...(whole ? [{}] : []),
    ...slots.map((slot) => ({ slot })),
    ...pads.map((pad) => ({ pad })),
  ];
}

export function withFixedPortions(part: Part, portions: readonly Portion[]): Part {
  const slots = [...new Set(portions.flatMap(({ slot }) => slot ?? []))];
  const pads = [...new Set(portions.flatMap(({ pad }) => pad ?? []))];
  const some: Fixes = { ...(slots.length > 0 && { slots }), ...(pads.length > 0 && { pads }) };
  const fixed = portions.some(isWhole) ? { whole: true } : some;
  return { ...part, fixed: portions.length > 0 ? fixed : undefined };
}

export function isWhole({ slot, pad }: Portion): boolean {
  return slot === undefined && pad === undefined;
}

/** `U1`, `U1B` or `U1.4`. */
export function portionName({ reference }: Part, { slot, pad }: Portion): string {
  if (pad !== undefined) return `${reference}.${pad}`;
  return slot === undefined ? reference : reference + slotName(slot);
}

/** For a line about a part or one of its pads. Empty where nothing is fixed. */
export function fixNote(part: Part, pad?: string): string {
  if (isFixed(part, { pad })) return "fixed";
  const others = fixedPortions(part).filter((each) => pad === undefined || each.pad === undefined);
  return others.length > 0
    ? `fixed: ${others.map((each) => portionName(part, each)).join(" ")}`
    : "";
}
