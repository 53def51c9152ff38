import { type Box, joinBoxes } from "../geometry/box.ts";
import { enclosedBy } from "../geometry/enclosure.ts";
import { memo } from "../geometry/memo.ts";
import type { Point } from "../geometry/point.ts";
import { type Polygon, shapesBox } from "../geometry/shape.ts";
import { withoutRim } from "../geometry/shrink.ts";
import { FACES, type Face } from "./mask.ts";
import type { PlacedPart } from "./placed-part.ts";
import { TOLERANCE } from "./rules.ts";

/** The room that a part claims on one side of the board. */
export interface Courtyard {
  readonly face: Face;
  /** Less a thin rim, so that courtyards may lie edge to edge. Empty if the drawing is faulty. */
  readonly areas: readonly Polygon[];
  readonly looseEnd?: Point;
  readonly box: Box;
}

/** One for each side on which any is drawn. */
export function courtyardsOf({ graphics }: PlacedPart): readonly Courtyard[] {
  return courtyardsIn(graphics);
}

export function courtyardsBox(placed: PlacedPart): Box {
  return joinBoxes(courtyardsOf(placed).map(({ box }) => box));
}

const courtyardsIn = memo((graphics: PlacedPart["graphics"]) =>
  FACES.flatMap((face): Courtyard[] => {
    const drawings = graphics.filter(({ layer }) => layer === face.courtyard);
    if (drawings.length === 0) return [];
    const { areas, looseEnd } = enclosedBy(drawings);
    return [{ face, areas: withoutRim(areas, TOLERANCE), looseEnd, box: shapesBox(areas) }];
  }),
);
