import { ARC_TOLERANCE, flattenArc } from "./arc.ts";
import { withClipper } from "./clip-engine.ts";
import { type Point, round, samePoint } from "./point.ts";
import { type Arc, type Polygon, type Ring, ringArea, ringsOf, type Shape } from "./shape.ts";
import type { Length } from "./units.ts";

export { canClip, loadClipper } from "./clip-engine.ts";
export { fracture } from "./clip-fracture.ts";

/**
 * Part of the plane: whatever its rings wind round. Outlines have a positive `ringArea` and holes
 * a negative one. Regions may be put in one list to stand for their union.
 */
export type Region = readonly Ring[];

export interface Approximation {
  /** With "outside" the region covers the shapes; with "inside" they cover it. */
  readonly side: "outside" | "inside";
  /** How far its edge may lie from theirs. */
  readonly tolerance?: Length;
}

/** A mitre may reach this many times the offset from its corner before it is cut square. */
const MITRE_LIMIT = 4;

/** Shapes as polygons, which still overlap where the shapes do. */
export function regionOf(shapes: readonly Shape[], approximation: Approximation): Region {
  const { side, tolerance = ARC_TOLERANCE } = approximation;
  return shapes.flatMap((shape) => shapeRegion(shape, { side, tolerance }));
}

export function union(...regions: Region[]): Region {
  return combine("Union", regions.flat(), []);
}

export function difference(region: Region, removed: Region): Region {
  return combine("Difference", region, removed);
}

export function intersection(first: Region, second: Region): Region {
  return combine("Intersection", first, second);
}

/** What an odd number of the rings enclose, whichever way they run and however they cross. */
export function evenOdd(rings: readonly Ring[]): Region {
  return withClipper((space) =>
    space.read(space.clipper.UnionSelf64(space.write(rings), space.clipper.FillRule.EvenOdd)),
  );
}

/**
 * Grows a region, or shrinks it by a negative amount. Its rings must not overlap: take their
 * `union` first. Round corners have their points on the true arc.
 */
export function offset(
  region: Region,
  by: Length,
  options: { readonly corners?: "round" | "sharp"; readonly tolerance?: Length } = {},
): Region {
  const { corners = "round", tolerance = ARC_TOLERANCE } = options;
  return withClipper((space) => {
    const { JoinType, EndType, InflatePaths64 } = space.clipper;
    const join = corners === "round" ? JoinType.Round : JoinType.Miter;
    const paths = space.write(region);
    return space.read(InflatePaths64(paths, by, join, EndType.Polygon, MITRE_LIMIT, tolerance));
  });
}

/** Drops corners that lie within `tolerance` of the line between their neighbours. */
export function simplify(region: Region, tolerance: Length): Region {
  return withClipper((space) =>
    space.read(space.clipper.SimplifyPaths64(space.write(region), tolerance, true)),
  );
}

/** The connected pieces of a region, each with its holes. */
export function piecesOf(region: Region): Polygon[] {
  return withClipper((space) => {
    const { ClipType, FillRule, PolyPath64, BooleanOpOut64 } = space.clipper;
    const tree = space.own(new PolyPath64());
    BooleanOpOut64(ClipType.Union, FillRule.NonZero, space.write(region), space.write([]), tree);
    return space.readTree(tree);
  });
}

/** In square nanometres, for a region whose rings do not overlap. */
export function regionArea(region: Region): number {
  return region.reduce((sum, ring) => sum + ringArea(ring), 0);
}

function combine(kind: "Union" | "Difference" | "Intersection", a: Region, b: Region): Region {
  return withClipper((space) => {
    const { ClipType, FillRule, BooleanOp64 } = space.clipper;
    return space.read(
      BooleanOp64(ClipType[kind], FillRule.NonZero, space.write(a), space.write(b)),
    );
  });
}

function shapeRegion(shape: Shape, approximation: Required<Approximation>): Region {
  if (shape.kind === "polygon") return polygonRegion(shape, approximation);
  if (shape.width <= 0) return [];
  if (shape.kind === "arc") return arcRegion(shape, approximation);
  const [start, end] = shape.kind === "dot" ? [shape.at, shape.at] : [shape.start, shape.end];
  return [stadium(start, end, shape.width / 2, approximation)];
}

function polygonRegion(shape: Polygon, { side, tolerance }: Required<Approximation>): Region {
  const core = evenOdd(ringsOf(shape));
  if (shape.width <= 0) return core;
  // Clipper rounds a corner's number of steps up, so its chords stay within the tolerance.
  const radius = shape.width / 2 + (side === "outside" ? tolerance / 2 + 1 : -1);
  if (core.length > 0) return offset(core, radius, { tolerance: tolerance / 2 });
  return stroke([...shape.outline, ...shape.outline.slice(0, 1)], radius, tolerance / 2);
}

function arcRegion(arc: Arc, { side, tolerance }: Required<Approximation>): Region {
  const step = tolerance / 4;
  const radius = arc.width / 2 + (side === "outside" ? 2 * step + 2 : -step - 2);
  return radius > 0 ? stroke(flattenArc(arc, step), radius, step) : [];
}

function stroke(chain: readonly Point[], radius: Length, tolerance: Length): Region {
  return withClipper((space) => {
    const { JoinType, EndType, InflatePaths64 } = space.clipper;
    const path = space.write([chain]);
    return space.read(InflatePaths64(path, radius, JoinType.Round, EndType.Round, 0, tolerance));
  });
}

/** On the outside its sides touch the true curve, so that straight sides are exact either way. */
function stadium(
  start: Point,
  end: Point,
  radius: Length,
  { side, tolerance }: Required<Approximation>,
): Ring {
  const widestStep = 2 * Math.acos(radius / (radius + tolerance));
  const steps = 2 * Math.max(2, Math.ceil(Math.PI / 2 / widestStep));
  const step = Math.PI / steps;
  const outside = side === "outside";
  const reach = outside ? radius / Math.cos(step / 2) + 1 : radius - 1;
  const count = outside || samePoint(start, end) ? steps : steps + 1;
  const heading = Math.atan2(end.y - start.y, end.x - start.x) + (outside ? step / 2 : 0);
  const cap = (center: Point, from: number): Point[] =>
    Array.from({ length: count }, (_, index) => {
      const angle = from + index * step;
      return round({
        x: center.x + reach * Math.cos(angle),
        y: center.y + reach * Math.sin(angle),
      });
    });
  return [...cap(end, heading - Math.PI / 2), ...cap(start, heading + Math.PI / 2)];
}
