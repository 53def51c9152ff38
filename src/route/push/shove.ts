import type { Copper } from "../../board/copper.ts";
import { isRouting } from "../../board/exemptions.ts";
import { farEnd } from "../../board/track-edits/lines.ts";
import { growBox } from "../../geometry/box.ts";
import { add, distance, type Point, subtract } from "../../geometry/point.ts";
import { line } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { type Conflict, conflictsOf, courseOf, inOrderAlong } from "./conflicts.ts";
import { detour, isPushed, styleOf, type Thrust } from "./detour.ts";
import type { Effort } from "./effort.ts";
import { type Joint, jointAtEnd, jointOfVia, keepsPours } from "./joints.ts";
import { radiusOf } from "./obstacles.ts";
import type { Overlay } from "./overlay.ts";
import { advance, elbows, type Path } from "./paths.ts";
import { Space } from "./space.ts";
import { freeSpots } from "./spots.ts";
import {
  type IsLoose,
  relay,
  type Strand,
  segmentsAmong,
  splitAtBranch,
  strandFrom,
  strandThrough,
} from "./strands.ts";
import { costOf } from "./style.ts";

/** The copper that is pushing, at every link of the chain. What it pushes must keep clear of it. */
type Held = ReadonlySet<Copper>;

/** A rule that stays broken, or just the copper that would not yield. */
type Failure = Conflict | { readonly finding?: undefined; readonly other: Copper };

/**
 * How often a track looks for another way, or a via for another place, when others will not yield.
 */
const TRIES = 3;
/** How much of a track is looked at, to tell on which side of a pusher its via belongs. */
const ARM_AHEAD: Length = mm(3);
const DEEPEST_CHAIN = 24;
const TESTS_PER_DETOUR = 120;
const TESTS_PER_RETRY = 40;
/** What judging one piece of copper with the checker costs, in tests. */
const TESTS_PER_VERDICT = 3;

/**
 * Moves tracks and vias out of the way of added copper. What is pushed takes the nearest way round
 * its pushers and all that is fixed, and then pushes in its turn. What fails is taken back.
 */
export class Shove {
  private depth = 0;

  constructor(
    private readonly board: Overlay,
    private readonly isLoose: IsLoose,
    private readonly effort: Effort,
    private readonly thrust: Thrust,
  ) {}

  /** Gives the conflict that could not be settled, if any. The board is then left half pushed. */
  clear(pushers: readonly Copper[], held: Held): Failure | undefined {
    for (const pusher of pushers) {
      const stuck = this.board.isNew(pusher) ? this.sweep([pusher], held) : undefined;
      if (stuck) return { other: stuck };
      for (let next = this.conflictOf(pusher, held); next; next = this.conflictOf(pusher, held)) {
        if (!next.other || !this.displace(next.other, held)) return next;
      }
    }
    return undefined;
  }

  /**
   * One that is hopeless if there is one. Else the first along the pusher, which must lie
   * innermost.
   */
  private conflictOf(pusher: Copper, held: Held): Conflict | undefined {
    this.effort.spend(TESTS_PER_VERDICT);
    const conflicts = inOrderAlong(pusher, conflictsOf(this.board, pusher));
    const isFree = this.freeOf(held);
    return conflicts.find(({ other }) => !other || !isFree(other)) ?? conflicts[0];
  }

  /**
   * Like `clear`, but quicker, for tracks that keep clear of all that is fixed. Gives what is
   * stuck.
   */
  private sweep(items: readonly Copper[], held: Held): Copper | undefined {
    const { board } = this;
    const pushers = items.filter((item) => board.added.has(item) && !courseOf(board, item));
    const space = items[0] && new Space(board, items[0], this.freeOf(held), this.effort);
    for (const { track } of segmentsAmong(board, pushers)) {
      const inTheWay = (): Copper | undefined => space?.blocker([track.start, track.end])?.item;
      for (let other = inTheWay(); other; other = inTheWay()) {
        if (!this.displace(other, held)) return other;
      }
    }
    return undefined;
  }

  /** Takes one step towards getting an item out of the way. */
  private displace(item: Copper, held: Held): boolean {
    const { board } = this;
    const isFree = this.freeOf(held);
    if (!isFree(item) || this.effort.isSpent || this.depth >= DEEPEST_CHAIN) return false;
    const track = board.trackOf(item);
    if (track && splitAtBranch(board, { item, track })) return true;
    this.depth++;
    const moved = track
      ? this.bend(strandThrough(board, { item, track }, isFree), held)
      : this.move(jointOfVia(board, item, isFree), held);
    this.depth--;
    return moved;
  }

  private bend(strand: Strand, held: Held): boolean {
    const end = this.pushedEnd(strand, [strand.points[0], strand.points.at(-1)], held);
    if (!end) return this.reroute(strand, held);
    return this.move(jointAtEnd(this.board, strand.track, end, this.freeOf(held)), held);
  }

