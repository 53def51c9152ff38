import type { Id } from "../../design/design.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import type { Copper } from "../copper.ts";
import type { CopperDraft } from "./draft.ts";

/** Makes two of a straight segment. It gives the halves, or nothing for an arc or at an end. */
export function cutSegment(draft: CopperDraft, id: Id, at: Point): Copper[] {
  const track = draft.track({ table: "tracks", id });
  if (!track || track.mid || samePoint(at, track.start) || samePoint(at, track.end)) return [];
  return draft.putPath(track, [track.start, at, track.end], id);
}
