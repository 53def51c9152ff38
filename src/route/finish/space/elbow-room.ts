import { dotProduct } from "../../../board/track-edits/lines.ts";
import { add, type Point, scale } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Bench } from "../bench.ts";
import { direction } from "../compass.ts";
import { SLACK } from "./fitter.ts";
import type { Obstacle } from "./obstacle.ts";

/** A leg that moves sideways while its ends slide along its neighbours. */
export interface Glide {
  readonly from: Point;
  readonly to: Point;
  /** Of length 1, square to the leg. */
  readonly side: Point;
  /** How each end moves while the leg moves by 1 to that side. */
  readonly fromStep: Point;
  readonly toStep: Point;
}

export interface Room {
  readonly length: Length;
  readonly upTo?: Obstacle;
}

/** How far a leg can go, up to `most`, before another net or the board is in its way. */
export function roomFor(
  bench: Bench,
  glide: Glide,
  layer: number,
  width: Length,
  most: Length,
): Room {
  const { from, to, side, fromStep, toStep } = glide;
  const shift = scale(side, most / 2);
  let room: Room = { length: most };
  for (const obstacle of bench.space.near(
    layer,
    add(from, shift),
    add(to, shift),
    most + width / 2,
  )) {
    if (obstacle.source.net === bench.web.net) continue;
    const radius = obstacle.reach(bench.gaugeNumber) + width / 2 - 2 * SLACK;
    const [one, other] = [heightOf(obstacle.start, glide), heightOf(obstacle.end, glide)];
    if (Math.max(one, other) <= 0 || Math.min(one, other) - radius >= room.length) continue;
    const length = Math.min(
      untilHit(obstacle, from, fromStep, radius),
      untilHit(obstacle, to, toStep, radius),
      untilPassing(obstacle.start, one, glide, radius),
      untilPassing(obstacle.end, other, glide, radius),
    );
    if (length < room.length) room = { length, upTo: obstacle };
  }
  return room;
}

function heightOf({ x, y }: Point, { from, side }: Glide): Length {
  return (x - from.x) * side.x + (y - from.y) * side.y;
}

function untilHit(obstacle: Obstacle, origin: Point, step: Point, radius: Length): Length {
  const span = obstacle.crossedBy(origin, step, radius);
  return span && span[1] > 0 ? Math.max(0, span[0]) : Infinity;
}

/** When the body of the leg, between its ends, comes within a radius of a point. */
function untilPassing(point: Point, height: Length, glide: Glide, radius: Length): Length {
  if (height <= 0) return Infinity;
  const { from, to, fromStep, toStep } = glide;
  const moved = Math.max(0, height - radius);
  const along = direction(from, to);
  const place = dotProduct(point, along);
  const first = dotProduct(from, along) + moved * dotProduct(fromStep, along);
  const last = dotProduct(to, along) + moved * dotProduct(toStep, along);
  return place >= first && place <= last ? moved : Infinity;
}
