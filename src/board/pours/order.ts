import type { Pour } from "../../design/artwork.ts";
import { compareNames, type Design, type Id } from "../../design/design.ts";
import { expandLayers, type Layer } from "../../design/layers.ts";
import { type Box, boxesOverlap, growBox } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import { memo } from "../../geometry/memo.ts";
import { type Polygon, ringArea, type Shape, shapesBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { areaShapes } from "../keep-outs.ts";

/** A pour with its place on the board worked out. */
export interface PlacedPour {
  readonly id: Id;
  readonly pour: Pour;
  readonly layers: readonly Layer[];
  readonly shapes: readonly Polygon[];
  readonly box: Box;
}

/** Pours in the order in which they get copper: by priority, and among equals the older first. */
export const poursInOrder = memo((design: Design): readonly PlacedPour[] =>
  [...design.pours]
    .map(([id, pour]) => placePour(design, id, pour))
    .sort((a, b) => b.pour.priority - a.pour.priority || compareNames(a.id, b.id)),
);

/** By the area within their outlines, so that a pour comes after any that it lies in. */
export function largestFirst(design: Design): PlacedPour[] {
  const sizeOf = ({ pour, shapes }: PlacedPour): number =>
    pour.wholeBoard
      ? Number.MAX_VALUE
      : shapes.reduce((sum, { outline }) => sum + Math.abs(ringArea(outline)), 0);
  return poursInOrder(design)
    .map((placed) => ({ placed, size: sizeOf(placed) }))
    .sort((a, b) => b.size - a.size || compareNames(a.placed.id, b.placed.id))
    .map(({ placed }) => placed);
}

export function placePour(design: Design, id: Id, pour: Pour): PlacedPour {
  const shapes = areaShapes(pour.contours);
  const layers = expandLayers(pour.layers, design.setup.copperLayers);
  return { id, pour, layers, shapes, box: shapesBox(shapes) };
}

export function isSameNet(a: Pour, b: { readonly net: string }): boolean {
  return a.net !== "" && a.net === b.net;
}

/** Whether something comes within `reach` of a pour's area, on one of its layers. */
export function isNear(
  placed: PlacedPour,
  other: {
    readonly layers: readonly Layer[];
    readonly shapes: readonly Shape[];
    readonly box: Box;
  },
  reach: Length,
): boolean {
  return (
    boxesOverlap(growBox(placed.box, reach), other.box) &&
    placed.layers.some((layer) => other.layers.includes(layer)) &&
    approach(placed.shapes, other.shapes, reach) !== undefined
  );
}
