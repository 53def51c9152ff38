import type { Track } from "../../../design/artwork.ts";
import { ARC_TOLERANCE, flattenArc } from "../../../geometry/arc.ts";
import { boxAround, boxCenter, boxCorners, growBox } from "../../../geometry/box.ts";
import { intersection, piecesOf, type Region, regionOf, union } from "../../../geometry/clip.ts";
import {
  between,
  distance,
  ORIGIN,
  type Point,
  round,
  samePoint,
} from "../../../geometry/point.ts";
import {
  dot,
  type Polygon,
  polygon,
  type Ring,
  ringEdges,
  type Shape,
} from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";
import { type Atom, type List, list, listOf } from "../../sexpr/tree.ts";

/** A cut might miss a narrower hole, which is filled instead. */
const NARROWEST_HOLE: Length = 100;

/** Chords that stray this little from their arc stay within the checker's tolerance. */
const CHORD_TOLERANCE: Length = 400;

/** A design file is in micrometres, and its decimals keep every nanometre. */
export function microns(length: Length): Atom {
  return String(Math.round(length) / 1000 + 0);
}

/** Specctra's Y grows upwards. */
export function coordinates({ x, y }: Point): Atom[] {
  return [microns(x), microns(-y)];
}

type Run = Pick<Track, "start" | "mid" | "end">;

/** The corners that stand for a line or an arc. */
export function chainOf({ start, mid, end }: Run, tolerance = CHORD_TOLERANCE): Point[] {
  return mid ? flattenArc({ start, mid, end }, tolerance) : [start, end];
}

export function pathList(layer: Atom, width: Length, chain: readonly Point[]): List {
  return listOf("path", [layer, microns(width), ...chain.flatMap(coordinates)]);
}

export function ringList(layer: Atom, ring: Ring): List {
  const { minX, minY, maxX, maxY } = boxAround(ring);
  const corners = boxCorners({ minX, minY, maxX, maxY });
  if (ring.length === 4 && corners.every((a) => ring.some((b) => samePoint(a, b)))) {
    return list("rect", layer, ...[minX, -maxY, maxX, -minY].map(microns));
  }
  return polygonList(layer, ring);
}

export function polygonList(layer: Atom, ring: Ring): List {
  return listOf("polygon", [layer, "0", ...[...ring, ...ring.slice(0, 1)].flatMap(coordinates)]);
}

/** Of a polygon, only the outline is written. */
export function shapeList(layer: Atom, shape: Shape): List {
  switch (shape.kind) {
    case "dot": {
      const offset = samePoint(shape.at, ORIGIN) ? [] : coordinates(shape.at);
      return list("circle", layer, microns(shape.width), ...offset);
    }
    case "polygon":
      return ringList(layer, shape.outline);
    default:
      return pathList(layer, shape.width, chainOf(shape));
  }
}

/**
 * Shapes that cover these and that every router reads alike. Some ignore the pen of a polygon, and
 * fill a path of more than two points.
 */
export function covering(shapes: readonly Shape[]): readonly Shape[] {
  const [only, other] = shapes;
  const isPlain = only?.kind === "polygon" ? only.width === 0 : only?.kind !== "arc";
  return isPlain && !other ? shapes : piecesOf(regionOver(shapes));
}

/** The circle round a polygon that was flattened from one, which is far less for a router to read. */
export function circleIfRound(shape: Polygon): Shape {
  const { outline, holes = [] } = shape;
  const centre = round(boxCenter(boxAround(outline)));
  const radius = outline.reduce((most, corner) => Math.max(most, distance(corner, centre)), 0);
  const isRound = ringEdges(outline).every(
    ({ start, end }) => radius - distance(centre, between(start, end)) <= 3 * ARC_TOLERANCE,
  );
  return isRound && holes.length === 0 ? dot(centre, 2 * Math.ceil(radius)) : shape;
}

export function regionOver(shapes: readonly Shape[]): Region {
  return union(regionOf(shapes, { side: "outside" }));
}

/** The same area, cut through each hole, since not every router reads a keep-out's windows. */
export function withoutHoles(shape: Shape): Shape[] {
  if (shape.kind !== "polygon") return [shape];
  const hole = shape.holes?.map(boxAround).find(({ minX, maxX }) => maxX - minX > NARROWEST_HOLE);
  if (!hole) return [polygon(shape.outline)];
  const box = growBox(boxAround(shape.outline), 1);
  const cut = Math.round(boxCenter(hole).x);
  const region = regionOver([shape]);
  return [
    { ...box, maxX: cut },
    { ...box, minX: cut },
  ]
    .flatMap((half) => piecesOf(intersection(region, regionOver([polygon(boxCorners(half))]))))
    .flatMap(withoutHoles);
}
