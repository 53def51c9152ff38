import type { Pour } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { type Region, regionOf } from "../../geometry/clip.ts";
import { grow, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";

/** How far the edge of a pour may stray from a true curve, as in KiCad. */
export const CURVE_ERROR: Length = 5_000;

/** Added to every clearance, for the rounding of corners and slits to whole nanometres. */
const SPARE: Length = 500;

/** A layer's least width is what can be etched there. Those of nets and areas are for tracks. */
export function leastWidthOn({ rules }: Design, { minWidth }: Pour, layer: Layer): Length {
  return Math.max(minWidth, rules.special?.layers?.[layer]?.minWidth ?? 0);
}

/** Covers all that lies within `margin` of the shapes. */
export function surroundings(shapes: readonly Shape[], margin: Length): Region {
  const grown = shapes.map((shape) => grow(shape, margin + SPARE));
  return regionOf(grown, { side: "outside", tolerance: CURVE_ERROR });
}
