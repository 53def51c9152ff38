import type { Point } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Bench } from "../bench.ts";
import { Fitter } from "../space/fitter.ts";
import { type End, OPEN_END } from "../taste.ts";
import { appendCorner, cornersOf, type Run } from "../web/web.ts";

/** How a track enters a pad shows within this many legs. */
const ENTRY_LEGS = 3;

/** Other points in place of the corners from `first` to `last`, both included. */
export interface Offer {
  readonly first: number;
  readonly last: number;
  readonly points: readonly Point[];
}

/** What a run costs as it is drawn. */
interface Bill {
  /** Of the legs up to each corner, with the turns between them. */
  readonly sums: readonly Length[];
  readonly start: Length;
  readonly end: Length;
  readonly necks: Length;
}

/** A run whose joints stay while its corners are changed, one offer at a time. */
export class Redrawing {
  corners: readonly Point[];
  readonly start: End;
  readonly end: End;
  readonly fitter: Fitter;
  /** How many offers have been taken. */
  changes = 0;
  private bill: Bill;

  constructor(
    readonly bench: Bench,
    readonly run: Run,
  ) {
    this.corners = cornersOf(run);
    this.start = bench.endAt(run.from, run.layer, run);
    this.end = bench.endAt(run.to, run.layer, run);
    this.fitter = new Fitter(bench, run);
    this.bill = this.reckoned();
  }

  /**
   * The most that another way between two corners could gain, if that way has so many corners and
   * is in line with neither neighbour.
   */
  scopeFor(first: number, last: number, corners: number): Length {
    const { compass, taste } = this.bench;
    const { sums, start, end, necks } = this.bill;
    const final = this.corners.length - 1;
    const [from, to] = [this.corners[first] as Point, this.corners[last] as Point];
    let cost = (sums[last] as Length) - (sums[first] as Length) + necks;
    if (first > 0) cost -= taste.corner;
    if (last < final) cost += taste.turnAt(this.corners, last) - taste.corner;
    if (first < ENTRY_LEGS) cost += start;
    if (last > final - ENTRY_LEGS) cost += end;
    return cost - compass.way(from, to) - corners * taste.corner;
  }

  /** Takes the offer that gains most and fits. With a tolerance, it may also lose that much. */
  takeBest(offers: readonly Offer[], tolerance: Length = -this.bench.taste.trifle): boolean {
    if (offers.length === 0) return false;
    const { fitter, run, start, end, bill } = this;
    const { taste } = this.bench;
    const ceiling = (bill.sums.at(-1) ?? 0) + bill.start + bill.end + bill.necks + tolerance;
    const hopeful: { corners: Point[]; cost: Length }[] = [];
    for (const offer of offers) {
      const corners = this.spliced(offer);
      let cost = taste.costOfLegs(corners, start, end);
      if (cost < ceiling) cost += taste.costOfEnds(corners, start, end);
      if (cost < ceiling && corners.length > 1) hopeful.push({ corners, cost });
    }
    for (const { corners, cost } of hopeful.sort((a, b) => a.cost - b.cost)) {
      const stretches = fitter.along(corners);
      if (!stretches || cost + fitter.neckCost(stretches) >= ceiling) continue;
      run.stretches = stretches;
      this.corners = corners;
      this.bill = this.reckoned();
      this.changes++;
      return true;
    }
    return false;
  }

  finish(): void {
    if (this.changes > 0) this.bench.renew(this.run);
  }

  private reckoned(): Bill {
    const { corners, start, end } = this;
    const { taste } = this.bench;
    const sums = [0];
    taste.costOfLegs(corners, start, end, sums);
    return {
      sums,
      start: taste.costOfEnds(corners, start, OPEN_END),
      end: taste.costOfEnds(corners, OPEN_END, end),
      necks: this.fitter.neckCost(),
    };
  }

  private spliced({ first, last, points }: Offer): Point[] {
    const { corners } = this;
    const spliced = corners.slice(0, first);
    for (const point of points) appendCorner(spliced, point);
    for (let index = last + 1; index < corners.length; index++) {
      const corner = corners[index] as Point;
      if (index > last + 2) spliced.push(corner);
      else appendCorner(spliced, corner);
    }
    return spliced;
  }
}
