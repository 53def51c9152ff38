import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { growBox } from "../../geometry/box.ts";
import { type Copper, copperIndex, copperOf } from "../copper.ts";
import { widestClearance } from "../rules.ts";
import { violationsBetween } from "../violations.ts";
import { judgeByInk } from "./text.ts";

/** Shorts, clearance, hole clearance and the space between holes: each pair of neighbours once. */
export function checkSpacing(design: Design): Finding[] {
  const index = copperIndex(design);
  const reach = widestClearance(design);
  // Wrong copper has one finding for its whole run, in place of one for all that it touches.
  const done = new Set<Copper>(copperOf(design).filter((item) => item.wrong));
  return copperOf(design).flatMap((item) => {
    if (item.wrong) return [];
    done.add(item);
    return index
      .search(growBox(item.box, reach))
      .filter((other) => !done.has(other))
      .flatMap((other) =>
        judgeByInk([item, other], (view) => violationsBetween(design, view(item), view(other))),
      );
  });
}
