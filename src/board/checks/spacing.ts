import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { approach } from "../../geometry/distance.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { type Copper, copperOf } from "../copper.ts";
import { DOUBTFUL, findingOn, shortfall } from "../finding.ts";
import { clearanceBetween, holeClearanceBetween, TOLERANCE, widestClearance } from "../rules.ts";
import { violationsBetween } from "../violations.ts";
import { eachPair } from "./engine/index.ts";
import { judgeByInk } from "./text.ts";

/** A fill that was made for a hole lies within this of the clearance that it was to keep. */
const FILL_MARGIN: Length = mm(0.02);

/** Shorts, clearance, hole clearance and the space between holes. */
export const spacing = eachPair({
  among: copperOf,
  reach: widestClearance,
  judge(a, b, design) {
    // Wrong copper has one finding for its whole run, in place of one for all that it touches.
    if (a.wrong || b.wrong) return [];
    const found = judgeByInk([a, b], (view) => violationsBetween(design, view(a), view(b)));
    if (found.length > 0 || (a.kind !== "fill" && b.kind !== "fill")) return found;
    return a.kind === "fill" ? pourNearHole(design, a, b) : pourNearHole(design, b, a);
  },
});

/**
 * KiCad 6 keeps a pour's own clearance from a bare hole, and later ones only the hole clearance. A
 * pour that keeps neither exactly was filled before the hole came here.
 */
function pourNearHole(design: Design, fill: Copper, drilled: Copper): Finding[] {
  const { hole } = drilled;
  const [[layer, shapes] = []] = fill.shapes;
  if (!hole || hole.plated || !layer || !shapes || drilled.shapes.has(layer)) return [];
  const needed = clearanceBetween(design, drilled, fill, layer);
  const near = approach([hole.shape], shapes, needed - TOLERANCE);
  const least = holeClearanceBetween(design, drilled, fill, layer);
  if (!near || near.gap <= least + FILL_MARGIN) return [];
  const sizes = shortfall(design, "hole clearance", near.gap, needed);
  const facts = { rule: "hole-clearance", ...DOUBTFUL, ...sizes, at: near.at, layer } as const;
  return [findingOn(design, [drilled, fill], facts)];
}
