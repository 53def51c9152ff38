import { ARC_TOLERANCE, type ArcPoints, flattenArc } from "./arc.ts";
import { boxAround, boxCorners } from "./box.ts";
import { add, between, distance, type Point, round, scale, subtract } from "./point.ts";
import { chainLines, dot, line, polygon, type Ring, type Shape } from "./shape.ts";
import type { Length } from "./units.ts";

/** A corner of a contour. With `mid`, the edge to the next corner is an arc through that point. */
export interface Corner extends Point {
  readonly mid?: Point;
}

export type Contour = readonly Corner[];

interface Ends {
  readonly start: Point;
  readonly end: Point;
}

/** What a person draws. It becomes one or more shapes. */
export type Form =
  | ({ readonly kind: "line" } & Ends)
  | ({ readonly kind: "arc" } & ArcPoints)
  | { readonly kind: "circle"; readonly center: Point; readonly end: Point }
  | ({ readonly kind: "rect"; readonly cornerRadius?: Length } & Ends)
  | { readonly kind: "polygon"; readonly corners: Contour }
  | ({ readonly kind: "curve"; readonly control1: Point; readonly control2: Point } & Ends);

export interface Sketch {
  readonly form: Form;
  readonly width: Length;
  readonly filled?: boolean;
}

export function sketchShapes({ form, width, filled }: Sketch): Shape[] {
  switch (form.kind) {
    case "line":
    case "arc":
      return [{ ...form, width }];
    case "circle": {
      const diameter = Math.round(2 * distance(form.center, form.end));
      if (filled) return [dot(form.center, diameter + width)];
      const mid = subtract(scale(form.center, 2), form.end);
      return [{ kind: "arc", start: form.end, mid, end: form.end, width }];
    }
    case "rect":
    case "polygon": {
      const contour = form.kind === "rect" ? rectContour(form) : form.corners;
      return filled ? [polygon(flattenContour(contour), width)] : contourEdges(contour, width);
    }
    case "curve": {
      const chain = flattenCurve([form.start, form.control1, form.control2, form.end]);
      return chainLines(chain, width);
    }
  }
}

/** Moves every point of a form. A rectangle that ends up askew becomes a polygon. */
export function mapForm(form: Form, move: (point: Point) => Point): Form {
  switch (form.kind) {
    case "line":
      return { ...form, start: move(form.start), end: move(form.end) };
    case "arc":
      return { ...form, start: move(form.start), mid: move(form.mid), end: move(form.end) };
    case "circle":
      return { ...form, center: move(form.center), end: move(form.end) };
    case "rect": {
      const start = move(form.start);
      const along = move(add(form.start, { x: 100_000_000, y: 0 }));
      if (start.x === along.x || start.y === along.y)
        return { ...form, start, end: move(form.end) };
      return { kind: "polygon", corners: mapContour(rectContour(form), move) };
    }
    case "polygon":
      return { ...form, corners: mapContour(form.corners, move) };
    case "curve": {
      const controls = { control1: move(form.control1), control2: move(form.control2) };
      return { ...form, ...controls, start: move(form.start), end: move(form.end) };
    }
  }
}

export function mapContour(contour: Contour, move: (point: Point) => Point): Contour {
  return contour.map(({ x, y, mid }) =>
    mid ? { ...move({ x, y }), mid: move(mid) } : move({ x, y }),
  );
}

export function contourEdges(contour: Contour, width: Length = 0): Shape[] {
  return contour.map((corner, index): Shape => {
    const next = contour[(index + 1) % contour.length] ?? corner;
    const start = { x: corner.x, y: corner.y };
    const end = { x: next.x, y: next.y };
    return corner.mid
      ? { kind: "arc", start, mid: corner.mid, end, width }
      : line(start, end, width);
  });
}

export function flattenContour(contour: Contour, tolerance: Length = ARC_TOLERANCE): Ring {
  return contour.flatMap(({ x, y, mid }, index) => {
    const end = contour[(index + 1) % contour.length];
    return mid && end
      ? flattenArc({ start: { x, y }, mid, end }, tolerance).slice(0, -1)
      : { x, y };
  });
}

/** The three points of the quarter circle that rounds `corner`, between its two neighbours. */
export function roundedCorner(
  before: Point,
  corner: Point,
  after: Point,
  radius: Length,
): Corner[] {
  const start = between(corner, before, radius / distance(corner, before));
  const end = between(corner, after, radius / distance(corner, after));
  const center = subtract(add(start, end), corner);
  const mid = between(center, corner, Math.SQRT1_2);
  return [{ ...round(start), mid: round(mid) }, round(end)];
}

export function rectContour(rect: Ends & { readonly cornerRadius?: Length }): Contour {
  const box = boxAround([rect.start, rect.end]);
  const corners = boxCorners(box);
  const shortSide = Math.min(box.maxX - box.minX, box.maxY - box.minY);
  const radius = Math.min(rect.cornerRadius ?? 0, shortSide / 2);
  if (radius <= 0) return corners;
  return corners.flatMap((corner, index) =>
    roundedCorner(
      corners.at(index - 1) ?? corner,
      corner,
      corners[(index + 1) % 4] ?? corner,
      radius,
    ),
  );
}

function flattenCurve([p0, p1, p2, p3]: readonly [Point, Point, Point, Point]): Point[] {
  const bend = 2 * Math.max(distance(between(p0, p2), p1), distance(between(p1, p3), p2));
  const steps = Math.max(1, Math.ceil(Math.sqrt((0.75 * bend) / ARC_TOLERANCE)));
  return Array.from({ length: steps + 1 }, (_, step) => {
    const along = step / steps;
    const middle = between(p1, p2, along);
    const early = between(between(p0, p1, along), middle, along);
    const late = between(middle, between(p2, p3, along), along);
    return round(between(early, late, along));
  });
}
