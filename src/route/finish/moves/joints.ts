import { type Point, samePoint } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Bench } from "../bench.ts";
import { headingOut, OPEN_END } from "../taste.ts";
import { type Joint, leadFrom, otherEnd, type Run, type Stretch, widestOf } from "../web/web.ts";
import { Arm, type Way } from "./arm.ts";
import { spotsFor } from "./spots.ts";
import { hasRoomAt } from "./via-room.ts";

/** Of the places that promise a gain, so many are tried. */
const MOST_TRIES = 24;

/** An arm as it would be drawn. */
interface Choice {
  readonly run: Run;
  readonly heading: Point;
  readonly stretches: readonly Stretch[];
}

/** Slides a via or a fork to where its runs are shorter and straighter. Returns whether it moved. */
export function relocate(bench: Bench, joint: Joint): boolean {
  const { via, holds, runs } = joint;
  const isFree = via ? holds.every(({ on }) => on.kind === "fill") : holds.length === 0;
  if (!isFree || runs.length === 0) return false;
  return sinkIntoPad(bench, joint) || new Relocation(bench, joint).toBestPlace();
}

/** A fork that lies well inside a pad needs no track to that pad. */
function sinkIntoPad(bench: Bench, fork: Joint): boolean {
  const liesInPadOf = (run: Run): boolean => {
    const gap = bench.landAt(otherEnd(run, fork), run.layer)?.gapTo(fork.at) ?? 0;
    return gap < -bench.taste.width / 2;
  };
  const stem = fork.via ? undefined : fork.runs.find(liesInPadOf);
  if (!stem) return false;
  bench.web.delete(stem);
  bench.web.absorb(otherEnd(stem, fork), fork);
  for (const movable of [stem, ...fork.runs]) bench.renew(movable);
  return true;
}

/** Where two runs leave a joint at an acute angle, lets them share a stem and part further on. */
export function zipUp(bench: Bench, joint: Joint): boolean {
  const { web } = bench;
  const isFork = !joint.via && joint.holds.length === 0 && joint.runs.length < 4;
  const pair =
    isFork || !bench.workshop.job.manner.branches ? undefined : acutePairAt(bench, joint);
  if (!pair) return false;
  const { layer, stretches, keepsWidth } = pair[0];
  for (const run of pair) leadFrom(joint, run);
  const at = bench.landAt(joint, layer)?.center ?? joint.at;
  const fork = web.addJoint(at);
  for (const run of pair) {
    web.delete(run);
    run.from = fork;
    web.add(run);
  }
  const seed = {
    from: at,
    to: at,
    width: widestOf(keepsWidth ? stretches : pair[0].stretches.slice(0, 1)),
  };
  const stem = web.add({ layer, from: fork, to: joint, stretches: [seed], keepsWidth });
  if (new Relocation(bench, fork).toBestPlace()) return true;
  web.delete(stem);
  web.absorb(joint, fork);
  return false;
}

function acutePairAt(bench: Bench, joint: Joint): [Run, Run] | undefined {
  for (const [index, one] of joint.runs.entries()) {
    for (const other of joint.runs.slice(index + 1)) {
      if (one.layer !== other.layer) continue;
      const cost = bench.taste.forkCost(
        bench.headingFrom(joint, one),
        bench.headingFrom(joint, other),
      );
      if (cost > 0) return [one, other];
    }
  }
  return undefined;
}

class Relocation {
  private readonly arms: readonly Arm[];
  /** What a new place must cost less than. */
  private ceiling: Length;

  constructor(
    private readonly bench: Bench,
    private readonly joint: Joint,
  ) {
    this.arms = joint.runs.map((run) => new Arm(bench, joint, run));
    let cost = 0;
    const chosen: Choice[] = [];
    for (const { run } of this.arms.filter((arm) => arm.corners.length > 1)) {
      const heading = bench.headingFrom(joint, run);
      cost += this.forkCost(run, heading, chosen);
      chosen.push({ run, heading, stretches: run.stretches });
    }
    for (const arm of this.arms) cost += arm.cost();
    this.ceiling = cost + this.shapeCost(chosen) - 4 * bench.taste.trifle;
  }

