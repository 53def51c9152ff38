import { ARC_TOLERANCE, flattenArc } from "../../geometry/arc.ts";
import { memo } from "../../geometry/memo.ts";
import { distance, ORIGIN, type Point, round, subtract, turn } from "../../geometry/point.ts";
import { allEdges } from "../../geometry/polygon-edges.ts";
import {
  type Arc,
  chainLines,
  type Dot,
  type Line,
  type Polygon,
  type Ring,
  type Shape,
} from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { isOctilinear } from "./paths.ts";

/** A shape without hollows, so that a way round it is a way round its hull. */
export type Convex = Dot | Line | Polygon;

const AXES: readonly Point[] = [
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
];

const COMPASS: readonly Point[] = AXES.flatMap(({ x, y }) => [
  { x: x + y, y: y - x },
  { x, y },
]);

/** Rounding may put a point of a hull's side this far inside it. */
const ROUNDING: Length = 4;

/** A polygon with more corners is as good as round, and its own edges do not shape its hull. */
const FEW_CORNERS = 8;

/** Few chords make few corners in the way round an arc. */
const CHORD_ERROR: Length = 10 * ARC_TOLERANCE;

/** An arc becomes chords that cover it, and a polygon with hollows only its edges. */
export function convexPieces(shape: Shape): readonly Convex[] {
  return shape.kind === "dot" || shape.kind === "line" ? [shape] : takenApart(shape);
}

const takenApart = memo((shape: Arc | Polygon): readonly Convex[] => {
  if (shape.kind === "arc") {
    return chainLines(flattenArc(shape, CHORD_ERROR), shape.width + 2 * CHORD_ERROR);
  }
  return isConvex(shape)
    ? [shape]
    : allEdges(shape).map((edge) => ({ ...edge, width: shape.width }));
});

/**
 * A ring at least `margin` from the shape, clockwise on the screen. Its sides run at multiples of
 * 45 degrees and along the shape's own, or with `square` only along the axes.
 */
export function hullOf(shape: Convex, margin: Length, square: boolean): Ring {
  const core = coreOf(shape);
  const sides = (square ? AXES : normalsOf(core)).map((normal) => {
    let furthest = -Infinity;
    for (const { x, y } of core) furthest = Math.max(furthest, x * normal.x + y * normal.y);
    const beyond = (shape.width / 2 + margin) * distance(ORIGIN, normal);
    return { x: normal.x, y: normal.y, offset: Math.ceil(furthest + beyond) };
  });
  const corners = sides.map((side, index) => {
    const next = sides[(index + 1) % sides.length] ?? side;
    const skew = side.x * next.y - side.y * next.x;
    return round({
      x: (side.offset * next.y - next.offset * side.y) / skew,
      y: (next.offset * side.x - side.offset * next.x) / skew,
    });
  });
  return corners.filter(
    (corner, index) => distance(corner, corners.at(index - 1) ?? corner) > ROUNDING,
  );
}

/** Which way a path goes round an obstacle: 1 is clockwise on the screen. */
export type Hand = 1 | -1;

/** The corner at which a way from `eye` grazes a hull, to go round it by one hand. */
export function grazedCorner(hull: Ring, eye: Point, hand: Hand): Point | undefined {
  const depths = hull.map((corner, index) => {
    const previous = hull.at(index - 1) ?? corner;
    return turn(previous, corner, eye) / distance(previous, corner);
  });
  // Copper may lie a little inside a hull, at its corners. It then faces the nearest sides.
  const level = Math.max(0, Math.min(...depths)) + ROUNDING;
  const faces = (side: number): boolean => (depths[side % hull.length] ?? Infinity) <= level;
  return hull.find((_, index) => {
    const [comesFacing, goesFacing] = [faces(index), faces(index + 1)];
    return comesFacing !== goesFacing && comesFacing === (hand === 1);
  });
}

function coreOf(shape: Convex): readonly Point[] {
  if (shape.kind === "polygon") return shape.outline;
  return shape.kind === "dot" ? [shape.at] : [shape.start, shape.end];
}

/** Clockwise, and no two of them nearly alike. */
function normalsOf(core: readonly Point[]): readonly Point[] {
  if (core.length > FEW_CORNERS) return COMPASS;
  const oblique = core.flatMap((corner, index) => {
    const previous = core.at(index - 1) ?? corner;
    if (isOctilinear(previous, corner)) return [];
    const { x, y } = subtract(corner, previous);
    const length = Math.hypot(x, y);
    return [1, -1].map((sign) => ({ x: (sign * y) / length, y: (-sign * x) / length }));
  });
  if (oblique.length === 0) return COMPASS;
  const normals = [...COMPASS];
  for (const normal of oblique) {
    if (normals.every((other) => differ(normal, other))) normals.push(normal);
  }
  return normals.sort((a, b) => Math.atan2(a.y, a.x) - Math.atan2(b.y, b.x));
}

function differ(a: Point, b: Point): boolean {
  return a.x * b.x + a.y * b.y <= 0 || Math.abs(a.x * b.y - a.y * b.x) > 1e-3;
}

function isConvex({ outline, holes }: Polygon): boolean {
  if (holes?.length || outline.length < 3) return false;
  const turns = outline.map((corner, index) =>
    turn(outline.at(index - 2) ?? corner, outline.at(index - 1) ?? corner, corner),
  );
  return turns.every((area) => area >= 0) || turns.every((area) => area <= 0);
}
