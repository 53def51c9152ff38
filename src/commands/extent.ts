import { copperOf } from "../board/copper.ts";
import { outlineOf } from "../board/outline.ts";
import { placedParts } from "../board/placed-part.ts";
import type { Design } from "../design/design.ts";
import { type Box, isEmptyBox, joinBoxes } from "../geometry/box.ts";
import { shapesBox } from "../geometry/shape.ts";
import { mm } from "../geometry/units.ts";

const EUROCARD: Box = { minX: 0, minY: 0, maxX: mm(160), maxY: mm(100) };

/** What "fit" shows: the outline, the parts and the copper, but not notes beside the board. */
export function extentOf(design: Design): Box {
  const { areas, edges } = outlineOf(design);
  const box = joinBoxes([
    shapesBox(areas.length > 0 ? areas : edges),
    ...placedParts(design).map((part) => part.box),
    ...copperOf(design).map((item) => item.box),
  ]);
  return isEmptyBox(box) ? EUROCARD : box;
}
