import type { Design } from "../design/design.ts";

/** Remembers a result for as long as sheets and parts stay the same, whatever the copper does. */
export function perSchematic<Value>(compute: (design: Design) => Value): (design: Design) => Value {
  const known = new WeakMap<object, WeakMap<object, { rest: unknown[]; value: Value }>>();
  return (design) => {
    const byParts = known.get(design.items) ?? new WeakMap();
    known.set(design.items, byParts);
    const rest = [design.sheets, design.partTypes, design.about];
    const remembered = byParts.get(design.parts);
    if (remembered && rest.every((input, index) => input === remembered.rest[index])) {
      return remembered.value;
    }
    const value = compute(design);
    byParts.set(design.parts, { rest, value });
    return value;
  };
}
