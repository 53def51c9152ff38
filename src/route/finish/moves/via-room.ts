import { copperIndex } from "../../../board/copper.ts";
import { boxAround } from "../../../geometry/box.ts";
import { touching } from "../../../geometry/distance.ts";
import type { Point } from "../../../geometry/point.ts";
import { dot } from "../../../geometry/shape.ts";
import { squaredToLine } from "../../lines.ts";
import type { Bench } from "../bench.ts";
import { SLACK } from "../space/fitter.ts";
import type { Movable } from "../space/obstacle.ts";
import type { Joint } from "../web/web.ts";

/**
 * Whether a joint's via seems to fit at another point: clear of other nets, out of its own net's
 * pads, and still in the pours that it serves. The checker has the last word.
 */
export function hasRoomAt(bench: Bench, joint: Joint, at: Point): boolean {
  const { space, web, gauge, gaugeNumber } = bench;
  const radius = (joint.via?.diameter ?? 0) / 2;
  const { holeClearance } = bench.workshop.job.design.rules;
  const holeExcess = holeClearance + (joint.via?.drill ?? 0) / 2 - radius;
  const lookout = radius + Math.max(0, holeExcess);
  const arms: readonly (Movable | undefined)[] = joint.runs;
  for (const layer of space.layersOf(joint)) {
    for (const obstacle of space.near(layer, at, at, lookout)) {
      const { net, movable, fixed } = obstacle.source;
      if (movable === joint || arms.includes(movable)) continue;
      const isOwn = net === web.net;
      if (fixed?.kind === "fill" && isOwn) continue;
      const reach = isOwn
        ? obstacle.halfWidth + gauge.clearance / 2
        : Math.max(obstacle.reach(gaugeNumber), obstacle.halfWidth + holeExcess);
      if (squaredToLine(at.x, at.y, obstacle) >= (reach + radius - SLACK) ** 2) continue;
      bench.noteBlocker(obstacle);
      return false;
    }
  }
  return (
    !liesInPad(bench, at) &&
    joint.holds.every(({ on, layer }) =>
      touching([dot(at)], on.shapes.get(space.stack[layer] ?? "") ?? []),
    )
  );
}

/** The space knows only the edges of a large pad. */
function liesInPad({ workshop }: Bench, at: Point): boolean {
  return copperIndex(workshop.job.design)
    .search(boxAround([at]))
    .some(({ pad }) => pad && touching([dot(at)], pad.shapes));
}
