import type { Track } from "../../design/artwork.ts";
import type { Ref } from "../../design/design.ts";
import { gap, touching } from "../../geometry/distance.ts";
import { between, type Point } from "../../geometry/point.ts";
import { allEdges } from "../../geometry/polygon-edges.ts";
import { dot, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { TOLERANCE } from "../rules.ts";
import type { CopperDraft } from "./draft.ts";
import { spareEnd } from "./loose-ends.ts";
import { staysJoinedWithout } from "./stubs.ts";

/**
 * Takes away the segments that lead nowhere and lie wholly in a pad, via or other segment, so that
 * no copper is lost. One in a pour stays, since the pour may draw back.
 */
export function pruneBuried(draft: CopperDraft, refs: readonly Ref[]): void {
  for (const ref of refs) {
    const [track, item] = [draft.track(ref), draft.copper(ref)];
    if (!track || !item || item.net === "" || track.locked || track.mid || track.maskOpening)
      continue;
    const contacts = draft.contacts(item);
    const covers = contacts.flatMap(({ kind, shapes }) =>
      kind === "fill" ? [] : (shapes.get(track.layer) ?? []),
    );
    if (!covers.some((shape) => isBuriedIn(shape, track))) continue;
    if (spareEnd(draft.design, item, contacts) && staysJoinedWithout(draft, item, {}))
      draft.remove(ref);
  }
}

function isBuriedIn(shape: Shape, { start, end, width }: Track): boolean {
  return [start, between(start, end), end].every(
    (point) => depthIn(shape, point) >= width / 2 - TOLERANCE,
  );
}

/** How far a point is from the rim of a shape that holds it. Outside, it is negative. */
function depthIn(shape: Shape, point: Point): Length {
  const core = { ...shape, width: 0 };
  if (core.kind !== "polygon" || !touching([dot(point)], [core]))
    return shape.width / 2 - gap(dot(point), core);
  const rim = allEdges(core).reduce(
    (near, edge) => Math.min(near, gap(dot(point), edge)),
    Infinity,
  );
  return shape.width / 2 + rim;
}
