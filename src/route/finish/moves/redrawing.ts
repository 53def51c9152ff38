import type { Point } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Bench } from "../bench.ts";
import { Fitter } from "../space/fitter.ts";
import { type End, OPEN_END } from "../taste.ts";
import { cornersOf, type Run, withoutStraights } from "../web/web.ts";

/** How a track enters a pad shows within this many corners. */
const ENTRY_CORNERS = 4;

/** Other points in place of the corners from `first` to `last`, both included. */
export interface Offer {
  readonly first: number;
  readonly last: number;
  readonly points: readonly Point[];
}

/** A run whose joints stay while its corners are changed, one offer at a time. */
export class Redrawing {
  corners: readonly Point[];
  readonly start: End;
  readonly end: End;
  readonly fitter: Fitter;
  private hasChanged = false;

  constructor(
    readonly bench: Bench,
    readonly run: Run,
  ) {
    this.corners = cornersOf(run);
    this.start = bench.endAt(run.from, run.layer, [run]);
    this.end = bench.endAt(run.to, run.layer, [run]);
    this.fitter = new Fitter(bench, run);
  }

  /** Takes the offer that gains most and fits. With a tolerance, it may also lose that much. */
  takeBest(offers: readonly Offer[], tolerance: Length = -this.bench.taste.trifle): boolean {
    if (offers.length === 0) return false;
    const { fitter, run } = this;
    const neckCost = fitter.neckCost();
    const hopeful = this.priced(offers).filter(({ loss }) => loss - neckCost < tolerance);
    for (const { offer, loss } of hopeful.sort((a, b) => a.loss - b.loss)) {
      const corners = this.spliced(offer, 0, this.corners.length);
      const stretches = corners.length > 1 ? fitter.along(corners) : undefined;
      if (!stretches || loss + fitter.neckCost(stretches) - neckCost >= tolerance) continue;
      run.stretches = stretches;
      this.corners = corners;
      this.hasChanged = true;
      return true;
    }
    return false;
  }

  /** Returns whether anything has changed. */
  finish(): boolean {
    if (this.hasChanged) this.bench.renew(this.run);
    return this.hasChanged;
  }

  /** Only the part of the run that the offers bear on is priced. */
  private priced(offers: readonly Offer[]): { offer: Offer; loss: Length }[] {
    const { corners, bench } = this;
    const first = Math.min(...offers.map((offer) => offer.first));
    const last = Math.max(...offers.map((offer) => offer.last));
    const from = first <= ENTRY_CORNERS ? 0 : first - 2;
    const upTo = last + ENTRY_CORNERS >= corners.length ? corners.length : last + 3;
    const start = from === 0 ? this.start : OPEN_END;
    const end = upTo === corners.length ? this.end : OPEN_END;
    const cost = bench.taste.costOf(corners.slice(from, upTo), start, end);
    return offers.map((offer) => ({
      offer,
      loss: bench.taste.costOf(this.spliced(offer, from, upTo), start, end) - cost,
    }));
  }

  private spliced({ first, last, points }: Offer, from: number, upTo: number): Point[] {
    const { corners } = this;
    return withoutStraights(
      corners.slice(from, first).concat(points, corners.slice(last + 1, upTo)),
    );
  }
}