  toBestPlace(): boolean {
    const { bench, joint, arms } = this;
    let best: { spot: Point; choices: readonly Choice[]; swallowed?: Arm } | undefined;
    let tries = 0;
    for (const { spot, estimate } of this.promisingSpots()) {
      if (estimate >= this.ceiling || tries >= MOST_TRIES) break;
      const swallowed = arms.find(({ corners }) => samePoint(corners.at(-1) as Point, spot));
      if (joint.via && (swallowed || !hasRoomAt(bench, joint, spot))) continue;
      tries++;
      const ceiling = this.ceiling;
      const choices = this.drawnFrom(spot, estimate, swallowed);
      if (!choices) continue;
      if (!joint.via || bench.approvesVia(joint, { ...joint.via, at: spot }))
        best = { spot, choices, swallowed };
      else this.ceiling = ceiling;
    }
    if (best) this.move(best.spot, best.choices, best.swallowed?.run);
    return best !== undefined;
  }

  /** The best first, by an estimate that leaves out what might be in the way. */
  private promisingSpots(): { spot: Point; estimate: Length }[] {
    const promising: { spot: Point; estimate: Length }[] = [];
    if (this.leastCost() >= this.ceiling) return promising;
    for (const spot of spotsFor(this.bench, this.joint, this.arms)) {
      let estimate = 0;
      for (const arm of this.arms) estimate += arm.estimate(spot);
      if (estimate < this.ceiling) promising.push({ spot, estimate });
    }
    return promising
      .sort((a, b) => a.estimate - b.estimate || a.spot.x - b.spot.x || a.spot.y - b.spot.y)
      .filter(
        ({ spot }, index) => index === 0 || !samePoint(spot, promising[index - 1]?.spot ?? spot),
      );
  }

  /** Wherever a via between two arms may go, they cost this much. */
  private leastCost(): Length {
    const [one, other, third] = this.arms;
    if (!one || !other || third) return 0;
    const { compass } = this.bench;
    const costs = one.targets.flatMap((a) =>
      other.targets.map((b) => a.rest + compass.way(a.at, b.at) + b.rest),
    );
    return Math.min(...costs);
  }

  /** The best ways for all arms, if they fit and beat the ceiling, which then comes down to them. */
  private drawnFrom(
    spot: Point,
    estimate: Length,
    swallowed: Arm | undefined,
  ): readonly Choice[] | undefined {
    const arms = this.arms.filter((arm) => arm !== swallowed);
    const start = swallowed?.end ?? OPEN_END;
    const ways: Way[][] = [];
    for (const arm of arms) {
      const found = arm.waysFrom(spot, start, this.ceiling - estimate + arm.estimate(spot));
      if (found.length === 0) return undefined;
      ways.push(found);
    }
    let best: readonly Choice[] | undefined;
    const choose = (chosen: readonly Choice[], cost: Length): void => {
      const arm = arms[chosen.length];
      if (!arm) {
        const total = cost + (swallowed ? 0 : this.shapeCost(chosen));
        if (total < this.ceiling) [best, this.ceiling] = [chosen, total];
        return;
      }
      const later = ways
        .slice(chosen.length + 1)
        .reduce((sum, [way]) => sum + (way?.cost ?? Infinity), 0);
      for (const way of ways[chosen.length] ?? []) {
        const heading = headingOut(way.corners, start.land);
        const drawn = cost + way.cost + this.forkCost(arm.run, heading, chosen);
        const stretches = drawn + later < this.ceiling ? arm.fit(way) : null;
        const total = stretches ? drawn + arm.fitter.neckCost(stretches) : Infinity;
        if (stretches && total + later < this.ceiling) {
          choose([...chosen, { run: arm.run, heading, stretches }], total);
        }
      }
    };
    choose([], 0);
    return best;
  }

  private forkCost(run: Run, heading: Point, others: readonly Choice[]): Length {
    return others.reduce(
      (sum, other) =>
        sum +
        (other.run.layer === run.layer ? this.bench.taste.forkCost(heading, other.heading) : 0),
      0,
    );
  }

  /** What is wrong with a fork as a whole: a bent trunk, or one arm grazing the pad of another. */
  private shapeCost(choices: readonly Choice[]): Length {
    if (this.joint.via) return 0;
    const { taste } = this.bench;
    let cost = taste.trunkCost(choices.map(({ heading }) => heading));
    for (const { run, end } of this.arms) {
      for (const other of choices) {
        if (end.land && other.run !== run) cost += taste.passingCost(other.stretches, end.land);
      }
    }
    return cost;
  }

  private move(spot: Point, choices: readonly Choice[], swallowed: Run | undefined): void {
    const { bench, joint } = this;
    joint.at = spot;
    joint.via &&= { ...joint.via, at: spot };
    if (swallowed) {
      bench.web.delete(swallowed);
      bench.web.absorb(swallowed.to, joint);
      bench.renew(swallowed);
    }
    for (const { run, stretches } of choices) bench.redraw(run, stretches);
    bench.renew(joint);
  }
}
