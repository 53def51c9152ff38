import { ARC_TOLERANCE, flattenArc } from "../../../geometry/arc.ts";
import { loadClipper, regionOf, union } from "../../../geometry/clip.ts";
import { add, type Point, round } from "../../../geometry/point.ts";
import { grow, type Shape } from "../../../geometry/shape.ts";
import type { Contour, Sketch } from "../../../geometry/sketch.ts";
import type { Length } from "../../../geometry/units.ts";

/** A drawing that covers the same as a shape. */
export function sketchOf(shape: Shape): Sketch {
  if (shape.kind === "polygon") {
    return { form: { kind: "polygon", corners: shape.outline }, width: shape.width, filled: true };
  }
  if (shape.kind === "dot") {
    const end = add(shape.at, { x: Math.round(shape.width / 2), y: 0 });
    return { form: { kind: "circle", center: shape.at, end }, width: 0, filled: true };
  }
  const { width, ...form } = shape;
  return { form, width };
}

/** The points that a path passes through. */
export function chainOf(shapes: readonly Shape[]): Point[] {
  return shapes.flatMap((shape, index): readonly Point[] => {
    if (shape.kind === "polygon") return shape.outline;
    if (shape.kind === "dot") return [shape.at];
    const points = shape.kind === "arc" ? flattenArc(shape).map(round) : [shape.start, shape.end];
    return index === 0 ? points : points.slice(1);
  });
}

/** The border of what shapes cover with a margin round them. Curves err on the outside. */
export async function contoursRound(shapes: readonly Shape[], margin: Length): Promise<Contour[]> {
  const grown = shapes.map((shape) => grow(shape, margin));
  const [only, other] = grown;
  if (only?.kind === "polygon" && only.width === 0 && !other) return [only.outline];
  if (only?.kind === "dot" && !other) return [circle(only.at, only.width / 2 + ARC_TOLERANCE)];
  await loadClipper();
  return [...union(regionOf(grown, { side: "outside" }))];
}

function circle(centre: Point, radius: Length): Contour {
  const at = (x: number, y: number): Point => round(add(centre, { x: x * radius, y: y * radius }));
  return [
    { ...at(1, 0), mid: at(0, 1) },
    { ...at(-1, 0), mid: at(0, -1) },
  ];
}
