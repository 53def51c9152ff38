import { flattenArc } from "../../geometry/arc.ts";
import type { Box } from "../../geometry/box.ts";
import { distance, type Point, turn } from "../../geometry/point.ts";
import { type Polygon, ringsOf, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import type { Ink } from "./inks.ts";
import type { Raster, Spans } from "./raster.ts";
import { rimAround } from "./rim.ts";
import { spansOf } from "./spans.ts";

/** Which part of the board a raster shows. */
export interface Projection {
  readonly box: Box;
  /** Nanometres to a dot. */
  readonly scale: number;
  readonly mirrored?: boolean;
}

export interface Pen {
  /** Dots taken off the width, so that neighbours stay apart at a coarse scale. */
  readonly slim?: number;
  /** Sets only each so-manyth dot of a thin line. */
  readonly every?: number;
  /** Draws only the edge, this many nanometres outside the shape. */
  readonly rim?: Length;
}

/** Below this radius in dots, a line is drawn one dot wide. */
const HAIRLINE = 0.8;

export function project({ box, scale, mirrored }: Projection, { x, y }: Point): Point {
  return { x: (mirrored ? box.maxX - x : x - box.minX) / scale, y: (y - box.minY) / scale };
}

export function unproject({ box, scale, mirrored }: Projection, { x, y }: Point): Point {
  return { x: mirrored ? box.maxX - x * scale : box.minX + x * scale, y: box.minY + y * scale };
}

/** Draws shapes on a raster. Nothing is ever too small to show. */
export class Painter {
  readonly projection: Projection;

  constructor(
    readonly raster: Raster,
    { box, scale, mirrored }: Projection,
  ) {
    this.projection = { box, scale, mirrored };
  }

  paint(shapes: readonly Shape[], ink: Ink, pen: Pen = {}): void {
    for (const shape of shapes) {
      const radius = (shape.width / this.projection.scale - (pen.slim ?? 0)) / 2;
      if (pen.rim !== undefined) this.paintRim(shape, pen.rim, ink, pen.every);
      else if (shape.kind === "polygon") this.paintPolygon(shape, radius, ink);
      else this.paintChain(this.chainOf(shape), radius, ink, pen.every);
    }
  }

  private paintRim(shape: Shape, beyond: Length, ink: Ink, every?: number): void {
    const radius = (shape.width / 2 + beyond) / this.projection.scale;
    const isArea = shape.kind === "polygon";
    const chain = isArea ? this.inDots(shape.outline) : this.chainOf(shape);
    const ring = isArea ? chain : [...chain, ...chain.toReversed()];
    // The line is drawn half a dot inside the edge, where the filled shape has its last dots.
    const rim = radius < 1.5 * HAIRLINE ? ring : rimAround(ring, radius - 0.5);
    this.paintChain([...rim, ...rim.slice(0, 1)], 0, ink, every);
  }

  private chainOf(shape: Exclude<Shape, Polygon>): Point[] {
    if (shape.kind === "dot") return this.inDots([shape.at, shape.at]);
    if (shape.kind === "line") return this.inDots([shape.start, shape.end]);
    return this.inDots(flattenArc(shape, this.projection.scale / 4));
  }

  private inDots(points: readonly Point[]): Point[] {
    return points.map((point) => project(this.projection, point));
  }

  private paintChain(chain: readonly Point[], radius: number, ink: Ink, every = 1): void {
    let previous: Point | undefined;
    for (const point of chain) {
      if (previous && radius < HAIRLINE) this.raster.hairline(previous, point, ink, every);
      else if (previous) this.raster.stroke(previous, point, radius, ink);
      previous = point;
    }
  }

  private paintPolygon(shape: Polygon, radius: number, ink: Ink): void {
    const quad =
      shape.outline.length === 4 && !shape.holes ? this.inDots(shape.outline) : undefined;
    if (quad && isConvex(quad)) this.raster.fillConvex(quad, ink);
    else this.raster.fill(this.spansOf(shape), ink);
    for (const ring of radius >= HAIRLINE / 2 ? ringsOf(shape) : []) {
      this.paintChain(this.inDots([...ring, ...ring.slice(0, 1)]), radius, ink);
    }
    if (quad) this.paintSpine(quad, ink);
  }

  private spansOf(shape: Polygon): Spans {
    const { box, scale, mirrored } = this.projection;
    const [left, across] = mirrored ? [box.maxX, -scale] : [box.minX, scale];
    return spansOf(shape, left, box.minY, across, scale, this.raster.height);
  }

  /** A pad thinner than a dot may cover no dot's centre, so its long axis is drawn too. */
  private paintSpine([a, b, c, d]: readonly Point[], ink: Ink): void {
    if (!a || !b || !c || !d) return;
    const [first, second] = [distance(a, b), distance(b, c)];
    if (Math.min(first, second) > 1) return;
    const middle = (one: Point, other: Point): Point => ({
      x: (one.x + other.x) / 2,
      y: (one.y + other.y) / 2,
    });
    if (first < second) this.raster.hairline(middle(a, b), middle(c, d), ink);
    else this.raster.hairline(middle(b, c), middle(d, a), ink);
  }
}

/** Its diagonals cross. */
function isConvex([a, b, c, d]: readonly Point[]): boolean {
  if (!a || !b || !c || !d) return false;
  return turn(a, c, b) * turn(a, c, d) < 0 && turn(b, d, a) * turn(b, d, c) < 0;
}
