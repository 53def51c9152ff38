import type { Monitor } from "../../board/work.ts";
import { Random } from "../../route/random.ts";
import type { Manner } from "../options.ts";
import { anneal, type Cooling, typicalHeft } from "./annealer.ts";
import type { Layout, Snapshot } from "./layout.ts";
import type { Piece } from "./piece.ts";
import { SiteFinder } from "./sites.ts";
import { Traffic } from "./traffic.ts";

/** Work for each piece on a large board. A board of fewer pieces gets more for each. */
const WORK_BY_PIECE = 1e6;
const LARGE_BOARD = 100;
const MOST_FAVOUR = 3;
const EFFORTS = { quick: 0.2, normal: 1, thorough: 5 };

/** The first temperature, as a share of what it costs to move a piece by its own size. */
const HEAT = 0.2;
/** Temperatures in micrometres of wire: where overlaps end, and where all ends. */
const SETTING = 1500;
const COLD = 60;
const LENIENT = 0.6;
const CARELESS = 0.5;
const STRICT = 40;
/** Nothing is worth an overlap at this strictness. */
const FORBIDDING = 1e6;
const POLISH_SHARE = 0.2;
const RUNS = 1;
/** No more of the free board than this can be covered. */
const TIGHTEST = 0.9;

interface Outcome {
  readonly snapshot: Snapshot;
  /** Of the pieces that are not down. */
  readonly missing: number;
  readonly cost: number;
}

/** Builds a placement piece by piece, and then tries to find a better one. */
export class Placer {
  readonly traffic: Traffic;
  private readonly sites: SiteFinder;
  private readonly random: Random;
  private readonly budget: number;
  private spent = 0;
  private best: Outcome | undefined;

  constructor(
    private readonly layout: Layout,
    { seed = 1, effort = "normal" }: Manner,
    private readonly monitor: Monitor,
  ) {
    const count = layout.movable.length;
    const favour = Math.min(Math.max(Math.sqrt(LARGE_BOARD / count), 1), MOST_FAVOUR);
    this.traffic = new Traffic(layout);
    this.sites = new SiteFinder(layout);
    this.random = new Random(seed);
    this.budget = WORK_BY_PIECE * count * favour * EFFORTS[effort];
  }

  /** It leaves the layout at the best that it has found. No pieces overlap there. */
  placeAll(order: readonly Piece[]): void {
    const { layout } = this;
    this.construct(order);
    const start = this.judge().snapshot;
    const hopeful = this.hopefulOf(order);
    for (let run = 0; run < RUNS && !this.monitor.stopped(); run++) {
      layout.restore(start);
      for (const piece of layout.movable.filter(({ isDown }) => isDown)) {
        if (!hopeful.has(piece)) layout.lift(piece);
      }
      for (const piece of hopeful) if (!piece.isDown) this.drop(piece);
      this.traffic.reset();
      this.improve(this.heat(), this.budget / RUNS);
    }
    layout.restore((this.best as Outcome).snapshot);
  }

  /** From where the pieces are, which may be in each other's way. */
  improveAll(): void {
    this.improve(this.heat() / 10, this.budget);
  }

  private construct(order: readonly Piece[]): void {
    const { layout, sites, monitor } = this;
    order.forEach((piece, index) => {
      monitor.progress(0, `part ${index + 1} of ${order.length}`);
      for (const flock of layout.wiring.flocks) {
        if (flock.members.includes(piece)) layout.wiring.centre(flock);
      }
      sites.seat(piece);
    });
  }

  private improve(heat: number, work: number): void {
    const warm = Math.max(heat, 2 * SETTING);
    const polish = POLISH_SHARE * work;
    this.cool({
      temperatures: [warm, SETTING],
      strictness: [LENIENT, STRICT],
      fussiness: [CARELESS, 1],
      work: work - polish,
    });
    this.untangle();
    const strictness = [FORBIDDING, FORBIDDING] as const;
    this.cool({ temperatures: [SETTING * 2, COLD], strictness, fussiness: [1, 1], work: polish });
    this.judge();
  }

  private cool(plan: Cooling): void {
    const { layout, monitor } = this;
    if (monitor.stopped()) return;
    anneal(layout, this.traffic, this.random, plan, (work) => {
      this.spent += work;
      monitor.progress(Math.min(1, this.spent / this.budget), "improving");
      return !monitor.stopped();
    });
  }

  /** Larger pieces keep their places, and those in their way go to the best free ones nearby. */
  private untangle(): void {
    const { layout, sites } = this;
    const pieces = layout.movable.toSorted((a, b) => b.area - a.area);
    const wereDown = new Set(pieces.filter(({ isDown }) => isDown));
    layout.taste.strictness = 0;
    for (const piece of pieces) layout.lift(piece);
    for (const piece of wereDown) {
      const { spot } = piece;
      if (layout.isFree(spot)) layout.put(piece, spot.x, spot.y, spot.pose);
      else if (!sites.nudge(piece)) sites.reseat(piece, wereDown);
    }
    for (const piece of pieces) if (!wereDown.has(piece)) sites.seat(piece);
  }

  private judge(): Outcome {
    const { layout, best } = this;
    layout.wiring.refresh();
    this.traffic.reset();
    layout.taste.strictness = 0;
    const left = layout.movable.filter(({ isDown }) => !isDown);
    const outcome = {
      snapshot: layout.snapshot(),
      missing: left.reduce((sum, { area }) => sum + area, 0),
      cost: layout.cost() + this.traffic.cost(),
    };
    if (!best || (outcome.missing - best.missing || outcome.cost - best.cost) < 0)
      this.best = outcome;
    return outcome;
  }

  /** Those that might all fit, if they were packed well. */
  private hopefulOf(order: readonly Piece[]): Set<Piece> {
    const { layout, traffic } = this;
    const seated = layout.snapshot();
    if (seated.size === order.length) return new Set(order);
    layout.restore(new Map());
    const room = [false, true].map((isBack) => TIGHTEST * traffic.freeArea(isBack));
    const hopeful = order.filter((piece) => {
      const fitsAlone = seated.has(piece) || this.sites.seat(piece);
      const sides = piece.poses.map(({ isBack }) => Number(isBack));
      const side = sides.find((each) => (room[each] as number) >= piece.area);
      layout.lift(piece);
      if (fitsAlone && side !== undefined) room[side] = (room[side] as number) - piece.area;
      return fitsAlone && side !== undefined;
    });
    return new Set(hopeful);
  }

  private drop(piece: Piece): void {
    const { bounds } = this.layout;
    const { x, y, pose } = piece.trial.centre(bounds.middleX, bounds.middleY, piece.spot.pose);
    this.layout.put(piece, x, y, pose);
  }

  private heat(): number {
    return HEAT * typicalHeft(this.layout.movable);
  }
}
