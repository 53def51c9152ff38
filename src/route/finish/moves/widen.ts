import type { Point } from "../../../geometry/point.ts";
import { legsOf } from "../../link.ts";
import type { Bench } from "../bench.ts";
import { Fitter } from "../space/fitter.ts";
import { cornersOf, liesOn, narrowestOf, type Run } from "../web/web.ts";

/** Gives a run its full width wherever that fits, and each neck all the width there is room for. */
export function widen(bench: Bench, run: Run): void {
  const fitter = new Fitter(bench, run);
  if (fitter.neckCost() === 0) return;
  const stretches = legsOf<Point>(cornersOf(run)).flatMap(([start, end]) => {
    const old = run.stretches.filter(
      ({ from, to }) => liesOn(from, start, end) && liesOn(to, start, end),
    );
    const neck = Math.min(narrowestOf(old), fitter.full);
    if (old.length > 0 && neck === fitter.full) return old;
    return fitter.leg(start, end, old.length > 0 ? neck : narrowestOf(run.stretches), true) ?? old;
  });
  bench.redraw(run, stretches);
}
