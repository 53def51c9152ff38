import type { Design } from "../../design/design.ts";
import { boxAround, boxCorners, growBox, joinBoxes } from "../../geometry/box.ts";
import { round } from "../../geometry/point.ts";
import { type Ring, shapesBox } from "../../geometry/shape.ts";
import { type Contour, flattenContour } from "../../geometry/sketch.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { outlineOf } from "../outline.ts";

/** Sets the frame off from the outline, so that each can be seen and pointed at. */
const MARGIN: Length = mm(1);

/** A rectangle round the board and round contours that are to be its cut-outs. */
export function frameRound(design: Design, cutOuts: readonly Contour[]): Ring {
  const { areas, edges } = outlineOf(design);
  const box = joinBoxes([
    shapesBox(areas.length > 0 ? areas : edges),
    ...cutOuts.map((contour) => boxAround(flattenContour(contour))),
  ]);
  return boxCorners(growBox(box, MARGIN)).map(round);
}
