import type { Barred, KeepOut } from "../design/artwork.ts";
import type { Design, Id, Ref } from "../design/design.ts";
import { expandLayers, type Layer } from "../design/layers.ts";
import type { Box } from "../geometry/box.ts";
import { memo, memoWith } from "../geometry/memo.ts";
import { type Polygon, type Shape, shapesBox } from "../geometry/shape.ts";
import { withoutRim } from "../geometry/shrink.ts";
import type { Length } from "../geometry/units.ts";
import { coveredBy } from "./area-shapes.ts";
import { placedParts } from "./placed-part.ts";
import { TOLERANCE } from "./rules.ts";
import { isWaiting } from "./waiting.ts";

/** A keep-out where it lies on the board. */
export interface PlacedKeepOut {
  /** The keep-out's record, or the part whose footprint holds it. */
  readonly owner: Ref;
  readonly name: string | undefined;
  /** What it covers: for one that bars the outside of its border, all the rest of the world. */
  readonly shapes: readonly Polygon[];
  readonly layers: readonly Layer[];
  readonly bars: readonly Barred[];
  readonly maxHeight: Length | undefined;
  readonly box: Box;
}

export { areaShapes } from "./area-shapes.ts";

/** Those of a part that waits bar nothing yet, however far they reach. */
export const keepOutsOf = memo((design: Design): readonly PlacedKeepOut[] => {
  const count = design.setup.copperLayers;
  return [
    ...[...design.keepOuts].map(([id, keepOut]) => place(keepOut, "keepOuts", id, count)),
    ...placedParts(design).flatMap(({ id, part, keepOuts }) =>
      isWaiting(part) ? [] : keepOuts.map((keepOut) => place(keepOut, "parts", id, count)),
    ),
  ];
});

/** A keep-out less a thin rim. Copper may lie right against a keep-out, but must not touch this. */
export const interiorOf = memo(({ shapes }: PlacedKeepOut): readonly Shape[] =>
  withoutRim(shapes, TOLERANCE),
);

export function describeKeepOut(design: Design, { name, owner }: PlacedKeepOut): string {
  const part = owner.table === "parts" ? design.parts.get(owner.id) : undefined;
  return ["keep-out", name, part && `of ${part.reference}`].filter(Boolean).join(" ");
}

const place = memoWith(
  (keepOut: KeepOut, table: Ref["table"], id: Id, copperCount: number): PlacedKeepOut => {
    const { name, bars, maxHeight, outside, contours } = keepOut;
    const shapes = coveredBy(contours, outside);
    const layers = expandLayers(keepOut.layers, copperCount);
    return { owner: { table, id }, name, shapes, layers, bars, maxHeight, box: shapesBox(shapes) };
  },
);
