import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { approach } from "../../geometry/distance.ts";
import { type Copper, copperOf } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import { DOUBTFUL, findingOn, findingOnPart } from "../finding.ts";
import { edgeIndex, outlineOf } from "../outline.ts";
import { edgeViolations, OFF_THE_BOARD } from "../violations.ts";
import { eachOf } from "./engine/index.ts";
import { judgeByInk } from "./text.ts";

export const PARKED = "a part has pads off the board";

const rule = "edge-clearance";

/**
 * Copper that is too near the outline or outside it. Text and drawings are put beside a board
 * on purpose, and a part that is parked there gets one warning.
 */
export const edges = eachOf({
  subjects: copperOf,
  depends: (design) => [outlineOf(design)],
  judge(item, { design }) {
    if (item.pad?.part.placement?.waiting) return [];
    if (item.pad?.pad.kind === "contact") return cutFinger(design, item);
    return judgeByInk([item], (view) => edgeViolations(design, view(item))).flatMap((finding) => {
      if (finding.message !== OFF_THE_BOARD || isRouting(item)) return [finding];
      const facts = { rule, severity: "warning", message: PARKED, at: finding.at } as const;
      return item.pad ? findingOnPart(design, item.pad.partId, facts) : [];
    });
  },
});

/** The finger of an edge connector may come right up to the edge, but the cutter should miss it. */
function cutFinger(design: Design, item: Copper): Finding[] {
  const lines = edgeIndex(outlineOf(design)).search(item.box);
  const cut = approach([...item.shapes.values()].flat(), lines, 0);
  const message = "the outline cuts a finger of an edge connector";
  return cut ? [findingOn(design, [item], { rule, ...DOUBTFUL, message, at: cut.at })] : [];
}
