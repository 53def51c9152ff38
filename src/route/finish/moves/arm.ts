import type { Point } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Bench } from "../bench.ts";
import { Fitter } from "../space/fitter.ts";
import { type End, OPEN_END } from "../taste.ts";
import {
  appendCorner,
  cornersOf,
  type Joint,
  leadFrom,
  type Run,
  type Stretch,
} from "../web/web.ts";

/** From a joint's new place, an arm finds back to one of its first so many corners. */
const REJOINED = 3;

/** A way to draw an arm from a new place. */
export interface Way {
  readonly corners: readonly Point[];
  readonly cost: Length;
  /** Null once it is known not to fit. */
  stretches?: readonly Stretch[] | null;
}

/** A run as seen from a joint that may move. */
export class Arm {
  readonly corners: readonly Point[];
  readonly end: End;
  readonly fitter: Fitter;
  /** The corners that it may find back to, and what the rest costs from each. */
  readonly targets: readonly { at: Point; index: number; rest: Length }[];

  constructor(
    private readonly bench: Bench,
    joint: Joint,
    readonly run: Run,
  ) {
    leadFrom(joint, run);
    const corners = cornersOf(run);
    const { taste } = bench;
    this.corners = corners;
    this.end = bench.endAt(run.to, run.layer, run);
    this.fitter = new Fitter(bench, run, [joint, ...joint.runs]);
    const first = Math.min(1, corners.length - 1);
    this.targets = corners.slice(first, first + REJOINED).map((at, offset) => {
      const index = first + offset;
      const turn = index < corners.length - 1 ? taste.corner : 0;
      return { at, index, rest: turn + taste.costOf(corners.slice(index), OPEN_END, OPEN_END) };
    });
  }

  cost(): Length {
    return this.bench.taste.costOf(this.corners, OPEN_END, this.end) + this.fitter.neckCost();
  }

  /** About the least that it would cost from a place. */
  estimate(spot: Point): Length {
    const { compass, taste } = this.bench;
    let least = Infinity;
    for (const { at, rest } of this.targets) {
      const turn = compass.isOnHeading(spot, at) ? 0 : taste.corner;
      least = Math.min(least, compass.way(spot, at) + turn + rest);
    }
    return least;
  }

  /** Those that cost less than a ceiling, the cheapest first. */
  waysFrom(spot: Point, start: End, ceiling: Length): Way[] {
    const { compass, taste } = this.bench;
    const ways: Way[] = [];
    for (const { at, index, rest } of this.targets) {
      if (compass.way(spot, at) + rest - taste.corner >= ceiling) continue;
      for (const middle of compass.doglegs(spot, at)) {
        const corners = [spot];
        for (const corner of middle.concat(this.corners.slice(index)))
          appendCorner(corners, corner);
        const cost = taste.costOf(corners, start, this.end);
        if (corners.length > 1 && cost < ceiling) ways.push({ corners, cost });
      }
    }
    return ways.sort((a, b) => a.cost - b.cost);
  }

  fit(way: Way): readonly Stretch[] | null {
    if (way.stretches === undefined) way.stretches = this.fitter.along(way.corners) ?? null;
    return way.stretches;
  }
}
