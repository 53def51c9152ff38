import type { Track } from "../../design/artwork.ts";
import { type Change, insert, put } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { type Point, round } from "../../geometry/point.ts";
import { trackShape } from "../copper.ts";
import { type Fence, pointAlong } from "./fence.ts";

export interface Cut {
  readonly changes: readonly Change[];
  /** The track that each new piece was part of. */
  readonly parents: ReadonlyMap<Id, Id>;
}

/** Cuts those tracks where they cross a fence. The first piece of each keeps its id. */
export function cutAt(design: Design, fence: Fence, ids: readonly Id[]): Cut {
  const kept: Change[] = [];
  const further: { readonly parent: Id; readonly piece: Track }[] = [];
  for (const id of ids) {
    const track = design.tracks.get(id);
    const [first, ...others] = track && !track.locked ? piecesOf(track, fence) : [];
    if (!first || others.length === 0) continue;
    kept.push(put(design, "tracks", id, first));
    for (const piece of others)
      further.push({ parent: id, piece: { ...piece, foreign: undefined } });
  }
  const added = insert(
    design,
    "tracks",
    further.map(({ piece }) => piece),
  );
  const parents = further.map(({ parent }, index) => {
    const change = added[index];
    return [change && "id" in change ? change.id : parent, parent] as const;
  });
  return { changes: [...kept, ...added], parents: new Map(parents) };
}

function piecesOf(track: Track, fence: Fence): Track[] {
  const path = trackShape(track);
  if (path.kind !== "line" && path.kind !== "arc") return [];
  const pointAt = (fraction: number): Point => round(pointAlong(path, fraction));
  return fence.stretchesOf(path).map(({ from, to }) => ({
    ...track,
    start: from === 0 ? track.start : pointAt(from),
    mid: track.mid && pointAt((from + to) / 2),
    end: to === 1 ? track.end : pointAt(to),
  }));
}
