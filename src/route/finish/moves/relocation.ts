import { type Point, samePoint } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Bench } from "../bench.ts";
import { landOfVia } from "../land-of.ts";
import { headingOf, legOut, OPEN_END } from "../taste.ts";
import type { Joint, Run, Stretch } from "../web/web.ts";
import { Arm, type Way } from "./arm.ts";
import { spotsFor } from "./spots.ts";
import { hasRoomAt } from "./via-room.ts";

/** Of the places that promise a gain, so many are tried. */
const MOST_TRIES = 24;
/** Looking for a via's room is quicker than a try. */
const LOOK = 0.25;

/** An arm as it would be drawn. */
interface Choice {
  readonly run: Run;
  readonly heading: Point;
  readonly stretches: readonly Stretch[];
}

/** The search for a better place for one via or fork. */
export class Relocation {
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
      const heading = headingOf(bench.legFrom(joint, run));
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
      const hasRoom = !joint.via || (!swallowed && hasRoomAt(bench, joint, spot));
      tries += hasRoom ? 1 : LOOK;
      if (!hasRoom) continue;
      const ceiling = this.ceiling;
      const choices = this.drawnFrom(spot, estimate, swallowed);
      if (!choices) continue;
      const via = joint.via && { ...joint.via, at: spot };
      if (via && !bench.workshop.referee.approvesVia(joint, via)) this.ceiling = ceiling;
      else best = { spot, choices, swallowed };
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

  /** The best ways for all arms, if they fit and beat the ceiling, which then comes down. */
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
        const heading = headingOf(legOut(way.corners, start.land));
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
    const { taste } = this.bench;
    return others
      .filter((other) => other.run.layer === run.layer)
      .reduce((sum, other) => sum + taste.forkCost(heading, other.heading), 0);
  }

  /** Of a fork as a whole: a bent trunk, or one arm grazing another's pad or via. */
  private shapeCost(choices: readonly Choice[]): Length {
    if (this.joint.via) return 0;
    const { taste } = this.bench;
    let cost = taste.trunkCost(choices.map(({ heading }) => heading));
    for (const { run, end } of this.arms) {
      const land = run.to.via ? landOfVia(run.to.via) : end.land;
      for (const other of choices) {
        if (land && other.run !== run) cost += taste.passingCost(other.stretches, land);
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
