import { slotName } from "../design/part-types.ts";
import type { Sheet } from "../design/sheets.ts";
import type { Point } from "../geometry/point.ts";
import { mm } from "../geometry/units.ts";
import { type Instance, instanceTitle } from "./hierarchy.ts";

/** From the paper's edge to the frame. */
export const FRAME_MARGIN = mm(10);

/** Zones are numbered from the frame's left, and lettered from its top. */
export const ZONE_SIZE = mm(50);

/** How many zones lie across and down. The last of each may be short. */
export function zoneCount({ size }: Sheet): Point {
  const along = (side: number): number =>
    Math.max(1, Math.ceil((side - 2 * FRAME_MARGIN) / ZONE_SIZE));
  return { x: along(size.x), y: along(size.y) };
}

/** Such as `B3`. A point off the paper is in the nearest zone. */
export function zoneOf(sheet: Sheet, at: Point): string {
  const count = zoneCount(sheet);
  const index = (axis: "x" | "y"): number =>
    Math.max(0, Math.min(count[axis] - 1, Math.floor((at[axis] - FRAME_MARGIN) / ZONE_SIZE)));
  return `${slotName(index("y"))}${index("x") + 1}`;
}

/** Such as `sheet Main/L0, zone B3`. */
export function placeName(instance: Instance, at: Point): string {
  return `sheet ${instanceTitle(instance)}, zone ${zoneOf(instance.sheet, at)}`;
}
