import { distance, type Point } from "../../geometry/point.ts";
import type { Line } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { liesOn, type Path } from "./paths.ts";
import type { Corners } from "./request.ts";

/** What makes one way better than another. Costs are lengths. */
export interface Style {
  readonly corners: Corners;
  readonly width: Length;
  /** Where the track lay before. It leaves this only as far as it must. */
  readonly course: readonly Line[];
  /** The surcharge on length that is laid off that course. */
  readonly straying: number;
}

/** By eighths of a full turn: what a corner costs, in blunt corners. */
const TURN_COSTS = [0, 1, 3, 12, 40];
const SQUARE_TURN_COSTS = [0, 1, 1, 12, 40];
const LEAST_CORNER_COST: Length = mm(0.25);

/** `before` and `after` are the track's points next to the path's ends, if it goes on there. */
export function costOf(path: Path, style: Style, before?: Point, after?: Point): Length {
  let cost = 0;
  let previous = before;
  for (let index = 1; index < path.length; index++) {
    const [start, end] = [path[index - 1] as Point, path[index] as Point];
    cost += segmentCost(start, end, style);
    if (previous) cost += cornerCost(previous, start, end, style);
    previous = start;
  }
  const last = path.at(-1);
  return previous && last && after ? cost + cornerCost(previous, last, after, style) : cost;
}

function segmentCost(start: Point, end: Point, { course, width, straying }: Style): Length {
  const length = distance(start, end);
  const keepsCourse = course.some((old) => liesOn(start, old) && liesOn(end, old));
  // A segment that is shorter than it is wide shows as a nick.
  const nick = Math.max(0, width - length);
  return (keepsCourse ? length : length * (1 + straying)) + nick;
}

function cornerCost(before: Point, at: Point, after: Point, { corners, width }: Style): Length {
  const along = (at.x - before.x) * (after.x - at.x) + (at.y - before.y) * (after.y - at.y);
  const cosine = along / (distance(before, at) * distance(at, after));
  if (!(cosine < 0.99999)) return 0;
  const eighths = Math.max(1, Math.round(Math.acos(Math.max(-1, cosine)) / (Math.PI / 4)));
  const costs = corners === "90" ? SQUARE_TURN_COSTS : TURN_COSTS;
  return (costs[eighths] ?? 0) * Math.max(width, LEAST_CORNER_COST);
}
