import { compareNames, type Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { ORIGIN } from "../../geometry/point.ts";
import { isWaiting } from "../waiting.ts";

/** Parts that still wait beside the board. */
export function checkUnplaced(design: Design): Finding[] {
  return [...design.parts]
    .filter(([, part]) => isWaiting(part))
    .sort(([, a], [, b]) => compareNames(a.reference, b.reference))
    .map(([id, part]) => ({
      rule: "unplaced",
      severity: "error",
      message: "a part is not placed yet",
      at: part.placement?.at ?? ORIGIN,
      objects: [`part ${part.reference}`],
      refs: [{ table: "parts", id }],
    }));
}
