import type { Design, Id } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { copperOf } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import type { PlacedPad } from "../placed-part.ts";
import { edgeViolations, OFF_THE_BOARD } from "../violations.ts";
import { judgeByInk } from "./text.ts";

export const PARKED = "a part has pads off the board";

/**
 * Copper that is too near the outline or outside it. Text and drawings are put beside a board
 * on purpose, and a part that is parked there gets one warning.
 */
export function checkEdges(design: Design): Finding[] {
  const parked = new Map<Id, Finding>();
  const findings: Finding[] = [];
  for (const item of copperOf(design)) {
    if (item.pad?.part.placement?.waiting) continue;
    for (const finding of judgeByInk([item], (view) => edgeViolations(design, view(item)))) {
      if (finding.message !== OFF_THE_BOARD || isRouting(item)) findings.push(finding);
      else if (item.pad) parked.set(item.pad.partId, aboutPart(finding, item.pad));
    }
  }
  return [...findings, ...parked.values()];
}

function aboutPart(finding: Finding, { part }: PlacedPad): Finding {
  const objects = [`part ${part.reference}`];
  return { ...finding, severity: "warning", message: PARKED, objects };
}
