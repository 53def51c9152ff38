import type { Copper } from "../../board/copper.ts";
import { distance, type Point } from "../../geometry/point.ts";
import { polygonHolds } from "../../geometry/polygon-edges.ts";
import { chainLines, type Line, line, polygon } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import type { Obstacle } from "./obstacles.ts";
import { advance, isOctilinear, type Path, pathLength } from "./paths.ts";
import { Search } from "./search.ts";
import { freeLength, type Space } from "./space.ts";
import { type Strand, spliced, surroundings } from "./strands.ts";
import type { Style } from "./style.ts";

/** Room for a pushed track to swing out at 45 degrees. */
const RUN_UP: Length = mm(5);

/** High, so that a pushed track disturbs few others. Tidying may smooth it where there is room. */
const STRAYING = 0.4;

export type IsPusher = (item: Copper) => boolean;

/** What holds for all that one edit pushes. */
export interface Thrust {
  /** Where the push comes from. A track gives way ahead of it, and never jumps to behind it. */
  readonly behind?: Point;
  /** A pushed track grows by this at most. */
  readonly slack: Length;
}

export interface Pressure extends Thrust {
  readonly isPusher: IsPusher;
  /** Where the strand must now begin, since its joint has moved. */
  readonly start?: Point;
}

/** A track that had only 45-degree angles keeps them. */
export function styleOf(course: readonly Line[], width: Length): Style {
  const isRegular = course.every(({ start, end }) => isOctilinear(start, end));
  return { corners: isRegular ? "45" : "any", width, course, straying: STRAYING };
}

export function isPushed(blockers: readonly Obstacle[], isPusher: IsPusher): boolean {
  return blockers.some(({ item }) => item && isPusher(item));
}

/** A strand's points, with a new way for all from the first segment that is pushed to the last. */
export function detour(
  space: Space,
  strand: Strand,
  { isPusher, behind, slack, start }: Pressure,
): Path | undefined {
  const { points, track } = strand;
  const segments = chainLines(points);
  const pushed = segments.map((each) => isPushed(space.blockers(each.start, each.end), isPusher));
  const first = start ? 0 : pushed.indexOf(true);
  const last = Math.max(pushed.lastIndexOf(true), start ? slackFor(points, start) : -1);
  const [opening, closing] = [segments[first], segments[last]];
  if (!opening || !closing) return undefined;
  const from = start ?? turnOff(space, opening, isPusher);
  const to = turnOff(space, line(closing.end, closing.start), isPusher);
  const { before, after } = surroundings(space.board, strand, first, last + 1);
  const way = new Search(space, {
    from,
    to,
    before: start ? undefined : from === opening.start ? before : opening.start,
    after: to === closing.end ? after : closing.end,
    style: styleOf(segments.slice(first, last + 1), track.width),
    longest: pathLength([from, ...points.slice(first + 1, last + 1), to]) + slack,
    accepts: (path) =>
      !behind ||
      !polygonHolds(polygon([...path, ...points.slice(first, last + 2).reverse()]), behind),
  }).run();
  return way && spliced(points, first, last + 1, [start ?? opening.start, ...way, closing.end]);
}

/**
 * The last of the segments that must give, so that a strand can follow its start without a spike.
 */
function slackFor(points: Path, start: Point): number {
  const shift = distance(points[0] ?? start, start);
  const far = points.findIndex((point, index) => index > 0 && distance(point, start) > 1.5 * shift);
  return (far < 0 ? points.length - 1 : far) - 1;
}

/**
 * Where the new way may leave a segment: a run-up before the pusher. If the segment broke a rule
 * already, it stays as it is right up to the pusher, so that the old fault is not in the way.
 */
function turnOff(space: Space, segment: Line, isPusher: IsPusher): Point {
  const { start, end } = segment;
  const blockers = space.blockers(start, end);
  const pushers = blockers.filter((obstacle) => isPushed([obstacle], isPusher));
  const free = Math.min(distance(start, end), ...pushers.map((each) => freeLength(each, segment)));
  const kept = pushers.length === blockers.length ? free - RUN_UP : free;
  return kept > 0 ? advance(start, end, kept) : start;
}
