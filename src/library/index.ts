import type { PartType } from "../design/part-types.ts";
import { memoWith } from "../geometry/memo.ts";
import { type Catalog, catalog } from "./catalog.ts";
import { type Naming, namingsOf } from "./names.ts";
import { buildPartType } from "./part-type.ts";

export { type BoxPin, boxType } from "./box-type.ts";
export { findFootprint, footprintNames, footprintTexts } from "./footprints/index.ts";
export { searchParts } from "./search.ts";
export { POWER_STYLES, type PowerStyle, powerType } from "./symbols/power.ts";

const built = memoWith((naming: Naming, library: Catalog) => buildPartType(library, naming));

/**
 * By its name in any letter case or family, or by an alias. Throws a Problem if that part is
 * broken, or if one of the user's files cannot be read, since that might have held it.
 */
export function findPartType(name: string): PartType | undefined {
  const library = catalog();
  const naming = namingsOf(library).get(name.trim().toUpperCase());
  return naming && built(naming, library);
}
