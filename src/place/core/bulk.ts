import { isEdge } from "../../board/outline.ts";
import type { PlacedPart } from "../../board/placed-part.ts";
import { type Box, joinBoxes } from "../../geometry/box.ts";
import { shapesBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";

const SHOWS_BODY = /\.(Silkscreen|Fab|Courtyard|Cu)/;

/**
 * The room of a part that has no courtyard, by its pads and the drawings of its body. A logo has
 * none, and neither has a part that draws the outline, since the board itself is its body.
 */
export function bulkOf({ pads, graphics }: PlacedPart): Box | undefined {
  if (pads.length === 0 || graphics.some(isEdge)) return undefined;
  const drawings = graphics.filter(({ layer }) => SHOWS_BODY.test(layer));
  return joinBoxes([...pads.map(({ box }) => box), shapesBox(drawings.flatMap(sketchShapes))]);
}
