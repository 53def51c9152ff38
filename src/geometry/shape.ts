import { type ArcPoints, arcExtremes } from "./arc.ts";
import { type Box, boxAround, growBox, joinBoxes } from "./box.ts";
import type { Point } from "./point.ts";
import type { Length } from "./units.ts";

/** A closed chain of points. The last joins the first and does not repeat it. */
export type Ring = readonly Point[];

export interface Dot {
  readonly kind: "dot";
  readonly at: Point;
  readonly width: Length;
}

export interface Line {
  readonly kind: "line";
  readonly start: Point;
  readonly end: Point;
  readonly width: Length;
}

export interface Arc extends ArcPoints {
  readonly kind: "arc";
  readonly width: Length;
}

/** A filled area. Its outline may reach its holes by slits instead of listing them. */
export interface Polygon {
  readonly kind: "polygon";
  readonly outline: Ring;
  readonly holes?: readonly Ring[];
  readonly width: Length;
}

/**
 * Whatever a round pen of diameter `width` covers when it follows a core: a point, a line, an arc
 * or a filled polygon. So an oval pad is a line, and a rounded pad is a smaller, wide polygon.
 */
export type Shape = Dot | Line | Arc | Polygon;

export function dot(at: Point, width: Length = 0): Dot {
  return { kind: "dot", at, width };
}

export function line(start: Point, end: Point, width: Length = 0): Line {
  return { kind: "line", start, end, width };
}

export function polygon(outline: Ring, width: Length = 0): Polygon {
  return { kind: "polygon", outline, width };
}

/** The shape with a margin of `by` all round. A negative margin must not exceed half its width. */
export function grow<Kind extends Shape>(shape: Kind, by: Length): Kind {
  return { ...shape, width: shape.width + 2 * by };
}

export function ringsOf(shape: Polygon): readonly Ring[] {
  return [shape.outline, ...(shape.holes ?? [])];
}

/** A line from each point to the next. */
export function chainLines(chain: readonly Point[], width: Length = 0): Line[] {
  return chain.slice(1).map((end, index) => line(chain[index] ?? end, end, width));
}

export function ringEdges(ring: Ring, width: Length = 0): Line[] {
  return ring.map((start, index) => line(start, ring[(index + 1) % ring.length] ?? start, width));
}

/** Positive when the ring runs clockwise on the screen. */
export function ringArea(ring: Ring): number {
  const [origin] = ring;
  if (!origin) return 0;
  let doubled = 0;
  let previous = origin;
  for (const point of ring) {
    doubled += (previous.x - origin.x) * (point.y - origin.y);
    doubled -= (previous.y - origin.y) * (point.x - origin.x);
    previous = point;
  }
  return doubled / 2;
}

export function shapeBox(shape: Shape): Box {
  return growBox(boxAround(coreExtremes(shape)), shape.width / 2);
}

export function shapesBox(shapes: readonly Shape[]): Box {
  return joinBoxes(shapes.map(shapeBox));
}

export function mapShape(shape: Shape, move: (point: Point) => Point): Shape {
  switch (shape.kind) {
    case "dot":
      return { ...shape, at: move(shape.at) };
    case "line":
      return { ...shape, start: move(shape.start), end: move(shape.end) };
    case "arc":
      return { ...shape, start: move(shape.start), mid: move(shape.mid), end: move(shape.end) };
    case "polygon": {
      const outline = shape.outline.map(move);
      if (!shape.holes) return { ...shape, outline };
      return { ...shape, outline, holes: shape.holes.map((hole) => hole.map(move)) };
    }
  }
}

function coreExtremes(shape: Shape): readonly Point[] {
  switch (shape.kind) {
    case "dot":
      return [shape.at];
    case "line":
      return [shape.start, shape.end];
    case "arc":
      return arcExtremes(shape);
    case "polygon":
      return shape.outline;
  }
}
