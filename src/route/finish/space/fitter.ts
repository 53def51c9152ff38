import type { Copper } from "../../../board/copper.ts";
import { distance, type Point, samePoint, subtract } from "../../../geometry/point.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { type Ends, squaredBetweenLines } from "../../lines.ts";
import type { Bench } from "../bench.ts";
import { liesOn, narrowestOf, type Run, type Stretch } from "../web/web.ts";
import { necked, type Pinch } from "./necks.ts";
import type { Movable, Obstacle } from "./obstacle.ts";

/** A space may fall short by this much for rounding, well within what the checker allows. */
export const SLACK: Length = 150;

/** The width of a widened neck is a multiple of this. */
const WIDTH_STEP: Length = mm(0.005);

/** What a length of neck costs beyond itself, as a share of it. */
const NECK_SHARE = 2;

/** Finds the tracks for another way of drawing a run, if they fit. */
export class Fitter {
  readonly full: Length;
  /** What it moves with, and what those runs end on. */
  private readonly familiar: (Movable | Copper | undefined)[] = [];
  /** What barred one way is likely to bar the next. */
  private lastBlocker: Obstacle | undefined;

  constructor(
    private readonly bench: Bench,
    private readonly run: Run,
    /** What moves along with it, and so is no obstacle. */
    private readonly company: readonly Movable[] = [run],
    private readonly layer = run.layer,
  ) {
    this.full = bench.fullWidthOf(run);
    for (const each of company) {
      this.familiar.push(each);
      for (const joint of "runs" in each ? [] : [each.from, each.to]) {
        this.familiar.push(joint);
        for (const { on } of joint.holds) this.familiar.push(on);
      }
    }
  }

  /** Legs at either end that are as they were keep their tracks. */
  along(points: readonly Point[]): Stretch[] | undefined {
    const old = this.run.stretches;
    const isInPlace = this.layer === this.run.layer;
    const head = isInPlace ? kept(old, points, false) : NOTHING_KEPT;
    const rest = old.slice(head.stretches);
    const tail = isInPlace ? kept(rest, points.slice(head.legs), true) : NOTHING_KEPT;
    const neck = Math.min(this.full, narrowestOf(rest.slice(0, rest.length - tail.stretches)));
    const stretches = old.slice(0, head.stretches);
    for (let leg = head.legs; leg < points.length - 1 - tail.legs; leg++) {
      const fitted = this.leg(points[leg] as Point, points[leg + 1] as Point, neck, false);
      if (!fitted) return undefined;
      stretches.push(...fitted);
    }
    return stretches.concat(rest.slice(rest.length - tail.stretches));
  }

  /** One leg, nowhere narrower than `least`. When widening, each neck is as wide as it can be. */
  leg(from: Point, to: Point, least: Length, isWidening: boolean): Stretch[] | undefined {
    const { bench, layer } = this;
    const full = bench.fullWidthOn(this.run, this.full, from, to);
    const neck = Math.min(least, full);
    const ends = { start: from, end: to };
    if (this.lastBlocker && !isWidening && this.roomPast(this.lastBlocker, ends) < neck)
      return undefined;
    const pinches: Pinch[] = [];
    for (const obstacle of bench.space.near(layer, from, to, full / 2)) {
      if (obstacle.source.net === bench.web.net) {
        if (isWidening || !this.wouldRunInto(obstacle, from, to)) continue;
        return undefined;
      }
      const room = this.roomPast(obstacle, ends);
      if (room >= full) continue;
      bench.noteBlocker(obstacle);
      if (room < neck && !isWidening) {
        this.lastBlocker = obstacle;
        return undefined;
      }
      const reach = obstacle.reach(bench.gaugeNumber);
      const width = isWidening ? Math.max(neck, room - (room % WIDTH_STEP)) : neck;
      const [first, last] = obstacle.crossedBy(from, subtract(to, from), reach + full / 2) ?? [
        0, 1,
      ];
      pinches.push({ first, last, width });
    }
    const stretches =
      pinches.length > 0 ? necked(from, to, full, pinches) : [{ from, to, width: full }];
    const isLegal = bench.workshop.referee.approvesTracks(bench.web.net, layer, stretches);
    return isLegal ? stretches : undefined;
  }

  neckCost(stretches: readonly Stretch[] = this.run.stretches): Length {
    let length = 0;
    for (const { from, to, width } of stretches)
      if (width < this.full) length += distance(from, to);
    return NECK_SHARE * length;
  }

  /** The widest track that keeps its distance. */
  private roomPast(obstacle: Obstacle, leg: Ends): Length {
    const apart = Math.sqrt(squaredBetweenLines(leg, obstacle));
    return 2 * (apart - obstacle.reach(this.bench.gaugeNumber) + SLACK);
  }

  /** Coming nearer than before to close copper of the net would make a sliver or a loop. */
  private wouldRunInto(obstacle: Obstacle, start: Point, end: Point): boolean {
    const { movable, fixed } = obstacle.source;
    if (fixed?.kind === "fill" || this.familiar.includes(movable ?? fixed)) return false;
    const reach = (obstacle.halfWidth + obstacle.reach(this.bench.gaugeNumber) + this.full) / 2;
    const apart = Math.sqrt(squaredBetweenLines({ start, end }, obstacle));
    if (apart >= reach) return false;
    const runs = this.company.filter((each) => "stretches" in each);
    const shared = runs
      .flatMap(({ from, to }) => [from, to])
      .find((joint) => joint.runs.some((each) => each === movable));
    const land = shared && this.bench.landAt(shared, this.layer);
    if (land && Math.min(land.gapTo(obstacle.start), land.gapTo(obstacle.end)) < 0) return false;
    const isSibling = shared !== undefined;
    if (!isSibling && this.layer !== this.run.layer) return true;
    const allowed = isSibling ? reach : apart + SLACK;
    const wasAsNear = ({ from, to }: Stretch): boolean =>
      squaredBetweenLines({ start: from, end: to }, obstacle) <= allowed * allowed;
    return !runs.some(({ stretches }) => stretches.some(wasAsNear));
  }
}

interface Kept {
  readonly legs: number;
  readonly stretches: number;
}

const NOTHING_KEPT: Kept = { legs: 0, stretches: 0 };

/** How many legs, from the first or the last, are drawn by how many of the old stretches. */
function kept(old: readonly Stretch[], points: readonly Point[], isFromEnd: boolean): Kept {
  const pointAt = (index: number) => points[isFromEnd ? points.length - 1 - index : index];
  let legs = 0;
  let stretches = 0;
  for (let index = 0; index < old.length && legs < points.length - 1; index++) {
    const { from, to } = old[isFromEnd ? old.length - 1 - index : index] as Stretch;
    const start = pointAt(legs) as Point;
    const end = pointAt(legs + 1) as Point;
    const reached = isFromEnd ? from : to;
    if (index === 0 && !samePoint(isFromEnd ? to : from, start)) break;
    if (samePoint(reached, end)) {
      legs++;
      stretches = index + 1;
    } else if (!liesOn(reached, start, end)) break;
  }
  return { legs, stretches };
}
