import type { Design } from "../../design/design.ts";
import { boxCenter, joinBoxes } from "../../geometry/box.ts";
import { ORIGIN, type Point, round } from "../../geometry/point.ts";
import { type Copper, copperOf } from "../copper.ts";
import type { Finding } from "../finding.ts";
import { outlineOf } from "../outline.ts";
import { edgeViolations, OFF_THE_BOARD } from "../violations.ts";
import { judgeByInk } from "./text.ts";

/** The outline itself, and copper that is too near it or outside it. */
export function checkEdges(design: Design): Finding[] {
  return [...checkOutline(design), ...copperOf(design).flatMap((item) => checkItem(design, item))];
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

function checkItem(design: Design, item: Copper): Finding[] {
  return judgeByInk([item], (view) => edgeViolations(design, view(item))).flatMap((finding) => {
    if (finding.message !== OFF_THE_BOARD || item.kind === "track" || item.kind === "via") {
      return [finding];
    }
    // Layer names and notes are put beside the board on purpose, and spare parts are parked there.
    const isNote = item.kind === "text" || item.kind === "graphic";
    return isNote ? [] : [{ ...finding, severity: "warning" }];
  });
}
