import { memoWith } from "../../geometry/memo.ts";
import { distance, type Point } from "../../geometry/point.ts";
import { allEdges, edgesNear } from "../../geometry/polygon-edges.ts";
import type { Line, Polygon } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import type { Convex } from "./hull.ts";

/** A stretch of a level line. */
export interface Span {
  readonly from: Length;
  readonly to: Length;
}

/** The two sides of a slit in a pour's outline lie this near, and are no gap. */
const SLIT: Length = 10;

/** A pour's copper on level lines `pitch` apart. Each is worked out when it is first asked for. */
export const rowsOf = memoWith((shape: Polygon, pitch: Length) => {
  const known = new Map<number, readonly Span[]>();
  return (row: number): readonly Span[] => {
    const spans = known.get(row) ?? spansAt(shape, row * pitch);
    known.set(row, spans);
    return spans;
  };
});

/** Where a level line crosses a shape and a margin round it. */
export function spanAt(shape: Convex, margin: Length, y: Length): Span | undefined {
  const radius = shape.width / 2 + margin;
  const cores =
    shape.kind === "polygon"
      ? allEdges(shape)
      : [shape.kind === "dot" ? { start: shape.at, end: shape.at } : shape];
  const crossings = cores.flatMap((core) => rimCrossings(core, radius, y));
  return crossings.length > 0
    ? { from: Math.min(...crossings), to: Math.max(...crossings) }
    : undefined;
}

export function overlap(a: Span, b: Span): boolean {
  return a.from < b.to && b.from < a.to;
}

/** In order, and with those that meet made one. */
export function merged(spans: readonly Span[]): Span[] {
  const whole: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const last = whole.at(-1);
    if (!last || span.from > last.to + SLIT) whole.push(span);
    else if (span.to > last.to) whole[whole.length - 1] = { from: last.from, to: span.to };
  }
  return whole;
}

/** `cuts` must be in order. */
export function without(span: Span, cuts: readonly Span[]): Span[] {
  const left: Span[] = [];
  let { from } = span;
  for (const cut of cuts.filter((each) => overlap(each, span))) {
    if (cut.from > from) left.push({ from, to: cut.from });
    from = cut.to;
  }
  return from < span.to ? [...left, { from, to: span.to }] : left;
}

function spansAt(shape: Polygon, y: Length): Span[] {
  const radius = shape.width / 2;
  const band = { minX: -Infinity, maxX: Infinity, minY: y - radius, maxY: y + radius };
  const edges = edgesNear(shape, () => band);
  const crossings: Length[] = [];
  for (const { start, end } of edges) {
    const x = crossingAt(start, end, y);
    if (x !== undefined) crossings.push(x);
  }
  const sorted = Float64Array.from(crossings).sort();
  const spans = radius > 0 ? edges.flatMap((edge) => spanAt(edge, radius, y) ?? []) : [];
  for (let index = 1; index < sorted.length; index += 2) {
    spans.push({ from: sorted[index - 1] as Length, to: sorted[index] as Length });
  }
  return merged(spans);
}

function rimCrossings(
  { start, end }: Pick<Line, "start" | "end">,
  radius: Length,
  y: Length,
): Length[] {
  const caps = [start, end].flatMap((center) => {
    const half = Math.sqrt(radius ** 2 - (y - center.y) ** 2);
    return half >= 0 ? [center.x - half, center.x + half] : [];
  });
  const length = distance(start, end);
  const sides = (length > 0 ? [radius / length, -radius / length] : []).flatMap((share) => {
    const beside = (point: Point): Point => ({
      x: point.x + share * (end.y - start.y),
      y: point.y - share * (end.x - start.x),
    });
    return crossingAt(beside(start), beside(end), y) ?? [];
  });
  return [...caps, ...sides];
}

function crossingAt(start: Point, end: Point, y: Length): Length | undefined {
  if (start.y > y === end.y > y) return undefined;
  return start.x + ((end.x - start.x) * (y - start.y)) / (end.y - start.y);
}
