import { compareNames } from "../../design/design.ts";
import { partCulprit } from "../culprits.ts";
import { findingAbout } from "../finding.ts";
import { placedParts } from "../placed-part.ts";
import { isWaiting } from "../waiting.ts";
import { eachOf } from "./engine/index.ts";

/** Parts that still wait beside the board. */
export const unplaced = eachOf({
  subjects: placedParts,
  order: (a, b) => compareNames(String(a.objects), String(b.objects)),
  judge(placed) {
    if (!isWaiting(placed.part)) return [];
    const { at } = placed.transform;
    const message = "a part is not placed yet";
    return [findingAbout([partCulprit(placed)], { rule: "unplaced", message, at })];
  },
});