  private pushedEnd(
    strand: Strand,
    ends: readonly (Point | undefined)[],
    held: Held,
  ): Point | undefined {
    const isHeld = (item: Copper): boolean => held.has(item);
    const space = strand.items[0] && new Space(this.board, strand.items[0], isHeld, this.effort);
    return ends.find((end) => end && space && isPushed(space.blockers(end), isHeld));
  }

  /** With `start`, the strand follows its first end to there. */
  private reroute(strand: Strand, held: Held, start?: Point): boolean {
    const { board } = this;
    const [mover] = strand.items;
    const before = board.save();
    const stuck = new Set<Copper>();
    const isPusher = (item: Copper): boolean => held.has(item);
    for (let tries = 0; mover && tries < TRIES && !this.effort.isSpent; tries++) {
      const space = this.spaceFor(mover, held, stuck);
      const points = detour(space, strand, { ...this.thrust, isPusher, start });
      if (!points) break;
      const laid = relay(board, strand, points);
      const failure = this.sweep(laid.items, new Set([...held, ...laid.items]));
      if (!failure) return true;
      board.restore(before);
      if (stuck.has(failure)) break;
      for (const item of kindred(board, failure)) stuck.add(item);
    }
    return false;
  }

  private move(joint: Joint | undefined, held: Held): boolean {
    if (!joint) return false;
    const before = this.board.save();
    for (const spot of this.spotsFor(joint, held)) {
      if (this.moveTo(joint, spot, held)) return true;
      this.board.restore(before);
      if (this.effort.isSpent) break;
    }
    return false;
  }

  /** The nearest few, but those last from which a track would have to go round a pusher. */
  private spotsFor(joint: Joint, held: Held): Point[] {
    const spots: Point[] = [];
    for (const spot of freeSpots(this.spaceFor(joint.body, held), joint.at, radiusOf(joint.body))) {
      if (keepsPours(this.board, joint, spot) && spots.push(spot) === TRIES) break;
    }
    const arms = joint.arms.map(({ item, track, tip }) => ({
      space: new Space(this.board, item, (other) => held.has(other), this.effort),
      towards: advance(
        tip,
        farEnd(track, tip),
        Math.min(ARM_AHEAD, distance(track.start, track.end)),
      ),
    }));
    const costs = spots.map((spot) => {
      const crossed = arms.filter(({ space, towards }) => space.blockers(spot, towards).length > 0);
      return { spot, cost: distance(spot, joint.at) * (1 + crossed.length) };
    });
    return costs.sort((a, b) => a.cost - b.cost).map(({ spot }) => spot);
  }

  private moveTo({ at, via, body, arms, scraps }: Joint, spot: Point, held: Held): boolean {
    const { board } = this;
    const shifted = (point: Point): Point => add(point, subtract(spot, at));
    for (const { item } of scraps) board.remove(item);
    if (via) board.remove(body);
    const core = [
      ...(via ? [board.addVia({ ...via, at: spot })] : []),
      ...scraps.map(({ track }) =>
        board.addTrack({ ...track, start: shifted(track.start), end: shifted(track.end) }),
      ),
    ];
    const firm = new Set([...held, ...core]);
    // Each arm waits for its turn where it is, so it must not be pushed from there meanwhile.
    const strands = arms.map((arm) => ({
      start: shifted(arm.tip),
      strand: strandFrom(board, arm, arm.tip, this.freeOf(firm)),
    }));
    const whole = new Set([...firm, ...strands.flatMap(({ strand }) => strand.items)]);
    for (const { strand, start } of strands) {
      if (!strand.items.every((item) => board.has(item))) return false;
      if (this.pushedEnd(strand, strand.points.slice(-1), held)) {
        // Its other end is pushed too, and it will find its way when that has moved.
        relay(board, strand, [...leadIn(strand, start), ...strand.points.slice(2)]);
      } else if (!this.reroute(strand, whole, start)) return false;
    }
    return !this.clear(core, firm);
  }

  private spaceFor(mover: Copper, held: Held, stuck: Held = new Set()): Space {
    const isFree = this.freeOf(held);
    const counts = (item: Copper): boolean =>
      stuck.has(item) || !isFree(item) || (mover.hole !== undefined && item.net === mover.net);
    const tests = stuck.size > 0 ? TESTS_PER_RETRY : TESTS_PER_DETOUR;
    return new Space(this.board, mover, counts, this.effort.share(tests));
  }

  private freeOf(held: Held): IsLoose {
    return (item) => !held.has(item) && this.isLoose(item);
  }
}

function leadIn({ points, track }: Strand, start: Point): Path {
  const [tip = start, next = start] = points;
  const style = styleOf([line(tip, next)], track.width);
  const ways = elbows(start, next, style.corners);
  return ways.reduce((best, way) => (costOf(way, style) < costOf(best, style) ? way : best));
}

/** A track or via that would not yield, with what hangs on it nearby and would not yield either. */
export function kindred(board: Overlay, item: Copper): Copper[] {
  const near = board.near(growBox(item.box, radiusOf(item)));
  return [item, ...near.filter((other) => other.net === item.net && isRouting(other))];
}
