import type { NetName, Track } from "../../design/artwork.ts";
import type { Id } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { distance, nearestOnLine, type Point } from "../../geometry/point.ts";
import type { Copper } from "../copper.ts";
import type { CopperDraft } from "./draft.ts";
import { endsAt, farEnd, withEndMoved } from "./lines.ts";

/** A point of one net's copper on one layer. */
export interface Spot {
  readonly net: NetName;
  readonly layer: Layer;
  readonly at: Point;
}

/** A track that ends at some spot. */
export interface Arm {
  readonly id: Id;
  readonly track: Track;
  readonly item: Copper;
}

/** A corner that is off a straight line by no more than this is only rounding. */
const IN_LINE = 5;

export function armsAt(draft: CopperDraft, { net, layer, at }: Spot): Arm[] {
  return draft.covering(net, at, layer).flatMap((item) => {
    const track = draft.track(item.owner);
    return track && endsAt(track, at) ? { id: item.owner.id, track, item } : [];
  });
}

/** Whether a pad or via holds the spot. */
export function isAnchored(draft: CopperDraft, { net, layer, at }: Spot): boolean {
  return draft.covering(net, at, layer).some(({ kind }) => kind === "pad" || kind === "via");
}

export function isPliable({ track }: Arm): boolean {
  return !track.mid && !track.locked;
}

/** The two segments of a plain corner: straight, not locked, and with no pad or via there. */
export function cornerAt(draft: CopperDraft, spot: Spot): [Arm, Arm] | undefined {
  const [first, second, third] = armsAt(draft, spot);
  if (!first || !second || third || isAnchored(draft, spot)) return undefined;
  return isPliable(first) && isPliable(second) ? [first, second] : undefined;
}

/** Makes one segment of two like ones that run straight on at a spot. */
export function mergeInLine(draft: CopperDraft, spot: Spot): void {
  const [first, second] = cornerAt(draft, spot) ?? [];
  if (!first || !second) return;
  const [a, b] = [first.track, second.track];
  if (a.width !== b.width || a.maskOpening !== b.maskOpening) return;
  const [from, to] = [farEnd(a, spot.at), farEnd(b, spot.at)];
  if (distance(spot.at, nearestOnLine(spot.at, from, to)) > IN_LINE) return;
  draft.remove(second.item.owner);
  draft.putTrack(withEndMoved(a, spot.at, to), first.id);
}
