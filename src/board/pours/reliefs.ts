import type { Pour } from "../../design/artwork.ts";
import type { Layer } from "../../design/layers.ts";
import { padFormShapes } from "../../design/pad-shapes.ts";
import type { PadForm } from "../../design/parts.ts";
import { boxAround, growBox } from "../../geometry/box.ts";
import { offset, piecesOf, type Region } from "../../geometry/clip.ts";
import { gap } from "../../geometry/distance.ts";
import { add, ORIGIN, type Point, rotate, round, scale } from "../../geometry/point.ts";
import { polygonHolds } from "../../geometry/polygon-edges.ts";
import {
  type Dot,
  dot,
  type Polygon,
  polygon,
  ringArea,
  type Shape,
  shapeBox,
  shapesBox,
} from "../../geometry/shape.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { transformPoint } from "../../geometry/transform.ts";
import { type Angle, type Length, mm } from "../../geometry/units.ts";
import { type PlacedPad, padFormOn } from "../placed-part.ts";
import { CURVE_ERROR, surroundings } from "./margins.ts";

/** The gap round a pad, and the spokes that may cross it. */
export interface Relief {
  readonly shapes: readonly Shape[];
  readonly gap: Length;
  readonly spokes: readonly Spoke[];
}

interface Spoke {
  readonly shape: Polygon;
  /** The middle of its outer end. */
  readonly tip: Point;
}

/** What spokes start from. `place` takes a point from about its middle to the board. */
interface Hub {
  readonly form: PadForm;
  readonly gap: Length;
  readonly spokeWidth: Length;
  readonly firstAngle: Angle;
  place(point: Point): Point;
}

/** How far a spoke goes past the gap, as in KiCad. */
const OVERSHOOT: Length = mm(0.04);

export function reliefFor(
  placed: PlacedPad,
  shapes: readonly Shape[],
  pour: Pour,
  layer: Layer,
): Relief {
  const { pad, footprint, transform } = placed;
  const form = padFormOn(placed, layer);
  const gap = pad.thermalGap ?? footprint.thermalGap ?? pour.thermalGap;
  const spokeWidth = pad.spokeWidth ?? footprint.spokeWidth ?? pour.spokeWidth;
  const firstAngle = pad.spokeAngle ?? (isRound(form) ? 45 : 0);
  const place = (point: Point): Point =>
    transformPoint(transform, add(point, form.offset ?? ORIGIN));
  return { shapes, gap, spokes: spokesOf({ form, place, gap, spokeWidth, firstAngle }, pour) };
}

export function viaRelief(ring: Dot, pour: Pour): Relief {
  const { thermalGap: gap, spokeWidth } = pour;
  const form: PadForm = { shape: "circle", size: { x: ring.width, y: ring.width } };
  const place = (point: Point): Point => round(add(point, ring.at));
  const spokes = spokesOf({ form, place, gap, spokeWidth, firstAngle: 45 }, pour);
  return { shapes: [ring], gap, spokes };
}

function spokesOf({ form, place, gap, spokeWidth, firstAngle }: Hub, { minWidth }: Pour): Spoke[] {
  const width = Math.min(Math.max(spokeWidth, minWidth), form.size.x, form.size.y);
  if (width < minWidth) return [];
  return [0, 90, 180, 270].map((quarter): Spoke => {
    const heading = rotate({ x: 1, y: 0 }, firstAngle + quarter);
    const tip = scale(heading, spokeLength(form, heading, gap + OVERSHOOT));
    const ring = bar(heading, tip, width).map(place);
    return { shape: polygon(ringArea(ring) > 0 ? ring : ring.toReversed()), tip: place(tip) };
  });
}

export function reliefRegion(relief: Relief): Region {
  return surroundings(relief.shapes, relief.gap);
}

/**
 * The spokes that end in the body of the pour, or in a spoke of the next pad. Of the body, only
 * what a round pen of `radius` can draw counts.
 */
export function usefulSpokes(reliefs: readonly Relief[], body: Region, radius: Length): Region {
  const spokes = new SpatialIndex(
    reliefs.flatMap((relief) => relief.spokes),
    ({ shape }) => shapeBox(shape),
  );
  if (spokes.items.length === 0) return [];
  const reach = radius + CURVE_ERROR;
  // Shrinking is slow, and most holes of a plane lie far from every spoke.
  const near = body.filter((ring) => spokes.search(growBox(boxAround(ring), 2 * reach)).length > 0);
  const pen = offset(near, -radius, { tolerance: CURVE_ERROR });
  const core = new SpatialIndex(piecesOf(pen), shapeBox);
  const endsInBody = ({ tip }: Spoke): boolean =>
    core
      .search(growBox(boxAround([tip]), reach))
      .some((piece) => gap(dot(tip), piece, reach) <= reach);
  const endsInSpoke = (spoke: Spoke): boolean =>
    spokes
      .search(boxAround([spoke.tip]))
      .some((other) => other !== spoke && polygonHolds(other.shape, spoke.tip));
  return spokes.items
    .filter((spoke) => endsInBody(spoke) || endsInSpoke(spoke))
    .map(({ shape }) => shape.outline);
}

function isRound(form: PadForm): boolean {
  return form.shape === "circle" && !form.primitives;
}

/** From the middle of the pad to `beyond` past its circle, or else past its box. */
function spokeLength(form: PadForm, heading: Point, beyond: Length): Length {
  if (isRound(form)) return form.size.x / 2 + beyond;
  const box = growBox(shapesBox(padFormShapes(form)), beyond);
  const middle = form.offset ?? ORIGIN;
  const across = (heading.x > 0 ? box.maxX : box.minX) - middle.x;
  const down = (heading.y > 0 ? box.maxY : box.minY) - middle.y;
  return Math.min(Math.abs(across / heading.x), Math.abs(down / heading.y));
}

/** It starts behind the middle of the pad, so that even a lone spoke covers that point well. */
function bar(heading: Point, tip: Point, width: Length): Point[] {
  const left = scale(rotate(heading, 90), width / 2);
  const right = scale(left, -1);
  const tail = scale(heading, -width / 2);
  return [add(tail, left), add(tip, left), add(tip, right), add(tail, right)];
}
