import { compareNames, type Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { ORIGIN } from "../../geometry/point.ts";
import { isWaiting, lacksFootprint } from "../waiting.ts";

/** Parts that would be missing from the board if it were made now. */
export function checkUnplaced(design: Design): Finding[] {
  return [...design.parts]
    .filter(([, part]) => isWaiting(part) || lacksFootprint(part))
    .sort(([, a], [, b]) => compareNames(a.reference, b.reference))
    .map(([id, part]) => ({
      rule: "unplaced",
      severity: "error",
      message: isWaiting(part) ? "a part is not placed yet" : "a part has no footprint to place",
      at: part.placement?.at ?? ORIGIN,
      objects: [`part ${part.reference}`],
      refs: [{ table: "parts", id }],
    }));
}
