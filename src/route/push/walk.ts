import { distance, type Point, samePoint } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { elbows, type Path } from "./paths.ts";
import type { LegRequest } from "./request.ts";
import { Search } from "./search.ts";
import { tightened } from "./shortcuts.ts";
import type { Space } from "./space.ts";
import { freeSpots } from "./spots.ts";
import type { Style } from "./style.ts";

/** How hard a way is looked for. */
export interface Patience {
  readonly tests: number;
  /** A way may be twice as long as the straight line, and this much more. */
  readonly detour: Length;
}

/**
 * Of the free places beside an obstacle, those up to this much further than the nearest compete.
 */
const NEARLY_AS_NEAR = 1.5;

/** The elbows of a leg, the one that the user asks for first. */
export function plainWays({ from, to, corners, diagonalFirst }: LegRequest): Path[] {
  const ways = elbows(from, to, corners);
  return diagonalFirst ? ways.reverse() : ways;
}

/** A free elbow, or else as much as is free of the one that the user asks for. */
export function straightOn(space: Space, request: LegRequest): Path {
  const ways = plainWays(request);
  return ways.find((way) => !space.blocker(way)) ?? space.freePart(ways[0] ?? [request.from]);
}

/** A short way round all obstacles, to the leg's end or as near to it as can be. */
export function walkRound(
  spaceFor: (tests: number) => Space,
  { tests, detour }: Patience,
  request: LegRequest,
): Path {
  const { from, corners, width } = request;
  const space = spaceFor(tests);
  const plain = plainWays(request).find((way) => !space.blocker(way));
  if (plain) return plain;
  if (space.blockers(from).length > 0) return [from];
  const to = freeGoal(space, request);
  const style: Style = { corners, width, course: [], straying: 0 };
  const longest = 2 * distance(from, to) + detour;
  const search = new Search(space, { from, to, style, longest });
  return tightened(spaceFor(tests / 2), search.run() ?? search.nearestMiss(), { style });
}

export function arrives(path: Path, { from, to }: LegRequest): boolean {
  return samePoint(path.at(-1) ?? from, to);
}

/** When the end lies in an obstacle, a place beside that, rather on the near side than the far. */
function freeGoal(space: Space, { from, to, width }: LegRequest): Point {
  const rating = (spot: Point): Length => 2 * distance(spot, to) + distance(spot, from);
  const spots: Point[] = [];
  for (const spot of freeSpots(space, to, width)) {
    if (distance(spot, to) > NEARLY_AS_NEAR * distance(spots[0] ?? spot, to)) break;
    spots.push(spot);
  }
  return spots.sort((a, b) => rating(a) - rating(b))[0] ?? to;
}
