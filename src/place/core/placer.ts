import type { Random } from "../../route/random.ts";
import { Annealer, type Cooling, typicalHeft } from "./annealer.ts";
import { relax } from "./forces.ts";
import type { Layout, Snapshot } from "./layout.ts";
import { pack } from "./packing.ts";
import { SiteFinder } from "./sites.ts";
import { Traffic } from "./traffic.ts";

/** The first temperature, as a share of what it costs to move a piece by its own size. */
const HEAT = 0.16;
/** The same when packing, and where the placement that is there should only be bettered. */
const PACKING_HEAT = 1.5;
const WARMTH = 0.03;
/** Temperatures in micrometres of wire: where overlaps end, and where all ends. */
const SETTING = 1500;
const COLD = 60;
/** Values of `Taste.strictness`: at first, at first when packing, and where overlaps end. */
const LENIENT = 2;
const FIRM = 5;
const STRICT = 40;
/** Nothing is worth an overlap at this strictness. */
const FORBIDDING = 1e6;
/** Order counts for this share at first, so that the wires choose which way the chips face. */
const CARELESS = 0.5;
const LEAST_FUSS = 0.1;
const MILD_BLAME = 1.02;
const HARD_BLAME = 1.3;
const POLISH_SHARE = 0.2;
/** With fewer pieces, annealing finds the plan of the board by itself. */
const LARGE_BOARD = 90;
/** The forces look at no pad, so even their good plans are longer by about this factor. */
const ROUGHNESS = 1.15;
/** No more of the free board than this can be covered. */
const TIGHTEST = 0.94;

export interface Approach {
  /** From 1 down to 0: how much length it gives for room and order. */
  readonly ease: number;
  /** Getting all pieces in comes before short wires. */
  readonly packs?: boolean;
  /** As `Trials` counts it. */
  readonly work: number;
  readonly random: Random;
  /** Told how far it has come, from 0 to 1. It answers whether to go on. */
  readonly pace: (fraction: number) => boolean;
}

interface Outcome {
  readonly snapshot: Snapshot;
  /** The area of the pieces that are not down. */
  readonly missing: number;
  readonly cost: number;
}

/** Builds a placement piece by piece, and tries to better it. It ends without overlaps. */
export class Placer {
  private readonly traffic: Traffic;
  private readonly sites: SiteFinder;
  private readonly fussiness: number;
  private spent = 0;

  constructor(
    private readonly layout: Layout,
    private readonly approach: Approach,
  ) {
    this.traffic = new Traffic(layout, approach.ease);
    this.sites = new SiteFinder(layout);
    this.fussiness = Math.max(approach.ease, LEAST_FUSS);
  }

  /** The share of the free board that the pieces would cover, on the fuller side. */
  get fullness(): number {
    const shares = [false, true].map((isBack) => {
      const asked = this.layout.movable.reduce((sum, { area, poses }) => {
        const there = poses.filter((pose) => pose.isBack === isBack);
        return sum + (area * there.length) / poses.length;
      }, 0);
      return asked && asked / this.traffic.freeArea(isBack);
    });
    return Math.max(...shares);
  }

  /** In the order of the layout's pieces. */
  placeAll(): void {
    const { layout } = this;
    if (this.approach.packs) pack(layout);
    else this.seatRest();
    if (!this.approach.pace(0)) return;
    const built = this.judge();
    this.putDownHopefuls();
    if (layout.movable.length >= LARGE_BOARD) this.replan();
    this.improve(this.approach.packs ? PACKING_HEAT : HEAT);
    const annealed = this.judge();
    const isWorse = (annealed.missing - built.missing || annealed.cost - built.cost) > 0;
    if (!isWorse) return;
    layout.restore(built.snapshot);
    this.polish();
  }

  /** From where the pieces are, which may be in each other's way. */
  improveAll(): void {
    this.seatRest();
    this.improve(WARMTH);
  }

  private seatRest(): void {
    const { movable, wiring } = this.layout;
    for (const piece of movable.filter(({ isDown }) => !isDown)) {
      for (const flock of wiring.flocks) if (flock.members.includes(piece)) wiring.centre(flock);
      this.sites.seat(piece);
    }
  }

  /** Starts from the plan that the forces find, unless that is clearly the longer. */
  private replan(): void {
    const { layout } = this;
    const [built, length] = [layout.snapshot(), layout.wiring.length()];
    relax(layout);
    if (layout.wiring.length() > ROUGHNESS * length) layout.restore(built);
  }

  private improve(heat: number): void {
    const { work, ease, packs } = this.approach;
    const { fussiness } = this;
    this.cool({
      temperature: [Math.max(heat * typicalHeft(this.layout.movable), 2 * SETTING), SETTING],
      strictness: [packs ? FIRM : LENIENT, STRICT],
      fussiness: [CARELESS * fussiness, fussiness],
      blame: [ease < 1 ? HARD_BLAME : MILD_BLAME, HARD_BLAME],
      isGraded: true,
      work: (1 - POLISH_SHARE) * work,
    });
    this.untangle();
    this.polish();
  }

  /** Only by moves that leave no overlap. */
  private polish(): void {
    const { work } = this.approach;
    const { fussiness } = this;
    this.cool({
      temperature: [2 * SETTING, COLD],
      strictness: [FORBIDDING, FORBIDDING],
      fussiness: [fussiness, fussiness],
      blame: [1, 1],
      isGraded: false,
      work: POLISH_SHARE * work,
    });
    this.untangle();
  }

  private cool(plan: Cooling): void {
    const { random, pace, work } = this.approach;
    if (!pace(this.spent / work)) return;
    new Annealer(this.layout, this.traffic, random).cool(plan, (done) => {
      this.spent += done;
      return pace(this.spent / work);
    });
  }

  /** Larger pieces keep their places, and those in their way go to the best free ones nearby. */
  private untangle(): void {
    const { layout, sites } = this;
    const pieces = layout.movable.toSorted((a, b) => b.area - a.area);
    const wereDown = new Set(pieces.filter(({ isDown }) => isDown));
    for (const piece of pieces) layout.lift(piece);
    for (const piece of wereDown) {
      const { spot } = piece;
      if (layout.isFree(spot)) layout.put(piece, spot.x, spot.y, spot.pose);
      else if (!sites.nudge(piece)) sites.reseat(piece, wereDown);
    }
    for (const piece of pieces) if (!wereDown.has(piece)) sites.seat(piece);
  }

  private judge(): Outcome {
    const { layout, traffic } = this;
    layout.wiring.refresh();
    traffic.reset();
    return {
      snapshot: layout.snapshot(),
      missing: layout.missingArea(),
      cost: layout.cost() + traffic.cost(),
    };
  }

  /** Leaves down, even on each other, the pieces that might all fit if they were packed well. */
  private putDownHopefuls(): void {
    const { layout, traffic, sites } = this;
    const seated = layout.snapshot();
    if (seated.size === layout.movable.length) return;
    layout.restore(new Map());
    const room = [false, true].map((isBack) => TIGHTEST * traffic.freeArea(isBack));
    const hopefuls = layout.movable.filter((piece) => {
      const sides = piece.poses.map(({ isBack }) => Number(isBack));
      const side = sides.find((each) => (room[each] as number) >= piece.area);
      if (side === undefined || !(seated.has(piece) || sites.seat(piece))) return false;
      layout.lift(piece);
      room[side] = (room[side] as number) - piece.area;
      return true;
    });
    for (const piece of hopefuls) layout.put(piece, piece.spot.x, piece.spot.y, piece.spot.pose);
  }
}
