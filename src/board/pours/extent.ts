import type { Pour } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { flattenArc } from "../../geometry/arc.ts";
import {
  difference,
  evenOdd,
  intersection,
  offset,
  type Region,
  regionOf,
  union,
} from "../../geometry/clip.ts";
import { between, distance, type Point, round } from "../../geometry/point.ts";
import type { Ring } from "../../geometry/shape.ts";
import { flattenContour } from "../../geometry/sketch.ts";
import type { Length } from "../../geometry/units.ts";
import { outlineOf } from "../outline.ts";
import { CURVE_ERROR } from "./margins.ts";
import { isNear, isSameNet, type PlacedPour, poursInOrder } from "./order.ts";

export interface Extent {
  /** Where the pour may have copper. */
  readonly own: Region;
  /** That, and a little of the adjoining pours of its net, so that no notch forms at the seam. */
  readonly spread: Region;
}

type Smoothing = NonNullable<Pour["smoothing"]>;

/** Pours of one net overlap by this much, so that rounding cannot part them. */
const SEAM: Length = 2_000;

export function extentOf(design: Design, placed: PlacedPour, layer: Layer): Extent {
  const { pour } = placed;
  const kin = poursInOrder(design)
    .filter((other) => other.id !== placed.id && isSameNet(pour, other.pour))
    .filter((other) => other.layers.includes(layer) && isNear(placed, other, SEAM))
    .map((other) => other.pour);
  const drawn = drawnRegion(pour);
  const whole = onBoard(design, union(drawn, ...kin.map(drawnRegion)));
  const withRim = kin.length > 0 ? offset(drawn, pour.minWidth) : drawn;
  const higher = kin.filter(({ priority }) => priority > pour.priority).map(drawnRegion);
  return {
    own: difference(drawn, offset(union(...higher), -SEAM)),
    spread: intersection(intersection(smoothed(whole, pour.smoothing), whole), withRim),
  };
}

function drawnRegion({ contours }: Pour): Region {
  return evenOdd(contours.map((contour) => flattenContour(contour)));
}

function onBoard(design: Design, region: Region): Region {
  const { areas } = outlineOf(design);
  return areas.length > 0 ? intersection(region, regionOf(areas, { side: "inside" })) : region;
}

function smoothed(region: Region, smoothing: Smoothing | undefined): Region {
  if (!smoothing || smoothing.radius <= 0) return region;
  return region.map((ring: Ring) =>
    ring.flatMap((corner, index) => {
      const before = ring.at(index - 1) ?? corner;
      const after = ring[(index + 1) % ring.length] ?? corner;
      return smoothCorner(before, corner, after, smoothing);
    }),
  );
}

/** A corner may use up half of each of its edges at most. */
function smoothCorner(
  before: Point,
  corner: Point,
  after: Point,
  { kind, radius }: Smoothing,
): Point[] {
  const toward = (next: Point, length: Length): Point =>
    between(corner, next, length / distance(corner, next));
  const room = Math.min(distance(corner, before), distance(corner, after)) / 2;
  if (kind === "chamfer") {
    return [before, after].map((next) => round(toward(next, Math.min(room, radius))));
  }
  const half = halfAngle(before, corner, after);
  const tangent = Math.min(room, radius / Math.tan(half));
  const [start, end] = [toward(before, tangent), toward(after, tangent)];
  const mid = between(corner, between(start, end), 1 / (1 + Math.sin(half)));
  return flattenArc({ start: round(start), mid, end: round(end) }, CURVE_ERROR);
}

function halfAngle(before: Point, corner: Point, after: Point): number {
  const bearing = ({ x, y }: Point): number => Math.atan2(y - corner.y, x - corner.x);
  return Math.acos(Math.cos(bearing(before) - bearing(after))) / 2;
}
