import type { Area, Barred, KeepOut } from "../design/artwork.ts";
import type { Design, Id, Ref } from "../design/design.ts";
import { expandLayers, type Layer } from "../design/layers.ts";
import type { Box } from "../geometry/box.ts";
import { memo, memoWith } from "../geometry/memo.ts";
import { areasWithin } from "../geometry/nesting.ts";
import { type Polygon, type Shape, shapesBox } from "../geometry/shape.ts";
import { flattenContour } from "../geometry/sketch.ts";
import { placedParts } from "./placed-part.ts";

/** A keep-out where it lies on the board. */
export interface PlacedKeepOut {
  /** The keep-out's record, or the part whose footprint holds it. */
  readonly owner: Ref;
  readonly name: string | undefined;
  readonly shapes: readonly Shape[];
  readonly layers: readonly Layer[];
  readonly bars: readonly Barred[];
  readonly box: Box;
}

export const keepOutsOf = memo((design: Design): readonly PlacedKeepOut[] => {
  const count = design.setup.copperLayers;
  return [
    ...[...design.keepOuts].map(([id, keepOut]) => place(keepOut, "keepOuts", id, count)),
    ...placedParts(design).flatMap(({ id, keepOuts }) =>
      keepOuts.map((keepOut) => place(keepOut, "parts", id, count)),
    ),
  ];
});

/** What the contours of a pour or a keep-out enclose. */
export const areaShapes = memo((contours: Area["contours"]): readonly Polygon[] =>
  areasWithin(contours.map((contour) => flattenContour(contour))),
);

const place = memoWith(
  (keepOut: KeepOut, table: Ref["table"], id: Id, copperCount: number): PlacedKeepOut => {
    const { name, bars } = keepOut;
    const shapes = areaShapes(keepOut.contours);
    const layers = expandLayers(keepOut.layers, copperCount);
    return { owner: { table, id }, name, shapes, layers, bars, box: shapesBox(shapes) };
  },
);
