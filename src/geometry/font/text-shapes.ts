import { boxCorners } from "../box.ts";
import { mapShape, type Polygon, polygon } from "../shape.ts";
import { transformPoint } from "../transform.ts";
import type { Lettering } from "./lettering.ts";

/** A turned rectangle that holds all of the text's ink. */
export function textBox(lettering: Lettering): Polygon {
  const lines = lettering.text.split("\n");
  const width = Math.max(...lines.map((line) => line.length)) * lettering.size.x;
  const height = lines.length * lettering.size.y * 1.6;
  const box = { minX: -width / 2, maxX: width / 2, minY: -height / 2, maxY: height / 2 };
  const { at, angle } = lettering;
  return mapShape(polygon(boxCorners(box)), (point) =>
    transformPoint({ at, angle }, point),
  ) as Polygon;
}
