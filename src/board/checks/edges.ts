import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { boxCenter } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import type { Point } from "../../geometry/point.ts";
import type { Shape } from "../../geometry/shape.ts";
import { type Copper, copperOf } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import { DOUBTFUL, findingOn, findingOnPart } from "../finding.ts";
import { edgeIndex, isOnBoard, outlineOf } from "../outline.ts";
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
    if (item.hole?.plated === false && item.shapes.size === 0)
      return cutHole(design, item, item.hole.shape);
    return judgeByInk([item], (view) => edgeViolations(design, view(item))).flatMap((finding) => {
      if (finding.message !== OFF_THE_BOARD || isRouting(item)) return [finding];
      const facts = { rule, severity: "warning", message: PARKED, at: finding.at } as const;
      return item.pad ? findingOnPart(design, item.pad.partId, facts) : [];
    });
  },
});

/** The finger of an edge connector may come right up to the edge, but the cutter should miss it. */
function cutFinger(design: Design, item: Copper): Finding[] {
  const at = cutOf(design, item, [...item.shapes.values()].flat());
  const message = "the outline cuts a finger of an edge connector";
  return at ? [findingOn(design, [item], { rule, ...DOUBTFUL, message, at })] : [];
}

function cutHole(design: Design, item: Copper, hole: Shape): Finding[] {
  const at = cutOf(design, item, [hole]);
  if (at) return [findingOn(design, [item], { rule, message: "the outline cuts a hole", at })];
  const middle = boxCenter(item.box);
  if (!item.pad || isOnBoard(outlineOf(design), middle)) return [];
  const facts = { rule, severity: "warning", message: PARKED, at: middle } as const;
  return [findingOnPart(design, item.pad.partId, facts)].flat();
}

function cutOf(design: Design, { box }: Copper, shapes: readonly Shape[]): Point | undefined {
  return approach(shapes, edgeIndex(outlineOf(design)).search(box), 0)?.at;
}
