import type { Area } from "../design/artwork.ts";
import { type Box, boxCorners } from "../geometry/box.ts";
import { memo } from "../geometry/memo.ts";
import { areasWithin } from "../geometry/nesting.ts";
import type { Polygon } from "../geometry/shape.ts";
import { flattenContour } from "../geometry/sketch.ts";
import { MAX_COORDINATE } from "../geometry/units.ts";

const WORLD: Box = {
  minX: -MAX_COORDINATE,
  minY: -MAX_COORDINATE,
  maxX: MAX_COORDINATE,
  maxY: MAX_COORDINATE,
};

/** What the contours of a pour or a keep-out enclose. */
export const areaShapes = memo((contours: Area["contours"]): readonly Polygon[] =>
  areasWithin(contours.map((contour) => flattenContour(contour))),
);

/** What they enclose, or else all the rest of the world. */
export function coveredBy(contours: Area["contours"], outside = false): readonly Polygon[] {
  return areaShapes(outside ? [boxCorners(WORLD), ...contours] : contours);
}
