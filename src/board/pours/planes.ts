import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { boxCenter } from "../../geometry/box.ts";
import { areaHolds, sidesReached } from "../../geometry/crossings.ts";
import { type Point, round } from "../../geometry/point.ts";
import { ringEdges } from "../../geometry/shape.ts";
import { isNear, largestFirst, type PlacedPour } from "./order.ts";

/** Two regions of a plane of which neither lies within the other. */
export interface PlaneOverlap {
  readonly regions: readonly [PlacedPour, PlacedPour];
  readonly layer: Layer;
  readonly at: Point;
}

/** The plane of a layer and its regions, the outermost first. */
export function planesOn(design: Design, layer: Layer): PlacedPour[] {
  return largestFirst(design).filter(({ pour, layers }) => pour.plane && layers.includes(layer));
}

/** The innermost region of a layer's plane that holds a point. */
export function planeAt(design: Design, layer: Layer, point: Point): PlacedPour | undefined {
  return planesOn(design, layer).findLast(({ shapes }) => areaHolds(shapes, point));
}

/** Two pours of the whole board on one layer, of which one hides the other. */
export function doubledPlanes(design: Design): PlaneOverlap[] {
  const wholes = largestFirst(design).filter(({ pour }) => pour.wholeBoard);
  return wholes.flatMap((later, index) =>
    wholes.slice(0, index).flatMap((first) => {
      const layer = later.layers.find((each) => first.layers.includes(each));
      const at = round(boxCenter(later.box));
      return layer ? [{ regions: [first, later] as const, layer, at }] : [];
    }),
  );
}

export function planeOverlaps(design: Design): PlaneOverlap[] {
  const regions = largestFirst(design).filter(({ pour }) => pour.plane && !pour.wholeBoard);
  return regions.flatMap((smaller, index) =>
    regions.slice(0, index).flatMap((larger) => {
      const layer = smaller.layers.find((each) => larger.layers.includes(each));
      const at = isNear(larger, smaller, 0) ? overlapOf(smaller, larger) : undefined;
      return layer && at ? [{ regions: [larger, smaller] as const, layer, at }] : [];
    }),
  );
}

/** Regions with the very same border overlap too, unless one fills a cut-out of the other. */
function overlapOf(smaller: PlacedPour, larger: PlacedPour): Point | undefined {
  const borderOf = ({ shapes }: PlacedPour) => shapes.flatMap(({ outline }) => ringEdges(outline));
  const { inside, outside } = sidesReached(borderOf(smaller), larger.shapes);
  if (inside || outside) return outside && inside;
  const isLarger = sidesReached(borderOf(larger), smaller.shapes).outside;
  return isLarger ? undefined : smaller.shapes[0]?.outline[0];
}
