import type { NetName } from "../../design/artwork.ts";
import type { Id } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { distance, type Point, samePoint } from "../../geometry/point.ts";
import { type CopperDraft, landLayers, type TrackModel } from "./draft.ts";
import { type Arm, armsAt, isPliable, type Spot } from "./joints.ts";
import { farEnd, nearEnd } from "./lines.ts";
import { reconnect } from "./reconnect.ts";

/** Gives the path of a stretched track. `was` is where it led to before. */
export type WayFinder = (model: TrackModel, from: Point, to: Point, was: Point) => readonly Point[];

/** Moves a corner, or the free end of a track, and stretches the segments that end there. */
export function dragCorner(draft: CopperDraft, spot: Spot, to: Point, way: WayFinder): void {
  if (samePoint(spot.at, to)) return;
  stretch(draft, armsAt(draft, spot), spot.at, to, way);
  reconnect(draft);
}

/** Moves a via, and stretches the segments that end on it. */
export function dragVia(draft: CopperDraft, id: Id, to: Point, way: WayFinder): void {
  const ref = { table: "vias", id } as const;
  const [via, item] = [draft.via(ref), draft.copper(ref)];
  if (!via || !item || samePoint(via.at, to)) return;
  const arms = landLayers(item).flatMap((layer) => armsOfVia(draft, item.net, layer, via));
  draft.putVia({ ...via, at: to }, id);
  stretch(draft, arms, via.at, to, way);
  reconnect(draft);
}

/** Those that end in its middle or, where a layer has none such, anywhere on its ring. */
function armsOfVia(
  draft: CopperDraft,
  net: NetName,
  layer: Layer,
  { at, diameter }: { readonly at: Point; readonly diameter: number },
): Arm[] {
  const exact = armsAt(draft, { net, layer, at });
  if (exact.length > 0) return exact;
  return draft.covering(net, at, layer).flatMap((item) => {
    const track = draft.track(item.owner);
    const endsOnRing = track && distance(nearEnd(track, at), at) <= diameter / 2;
    return endsOnRing ? { id: item.owner.id, track, item } : [];
  });
}

function stretch(draft: CopperDraft, arms: readonly Arm[], from: Point, to: Point, way: WayFinder) {
  for (const arm of arms) {
    const { locked, ...model } = arm.track;
    const [near, far] = [nearEnd(arm.track, from), farEnd(arm.track, from)];
    if (isPliable(arm)) draft.putPath(model, way(model, far, to, near), arm.id);
    else draft.putPath(model, way(model, near, to, to));
  }
}
