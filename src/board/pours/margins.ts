import { type Region, regionOf } from "../../geometry/clip.ts";
import { grow, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";

/** How far the edge of a pour may stray from a true curve, as in KiCad. */
export const CURVE_ERROR: Length = 5_000;

/** Added to every clearance, for the rounding of corners and slits to whole nanometres. */
const SPARE: Length = 500;

/** Covers all that lies within `margin` of the shapes. */
export function surroundings(shapes: readonly Shape[], margin: Length): Region {
  const grown = shapes.map((shape) => grow(shape, margin + SPARE));
  return regionOf(grown, { side: "outside", tolerance: CURVE_ERROR });
}
