import { between, distance, type Point, round } from "../../../geometry/point.ts";
import type { Bench } from "../bench.ts";
import { ahead, direction, meeting } from "../compass.ts";
import type { Joint } from "../web/web.ts";
import type { Arm } from "./arm.ts";

/** How far along its first leg a joint may be nudged, in lanes. */
const NUDGES = [0.6, 1.2, 2.5];

/** Places worth trying for a joint. Some may come twice. */
export function spotsFor(bench: Bench, joint: Joint, arms: readonly Arm[]): Point[] {
  const spots = arms.flatMap((arm) => spotsOn(bench, joint, arm));
  arms.forEach((one, index) => {
    for (const other of arms.slice(index + 1)) {
      for (const a of one.targets.slice(0, 2)) {
        for (const b of other.targets.slice(0, 2)) addCrossings(spots, bench, a.at, b.at);
      }
    }
  });
  return spots;
}

/** An arm's corners, places along its first leg, and just outside the pad that it leads to. */
function spotsOn({ gauge }: Bench, { at, via }: Joint, { corners, targets, end }: Arm): Point[] {
  const next = corners[1] ?? at;
  const nudges = NUDGES.map((lanes) => lanes * gauge.lane).filter((by) => by < distance(at, next));
  const margin = (via?.diameter ?? gauge.trackWidth) / 2 + gauge.clearance;
  const doorsteps = corners.length <= 3 ? end.land?.doorstepsTowards(at, margin) : undefined;
  return [
    ...targets.map((target) => target.at),
    round(between(at, next)),
    ...nudges.map((by) => ahead(at, direction(at, next), by)),
    ...(doorsteps ?? []),
  ];
}

/** Where a heading through one point crosses a heading through another. */
function addCrossings(spots: Point[], { compass }: Bench, one: Point, other: Point): void {
  for (const a of compass.axes) {
    for (const b of compass.axes) {
      const spot = meeting(one, a, other, b);
      if (spot) spots.push(spot);
    }
  }
}
