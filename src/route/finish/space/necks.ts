import { between, distance, type Point, round } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Stretch } from "../web/web.ts";

/** A part of a leg that is too tight for the full width, between two fractions of its length. */
export interface Pinch {
  readonly first: number;
  readonly last: number;
  readonly width: Length;
}

/** A leg at full width, but for necks where it is pinched. A short swelling is not worth having. */
export function necked(from: Point, to: Point, full: Length, pinches: readonly Pinch[]): Stretch[] {
  const shortest = full / 2 / distance(from, to);
  const necks: Pinch[] = [];
  for (const pinch of pinches.toSorted((a, b) => a.first - b.first)) {
    const before = necks.at(-1);
    if (!before || pinch.first - before.last >= 2 * shortest) {
      necks.push(pinch);
      continue;
    }
    const last = Math.max(before.last, pinch.last);
    necks[necks.length - 1] = { ...before, last, width: Math.min(before.width, pinch.width) };
  }
  const stretches: Stretch[] = [];
  let reached = from;
  const goTo = (fraction: number, width: Length): void => {
    const next = fraction > 1 - shortest ? to : round(between(from, to, fraction));
    if (reached !== to) stretches.push({ from: reached, to: next, width });
    reached = next;
  };
  for (const neck of necks) {
    const spare = Math.max(0, shortest - (neck.last - neck.first)) / 2;
    const first = Math.min(neck.first - spare, 1 - shortest);
    if (first >= shortest) goTo(first, full);
    goTo(Math.max(neck.last + spare, shortest), neck.width);
  }
  goTo(1, full);
  return stretches;
}
