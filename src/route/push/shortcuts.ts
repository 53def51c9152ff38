import { elbows, type Path, withoutIdlePoints } from "./paths.ts";
import type { Errand } from "./search.ts";
import type { Space } from "./space.ts";
import { costOf } from "./style.ts";

/** A smaller gain is only rounding. */
const LEAST_GAIN = 1_000;

/** The most segments that one shortcut replaces. */
const WIDEST = 8;

/** Replaces parts of a path by elbows for as long as that makes it shorter or less crooked. */
export function tightened(
  space: Space,
  path: Path,
  { style, before, after }: Pick<Errand, "style" | "before" | "after">,
): Path {
  const blocked = new Set<string>();
  const improved = (points: Path): Path | undefined => {
    const cost = costOf(points, style, before, after);
    for (const { head, elbow, tail } of shortcutsOf(points, style.corners)) {
      const shorter = withoutIdlePoints([...head, ...elbow, ...tail]);
      if (costOf(shorter, style, before, after) > cost - LEAST_GAIN) continue;
      const key = elbow.map(({ x, y }) => `${x} ${y}`).join();
      if (blocked.has(key)) continue;
      if (space.effort.isSpent) return undefined;
      if (!space.blocker(elbow)) return shorter;
      blocked.add(key);
    }
    return undefined;
  };
  let best = path;
  for (let next = improved(best); next; next = improved(best)) best = next;
  return best;
}

/** The widest first. */
function* shortcutsOf(
  points: Path,
  corners: Errand["style"]["corners"],
): Generator<{ head: Path; elbow: Path; tail: Path }> {
  for (let span = Math.min(WIDEST, points.length - 1); span > 1; span--) {
    for (const [first, from] of points.entries()) {
      const to = points[first + span];
      for (const elbow of to ? elbows(from, to, corners) : []) {
        yield { head: points.slice(0, first), elbow, tail: points.slice(first + span + 1) };
      }
    }
  }
}
