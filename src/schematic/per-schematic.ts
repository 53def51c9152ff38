import type { Design } from "../design/design.ts";
import type { Part } from "../design/parts.ts";

/** What the sheets know of a part. The rest is the board's, and changes without them. */
export type PartOnSheets = Omit<Part, "padNets" | "placement">;

type Parts = Design["parts"];
type Compute<Value> = (design: Design) => Value;

/** Remembers a result for as long as sheets and parts stay the same, whatever the copper does. */
export function perSchematic<Value>(compute: Compute<Value>): Compute<Value> {
  return remembering(compute, ({ parts }) => parts);
}

/** Like `perSchematic`, for a result that does not depend on parts' places or their pads' nets. */
export function perDrawing<Value>(compute: Compute<Value>): Compute<Value> {
  return remembering(compute, eldestAlike);
}

function remembering<Value>(compute: Compute<Value>, partsOf: Compute<Parts>): Compute<Value> {
  const known = new WeakMap<object, WeakMap<object, { rest: unknown[]; value: Value }>>();
  return (design) => {
    const byParts = known.get(design.items) ?? new WeakMap();
    known.set(design.items, byParts);
    const parts = partsOf(design);
    const rest = [design.sheets, design.partTypes, design.about];
    const remembered = byParts.get(parts);
    if (remembered && rest.every((input, index) => input === remembered.rest[index])) {
      return remembered.value;
    }
    const value = compute(design);
    byParts.set(parts, { rest, value });
    return value;
  };
}

const elders = new WeakMap<Parts, Parts>();
const lastWith = new WeakMap<Design["items"], Parts>();

/** An earlier table of parts that the sheets cannot tell from this one, or else this one. */
function eldestAlike({ items, parts }: Design): Parts {
  const last = lastWith.get(items);
  const elder = elders.get(parts) ?? (last && areAlike(last, parts) ? last : parts);
  elders.set(parts, elder);
  lastWith.set(items, elder);
  return elder;
}

function areAlike(one: Parts, other: Parts): boolean {
  if (one.size !== other.size) return false;
  for (const [id, part] of one) {
    const twin = other.get(id);
    if (!twin || (twin !== part && !isAlike(part, twin))) return false;
  }
  return true;
}

function isAlike(one: Part, other: Part): boolean {
  const keys = Object.keys({ ...one, ...other }) as (keyof Part)[];
  return keys.every((key) => key === "padNets" || key === "placement" || one[key] === other[key]);
}
