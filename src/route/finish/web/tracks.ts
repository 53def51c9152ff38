import type { Copper } from "../../../board/copper.ts";
import type { Layer } from "../../../design/layers.ts";
import { touching } from "../../../geometry/distance.ts";
import { between, type Point, round } from "../../../geometry/point.ts";
import { dot } from "../../../geometry/shape.ts";
import { type Joint, liesOn, type Run, type Stretch } from "./web.ts";

/** Where along a track a gap in the pour is looked for. */
const SHARES = [0.5, 0.375, 0.625, 0.25, 0.75];

/**
 * The fewest tracks that draw a run. KiCad takes a last track with both ends in one pour for a
 * stub, so that is laid as two which meet outside the pour.
 */
export function tracksOfRun(
  run: Run,
  fills: readonly Copper[],
  stack: readonly Layer[],
): Stretch[] {
  const tracks = joinedUp(run.stretches);
  return tracks.flatMap((track, index) => {
    const endsInPour =
      (index === 0 && isTipInPour(run.from)) ||
      (index === tracks.length - 1 && isTipInPour(run.to));
    if (!endsInPour) return track;
    const { from, to, width } = track;
    const pour = fills.flatMap(({ shapes }) => shapes.get(stack[run.layer] ?? "") ?? []);
    const isInPour = (at: Point): boolean => touching([dot(at, width)], pour);
    const places =
      isInPour(from) && isInPour(to) ? SHARES.map((share) => round(between(from, to, share))) : [];
    const gap = places.find((at) => !isInPour(at));
    return gap
      ? [
          { from, to: gap, width },
          { from: gap, to, width },
        ]
      : track;
  });
}

function isTipInPour({ via, holds, runs }: Joint): boolean {
  return !via && runs.length === 1 && holds[0]?.on.kind === "fill";
}

/** Makes one track of those that are in line and as wide as each other. */
function joinedUp(stretches: readonly Stretch[]): Stretch[] {
  const joined: Stretch[] = [];
  for (const next of stretches) {
    const last = joined.at(-1);
    const goesOn = last?.width === next.width && liesOn(last.to, last.from, next.to);
    if (goesOn) joined[joined.length - 1] = { ...last, to: next.to };
    else joined.push(next);
  }
  return joined;
}
