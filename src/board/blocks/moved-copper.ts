import type { Layer } from "../../design/layers.ts";
import { boxAround, boxCorners } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { mapShape, type Shape } from "../../geometry/shape.ts";
import type { Copper } from "../copper.ts";

/** Copper in another place, to judge its spacing by. No design has to be made for it. */
export function movedCopper(
  item: Copper,
  move: (point: Point) => Point,
  side = (layer: Layer): Layer => layer,
): Copper {
  const moved = (shape: Shape): Shape => mapShape(shape, move);
  const shapes = new Map([...item.shapes].map(([layer, own]) => [side(layer), own.map(moved)]));
  const { hole } = item;
  const drilled = hole && { ...hole, shape: moved(hole.shape), layers: hole.layers.map(side) };
  return { ...item, shapes, hole: drilled, box: boxAround(boxCorners(item.box).map(move)) };
}
