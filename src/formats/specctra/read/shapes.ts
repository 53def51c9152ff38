import { boxAround, boxCorners } from "../../../geometry/box.ts";
import {
  add,
  between,
  ORIGIN,
  type Point,
  rotate,
  round,
  samePoint,
  subtract,
  turn,
} from "../../../geometry/point.ts";
import { chainLines, dot, polygon, type Shape } from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";
import { type List, Malformed } from "../../sexpr/tree.ts";
import { lists, wordAt, words } from "./syntax.ts";
import { pointOf, type Scale, sizeOf } from "./units.ts";

/** What one of the file's shapes covers. Only a path has several pieces. */
export interface Drawn {
  /** As the file names it. */
  readonly layer: string;
  readonly shapes: readonly Shape[];
  readonly node: List;
}

type Reader = (node: List, numbers: readonly string[], scale: Scale) => Shape[];

const READERS: ReadonlyMap<string, Reader> = new Map([
  ["circle", readCircle],
  ["rect", readRect],
  ["polygon", readPolygon],
  ["path", readPath],
  ["polyline_path", readLines],
  ["qarc", readQuarterArc],
]);

/** The shapes that a list holds directly. */
export function shapesIn(holder: List | undefined, scale: Scale): Drawn[] {
  return lists(holder).flatMap((node) => {
    const read = READERS.get(node.name);
    if (!read) return [];
    const layer = wordAt(node, 0, "a layer");
    return { layer, shapes: read(node, words(node).slice(1), scale), node };
  });
}

export function shapeIn(holder: List, scale: Scale): Drawn {
  const [drawn] = shapesIn(holder, scale);
  if (!drawn) throw new Malformed(holder.line, `"(${holder.name}" lacks a shape`);
  return drawn;
}

function readCircle(node: List, [diameter, ...centre]: readonly string[], scale: Scale): Shape[] {
  const at = centre.length > 0 ? pointOf(node, centre, scale) : ORIGIN;
  return [dot(at, sizeOf(node, diameter, scale))];
}

function readRect(node: List, numbers: readonly string[], scale: Scale): Shape[] {
  const corners = [pointOf(node, numbers, scale), pointOf(node, numbers.slice(2), scale)];
  return [polygon(boxCorners(boxAround(corners)))];
}

function readPolygon(node: List, [pen, ...numbers]: readonly string[], scale: Scale): Shape[] {
  const width = sizeOf(node, pen, scale);
  const points = distinct(pointsOf(node, numbers, scale));
  const [first = ORIGIN] = points;
  const ring = samePoint(first, points.at(-1) ?? first) ? points.slice(0, -1) : points;
  return ring.length > 2 ? [polygon(ring, width)] : stroke(points, width);
}

function readPath(node: List, [pen, ...numbers]: readonly string[], scale: Scale): Shape[] {
  return stroke(distinct(pointsOf(node, numbers, scale)), sizeOf(node, pen, scale));
}

/** Freerouting's own path: endless lines through two points each, which turn where they cross. */
function readLines(node: List, [pen, ...numbers]: readonly string[], scale: Scale): Shape[] {
  const points = pointsOf(node, numbers, scale);
  const corners: Point[] = [];
  for (let index = 0; index + 3 < points.length; index += 2) {
    const [a = ORIGIN, b = ORIGIN, c = ORIGIN, d = ORIGIN] = points.slice(index, index + 4);
    const [before, after] = [turn(c, d, a), turn(c, d, b)];
    if (before !== after) corners.push(round(between(a, b, before / (before - after))));
  }
  return stroke(distinct(corners), sizeOf(node, pen, scale));
}

/** It runs anticlockwise from its start to its end, about its centre. */
function readQuarterArc(node: List, [pen, ...numbers]: readonly string[], scale: Scale): Shape[] {
  const [start, end, centre] = pointsOf(node, numbers, scale);
  if (!start || !end || !centre) throw new Malformed(node.line, '"(qarc" needs three points');
  const [from, to] = [subtract(start, centre), subtract(end, centre)];
  const sweep = ((Math.atan2(from.y, from.x) - Math.atan2(to.y, to.x)) * 180) / Math.PI;
  const mid = round(add(centre, rotate(from, ((sweep + 360) % 360 || 360) / 2)));
  return [{ kind: "arc", start, mid, end, width: sizeOf(node, pen, scale) }];
}

export function pointsOf(node: List, numbers: readonly string[], scale: Scale): Point[] {
  return Array.from({ length: Math.max(1, Math.ceil(numbers.length / 2)) }, (_, index) =>
    pointOf(node, [numbers[2 * index], numbers[2 * index + 1]], scale),
  );
}

function distinct(points: readonly Point[]): Point[] {
  return points.filter(
    (point, index) => index === 0 || !samePoint(point, points[index - 1] ?? point),
  );
}

function stroke(points: readonly Point[], width: Length): Shape[] {
  return points.length > 1 ? chainLines(points, width) : points.map((at) => dot(at, width));
}
