import type { Design, Id } from "../../design/design.ts";
import { boxCenter, joinBoxes } from "../../geometry/box.ts";
import { ORIGIN, type Point, round } from "../../geometry/point.ts";
import { type Copper, copperOf } from "../copper.ts";
import { isRouting } from "../exemptions.ts";
import type { Finding } from "../finding.ts";
import { outlineOf } from "../outline.ts";
import type { PlacedPad } from "../placed-part.ts";
import { edgeViolations, OFF_THE_BOARD } from "../violations.ts";
import { judgeByInk } from "./text.ts";

/**
 * The outline itself, and copper that is too near it or outside it. Text and drawings are put
 * beside a board on purpose, and a part that is parked there gets one warning.
 */
export function checkEdges(design: Design): Finding[] {
  const parked = new Map<Id, Finding>();
  const findings = checkOutline(design);
  for (const item of copperOf(design)) {
    for (const finding of judgeByInk([item], (view) => edgeViolations(design, view(item)))) {
      if (finding.message !== OFF_THE_BOARD || isRouting(item)) findings.push(finding);
      else if (item.pad) parked.set(item.pad.partId, aboutPart(finding, item.pad));
    }
  }
  return [...findings, ...parked.values()];
}

function checkOutline(design: Design): Finding[] {
  const { fault } = outlineOf(design);
  if (!fault) return [];
  const at = fault.at ?? middleOf(copperOf(design));
  const { message } = fault;
  return [{ rule: "outline", severity: "error", message, at, objects: ["outline"], refs: [] }];
}

function middleOf(items: readonly Copper[]): Point {
  return items.length > 0 ? round(boxCenter(joinBoxes(items.map(({ box }) => box)))) : ORIGIN;
}

function aboutPart(finding: Finding, { part }: PlacedPad): Finding {
  const objects = [`part ${part.reference}`];
  return { ...finding, severity: "warning", message: "a part has pads off the board", objects };
}
