import type { Copper } from "../../../board/copper.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Point } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Stroke } from "../../bins.ts";
import type { Joint, Run } from "../web/web.ts";

/** What can be moved. */
export type Movable = Run | Joint;

/** What some strokes have in common. */
export interface Source {
  /** None for what no net may touch. */
  readonly net?: NetName;
  readonly fixed?: Copper;
  readonly movable?: Movable;
  /** The space that a track must keep from it, for each gauge of the job. */
  readonly clearances: readonly Length[];
}

/** A track, a via, or an edge of something larger, on one layer. */
export class Obstacle implements Stroke {
  /** With the greatest clearance. */
  readonly radius: Length;
  seenBy = 0;

  constructor(
    readonly start: Point,
    readonly end: Point,
    readonly halfWidth: Length,
    readonly layer: number,
    readonly source: Source,
  ) {
    this.radius = halfWidth + Math.max(...source.clearances);
  }

  /** How far the edge of a track must stay from its centre line. */
  reach(gauge: number): Length {
    return this.halfWidth + (this.source.clearances[gauge] as Length);
  }

  /** The multiples of a step between which a line from `origin` is within a radius, if ever. */
  crossedBy(origin: Point, step: Point, radius: Length): [number, number] | undefined {
    const spans = [
      throughDisc(origin, step, this.start, radius),
      throughDisc(origin, step, this.end, radius),
      this.throughBand(origin, step, radius),
    ];
    let [first, last] = [Infinity, -Infinity];
    for (const span of spans) {
      if (!span) continue;
      first = Math.min(first, span[0]);
      last = Math.max(last, span[1]);
    }
    return first < last ? [first, last] : undefined;
  }

  private throughBand(origin: Point, step: Point, radius: Length): [number, number] | undefined {
    const { start, end } = this;
    const length = Math.hypot(end.x - start.x, end.y - start.y);
    if (length === 0) return undefined;
    const [x, y] = [(end.x - start.x) / length, (end.y - start.y) / length];
    const [fromX, fromY] = [origin.x - start.x, origin.y - start.y];
    const along = within(fromX * x + fromY * y, step.x * x + step.y * y, 0, length);
    const across = within(fromY * x - fromX * y, step.y * x - step.x * y, -radius, radius);
    const [first, last] = [Math.max(along[0], across[0]), Math.min(along[1], across[1])];
    return first < last ? [first, last] : undefined;
  }
}

function throughDisc(
  origin: Point,
  step: Point,
  center: Point,
  radius: Length,
): [number, number] | undefined {
  const [x, y] = [center.x - origin.x, center.y - origin.y];
  const squared = step.x * step.x + step.y * step.y;
  const nearest = (x * step.x + y * step.y) / squared;
  const spare = (radius * radius - (x * step.y - y * step.x) ** 2 / squared) / squared;
  return spare > 0 ? [nearest - Math.sqrt(spare), nearest + Math.sqrt(spare)] : undefined;
}

/** When a figure that changes at a steady rate is between two bounds. */
function within(now: number, rate: number, low: number, high: number): [number, number] {
  if (rate === 0) return now > low && now < high ? [-Infinity, Infinity] : [Infinity, -Infinity];
  const [one, other] = [(low - now) / rate, (high - now) / rate];
  return [Math.min(one, other), Math.max(one, other)];
}
