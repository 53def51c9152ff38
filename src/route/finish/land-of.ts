import type { Copper } from "../../board/copper.ts";
import type { PlacedPad } from "../../board/placed-part.ts";
import type { Via } from "../../design/artwork.ts";
import type { Layer } from "../../design/layers.ts";
import { type Box, boxArea, boxAround, growBox } from "../../geometry/box.ts";
import { gap } from "../../geometry/distance.ts";
import { memo, memoWith } from "../../geometry/memo.ts";
import { type Point, rotate } from "../../geometry/point.ts";
import { allEdges, polygonHolds } from "../../geometry/polygon-edges.ts";
import { dot, ringArea, type Shape, shapeBox, shapesBox } from "../../geometry/shape.ts";
import type { Angle, Length } from "../../geometry/units.ts";
import { STRAY } from "./compass.ts";
import { Land } from "./land.ts";

/** A polygon may lack this much more of its box than the roundest corners would take. */
const ROUNDING_PLAY = 1.1;

export function landOf(item: Copper, layer: Layer): Land | undefined {
  const shapes = item.shapes.get(layer);
  return item.pad && shapes && landFor(shapes, item.pad);
}

export const landOfVia = memo(
  ({ at, diameter }: Via) => new Land(at, 0, boxAround([at]), diameter / 2, [dot(at, diameter)]),
);

/** A pad of an odd shape is taken as the greatest circle round its centre that it holds. */
const landFor = memoWith((shapes: readonly Shape[], { center, transform }: PlacedPad) => {
  const { angle } = transform;
  const depth = Math.max(...shapes.map((shape) => depthIn(shape, center)));
  if (depth <= 0) return undefined;
  const largest = shapes.reduce((best, each) => (areaOf(each) > areaOf(best) ? each : best));
  const boxed = areaOf(largest) >= boxArea(shapesBox(shapes)) ? asBox(largest, angle) : undefined;
  const { core, radius } = boxed ?? { core: squared([center], angle), radius: depth };
  return new Land(center, angle, core, radius, shapes);
});

/** A polygon will do if it is its box less corners that could be round. */
function asBox(shape: Shape, angle: Angle): { core: Box; radius: Length } | undefined {
  if (shape.kind === "arc") return undefined;
  const core = squared(coreOf(shape), angle);
  const lost = boxArea(core) - (shape.kind === "polygon" ? Math.abs(ringArea(shape.outline)) : 0);
  const narrow = Math.min(core.maxX - core.minX, core.maxY - core.minY) / 2;
  const rounding = Math.sqrt(Math.max(0, lost) / (4 - Math.PI));
  if (rounding > ROUNDING_PLAY * narrow + STRAY) return undefined;
  const radius = Math.min(rounding, narrow);
  return { core: growBox(core, -radius), radius: radius + shape.width / 2 };
}

/** The box round some points, along a pad's own axes. */
function squared(points: readonly Point[], angle: Angle): Box {
  return boxAround(points.map((point) => rotate(point, -angle)));
}

function coreOf(shape: Shape): readonly Point[] {
  if (shape.kind === "dot") return [shape.at];
  return shape.kind === "polygon" ? shape.outline : [shape.start, shape.end];
}

function areaOf(shape: Shape): number {
  return boxArea(shapeBox(shape));
}

/** How far inside a shape a point is. It is negative outside. */
function depthIn(shape: Shape, point: Point): Length {
  if (shape.kind !== "polygon" || !polygonHolds(shape, point)) return -gap(dot(point), shape);
  return shape.width / 2 + Math.min(...allEdges(shape).map((edge) => gap(dot(point), edge)));
}
