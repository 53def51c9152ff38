import { distance, type Point, samePoint, subtract } from "../../../geometry/point.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { squaredBetweenLines } from "../../lines.ts";
import type { Bench } from "../bench.ts";
import { liesOn, narrowestOf, type Run, reversed, type Stretch } from "../web/web.ts";
import { necked, type Pinch } from "./necks.ts";
import type { Movable, Obstacle } from "./obstacle.ts";

/** A space may fall short by this much for rounding, which is well within what the checker allows. */
export const SLACK: Length = 150;

/** The width of a widened neck is a multiple of this. */
const WIDTH_STEP: Length = mm(0.005);

/** What a length of neck costs beyond itself, as a share of it. */
const NECK_SHARE = 2;

/** Finds the tracks for another way of drawing a run, if they fit. */
export class Fitter {
  readonly full: Length;

  constructor(
    private readonly bench: Bench,
    private readonly run: Run,
    /** What moves along with it, and so is no obstacle. */
    private readonly company: readonly Movable[] = [run],
    private readonly layer = run.layer,
  ) {
    this.full = bench.fullWidthOf(run);
  }

  /** Legs at either end that are as they were keep their tracks. */
  along(points: readonly Point[]): Stretch[] | undefined {
    const old = this.run.stretches;
    const isInPlace = this.layer === this.run.layer;
    const head = isInPlace ? kept(old, points) : NOTHING_KEPT;
    const rest = old.slice(head.stretches);
    const tail = isInPlace ? keptAtEnd(rest, points.slice(head.legs)) : NOTHING_KEPT;
    const neck = Math.min(this.full, narrowestOf(rest.slice(0, rest.length - tail.stretches)));
    const stretches = old.slice(0, head.stretches);
    for (let leg = head.legs; leg < points.length - 1 - tail.legs; leg++) {
      const fitted = this.leg(points[leg] as Point, points[leg + 1] as Point, neck, false);
      if (!fitted) return undefined;
      stretches.push(...fitted);
    }
    return stretches.concat(rest.slice(rest.length - tail.stretches));
  }

  /** One leg, nowhere narrower than `neck`. When widening, each neck is as wide as it can be. */
  leg(from: Point, to: Point, neck: Length, isWidening: boolean): Stretch[] | undefined {
    const { bench, full, layer } = this;
    const ends = { start: from, end: to };
    const pinches: Pinch[] = [];
    for (const obstacle of bench.space.near(layer, from, to, full / 2)) {
      if (obstacle.source.net === bench.web.net) {
        if (isWidening || !this.wouldRunInto(obstacle, from, to)) continue;
        return undefined;
      }
      const reach = obstacle.reach(bench.gaugeNumber);
      const room = 2 * (Math.sqrt(squaredBetweenLines(ends, obstacle)) - reach + SLACK);
      if (room >= full) continue;
      bench.noteBlocker(obstacle);
      if (room < neck && !isWidening) return undefined;
      const width = isWidening ? Math.max(neck, room - (room % WIDTH_STEP)) : neck;
      const [first, last] = obstacle.crossedBy(from, subtract(to, from), reach + full / 2) ?? [
        0, 1,
      ];
      pinches.push({ first, last, width });
    }
    const stretches =
      pinches.length > 0 ? necked(from, to, full, pinches) : [{ from, to, width: full }];
    return bench.approves(layer, stretches) ? stretches : undefined;
  }

  neckCost(stretches: readonly Stretch[] = this.run.stretches): Length {
    let length = 0;
    for (const { from, to, width } of stretches)
      if (width < this.full) length += distance(from, to);
    return NECK_SHARE * length;
  }

  /** Coming near other copper of the net would make a sliver or a loop, unless it was near before. */
  private wouldRunInto(obstacle: Obstacle, start: Point, end: Point): boolean {
    const { movable, fixed } = obstacle.source;
    if (fixed?.kind === "fill" || (movable && this.company.includes(movable))) return false;
    const { run, bench } = this;
    const reach = (obstacle.halfWidth + obstacle.reach(bench.gaugeNumber) + this.full) / 2;
    if (squaredBetweenLines({ start, end }, obstacle) >= reach * reach) return false;
    const runs = this.company.filter((each) => "stretches" in each);
    const joints = runs.flatMap(({ from, to }) => [from, to]);
    if (joints.some((joint) => joint === movable || joint.holds.some(({ on }) => on === fixed))) {
      return false;
    }
    const isSibling = joints.some((joint) => joint.runs.some((each) => each === movable));
    if (this.layer !== run.layer && !isSibling) return true;
    return !runs.some(({ stretches }) =>
      stretches.some(
        ({ from, to }) => squaredBetweenLines({ start: from, end: to }, obstacle) < reach * reach,
      ),
    );
  }
}

interface Kept {
  readonly legs: number;
  readonly stretches: number;
}

const NOTHING_KEPT: Kept = { legs: 0, stretches: 0 };

/** How many of the first legs are drawn by how many of the first stretches. */
function kept(old: readonly Stretch[], points: readonly Point[]): Kept {
  let [legs, stretches] = [0, 0];
  if (!old[0] || !points[0] || !samePoint(old[0].from, points[0])) return NOTHING_KEPT;
  for (const [index, { to }] of old.entries()) {
    const [start, end] = [points[legs], points[legs + 1]];
    if (!start || !end || !liesOn(to, start, end)) break;
    if (samePoint(to, end)) [legs, stretches] = [legs + 1, index + 1];
  }
  return { legs, stretches };
}

function keptAtEnd(old: readonly Stretch[], points: readonly Point[]): Kept {
  return kept(reversed(old), points.toReversed());
}
