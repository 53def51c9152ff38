import { sameRef } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import { padFormShapes } from "../design/pad-shapes.ts";
import type { PadForm } from "../design/parts.ts";
import { gap, touching } from "../geometry/distance.ts";
import { memo } from "../geometry/memo.ts";
import { add, between, ORIGIN, type Point, rotate } from "../geometry/point.ts";
import { dot, line, type Shape, shapesBox } from "../geometry/shape.ts";
import { transformPoint } from "../geometry/transform.ts";
import type { Angle } from "../geometry/units.ts";
import type { Copper } from "./copper.ts";
import { type PlacedPad, padFormOn } from "./placed-part.ts";

/** Halving this often finds the edge of a pad to well within a micrometre. */
const HALVINGS = 20;

/**
 * Whether two pieces of copper make a connection that counts, whatever their nets. As in KiCad 6,
 * a pour must reach a via, an end of a track, or the middle or a compass point of a pad. One that
 * only grazes them may etch away, so that is no connection, although it would be a short.
 */
export function connects(a: Copper, b: Copper): boolean {
  if (a.kind === "fill" && b.kind === "fill" && sameRef(a.owner, b.owner)) return false;
  const [item, other] = a.kind === "fill" ? [b, a] : [a, b];
  for (const [layer, others] of other.shapes) {
    const shapes = item.shapes.get(layer);
    if (!shapes) continue;
    const joined =
      other.kind === "fill"
        ? touching(pourContacts(item, layer, shapes), others)
        : overlapping(shapes, others);
    if (joined) return true;
  }
  return false;
}

/** Round edges that meet in a point or along a line share no copper. */
function overlapping(first: readonly Shape[], second: readonly Shape[]): boolean {
  const overlap = (a: Shape, b: Shape): boolean =>
    a.width + b.width === 0 ? gap(a, b, 0) <= 0 : gap(a, b, 0) < 0;
  return first.some((a) => second.some((b) => overlap(a, b)));
}

function pourContacts(item: Copper, layer: Layer, shapes: readonly Shape[]): readonly Shape[] {
  if (item.pad) return padContacts(item.pad, layer);
  if (item.kind !== "track") return shapes;
  return shapes.flatMap((shape) =>
    "start" in shape ? [dot(shape.start, shape.width), dot(shape.end, shape.width)] : [shape],
  );
}

function padContacts(placed: PlacedPad, layer: Layer): Shape[] {
  const form = padFormOn(placed, layer);
  const usualAngle = form.shape === "circle" && !form.primitives ? 45 : 0;
  const angles = new Set([usualAngle, placed.pad.spokeAngle ?? usualAngle]);
  const rim = [...angles].flatMap((angle) => compassPoints(form, angle));
  return [ORIGIN, ...rim].map((point) => dot(transformPoint(placed.transform, point)));
}

/** Where four thermal spokes would meet the edge of a pad. */
function compassPoints(form: PadForm, firstAngle: Angle): Point[] {
  return [0, 90, 180, 270].map((quarter) => rimPoint(form, firstAngle + quarter));
}

/** The furthest copper in one direction from the middle of a pad, in the pad's coordinates. */
export function rimPoint(form: PadForm, angle: Angle): Point {
  const known = rimsOf(form);
  const point = known.get(angle) ?? findRim(form, angle);
  known.set(angle, point);
  return point;
}

const rimsOf = memo((_form: PadForm) => new Map<Angle, Point>());

function findRim(form: PadForm, angle: Angle): Point {
  const middle = form.offset ?? ORIGIN;
  const shapes = padFormShapes(form);
  const box = shapesBox(shapes);
  const far = add(middle, rotate({ x: box.maxX - box.minX + box.maxY - box.minY, y: 0 }, angle));
  let [inside, outside] = [middle, far];
  for (let step = 0; step < HALVINGS; step++) {
    const half = between(inside, outside);
    if (touching([line(half, far)], shapes)) inside = half;
    else outside = half;
  }
  return inside;
}
