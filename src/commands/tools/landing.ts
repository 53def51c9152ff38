import { anchorPoints } from "../../board/airlines.ts";
import { type Copper, copperIndex } from "../../board/copper.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { boxAround, growBox } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import { distance, type Point } from "../../geometry/point.ts";
import { dot, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";

/** Where a track would begin or end on a piece of copper. */
export interface Landing {
  readonly item: Copper;
  readonly at: Point;
}

/** The pads, vias and tracks within reach of a point on the given layers, the likeliest first. */
export function landingsAt(
  design: Design,
  point: Point,
  layers: readonly Layer[],
  reach: Length,
): Landing[] {
  const found: (Landing & { readonly order: number })[] = [];
  for (const item of copperIndex(design).search(growBox(boxAround([point]), reach))) {
    if (item.kind !== "pad" && item.kind !== "via" && item.kind !== "track") continue;
    const shapes = layers.flatMap(
      (layer) => item.shapes.get(layer) ?? item.droppedRings?.get(layer) ?? [],
    );
    const gap = approach([dot(point)], shapes, reach)?.gap;
    if (gap === undefined) continue;
    const at =
      item.kind === "track" ? onTrack(item, shapes, point) : (anchorPoints(item)[0] ?? point);
    found.push({ item, at, order: Math.max(0, gap) + (item.kind === "track" ? 1 : 0) });
  }
  return found.sort((a, b) => a.order - b.order);
}

/** The track's end if that is near, or else the nearest point of its centre line. */
function onTrack(item: Copper, shapes: readonly Shape[], point: Point): Point {
  const [shape] = shapes;
  if (!shape) return point;
  const end = anchorPoints(item).find((anchor) => distance(anchor, point) <= shape.width);
  if (end) return end;
  const centerLine = [{ ...shape, width: 0 }];
  const away = approach([dot(point)], centerLine)?.gap ?? 0;
  return approach([dot(point, 2 * away)], centerLine)?.at ?? point;
}
