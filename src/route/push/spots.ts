import FlatQueue from "flatqueue";
import { between, distance, nearestOnLine, type Point, round, turn } from "../../geometry/point.ts";
import { type Line, ringEdges } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import type { Obstacle } from "./obstacles.ts";
import type { Space } from "./space.ts";

const MOST_TESTS = 40;

/** Free places near a point that is not free, the nearest first, and at least `apart` apart. */
export function* freeSpots(space: Space, origin: Point, apart: Length): Generator<Point> {
  const queue = new FlatQueue<Point>();
  const known: Obstacle[] = [];
  const sides: Line[] = [];
  const offer = (spot: Point | undefined): void => {
    if (spot) queue.push(round(spot), distance(origin, spot));
  };
  const learn = (obstacle: Obstacle): void => {
    if (known.some((other) => other.shape === obstacle.shape && other.margin === obstacle.margin))
      return;
    known.push(obstacle);
    const own = ringEdges(obstacle.hull());
    for (const side of own) {
      offer(nearestOnLine(origin, side.start, side.end));
      for (const other of sides) offer(crossing(side, other));
    }
    sides.push(...own);
  };
  const given: Point[] = [];
  for (const obstacle of space.blockers(origin)) learn(obstacle);
  for (let tests = 0; tests < MOST_TESTS; ) {
    const spot = queue.pop();
    if (!spot) return;
    if (given.some((other) => distance(other, spot) < apart)) continue;
    tests++;
    const blockers = space.blockers(spot);
    for (const obstacle of blockers) learn(obstacle);
    if (blockers.length > 0) continue;
    given.push(spot);
    yield spot;
  }
}

function crossing(a: Line, b: Line): Point | undefined {
  const [start, end] = [turn(b.start, b.end, a.start), turn(b.start, b.end, a.end)];
  if (start * end >= 0 || turn(a.start, a.end, b.start) * turn(a.start, a.end, b.end) >= 0) {
    return undefined;
  }
  return between(a.start, a.end, start / (start - end));
}
