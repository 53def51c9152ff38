import { outlineOf } from "../board/outline.ts";
import type { Graphic } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { EDGE } from "../design/layers.ts";
import { boxCorners, boxHolds, growBox } from "../geometry/box.ts";
import { centreLines } from "../geometry/enclosure.ts";
import { shapeBox, shapesBox } from "../geometry/shape.ts";
import { type Length, mm } from "../geometry/units.ts";

/** An outline's arcs are flattened, so its drawings may stand out of it by less than this. */
const SLACK: Length = mm(0.1);

/**
 * Without the frame of a panel. Only their pads tell the boards in a frame from cut-outs, so with
 * the parts lifted the frame would pass for the board.
 */
export function unframed(design: Design): Design {
  const boards = outlineOf(design).areas.map((area) => growBox(shapeBox(area), SLACK));
  const isOfFrame = (graphic: Graphic): boolean => {
    if (graphic.layer !== EDGE) return false;
    const corners = boxCorners(shapesBox(centreLines(graphic)));
    return !boards.some((board) => corners.every((corner) => boxHolds(board, corner)));
  };
  const graphics = new Map([...design.graphics].filter(([, graphic]) => !isOfFrame(graphic)));
  return graphics.size < design.graphics.size ? { ...design, graphics } : design;
}
