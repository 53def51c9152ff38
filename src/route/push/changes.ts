import type { Copper } from "../../board/copper.ts";
import type { Track } from "../../design/artwork.ts";
import { type Change, nextId, put, remove } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { boxCenter } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { distance } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { courseOf } from "./conflicts.ts";
import { turnover } from "./links.ts";
import type { Overlay, Snapshot } from "./overlay.ts";
import { segmentsAmong } from "./strands.ts";

/** What splitting a segment may add to or take from its length. */
const ROUNDING: Length = 10;

/** Puts back each track that was only split, or has come to lie where it lay. */
export function rejoin(board: Overlay, since: Snapshot): void {
  const { gone, come } = turnover(board, since);
  const pieces = segmentsAmong(board, come).map((piece) => ({
    ...piece,
    course: courseOf(board, piece.item),
  }));
  for (const { item, track } of segmentsAmong(board, gone)) {
    const own = pieces.filter(
      (piece) => piece.course === item && piece.track.width === track.width,
    );
    const length = own.reduce((sum, piece) => sum + lengthOf(piece.track), 0);
    if (own.length === 0 || Math.abs(length - lengthOf(track)) > ROUNDING) continue;
    for (const piece of own) board.remove(piece.item);
    board.hidden.delete(item);
  }
}

/** What has been pushed since a snapshot. New records take the ids of those that they replace. */
export function changesSince(board: Overlay, since: Snapshot): Change[] {
  const { design, base } = board;
  const { gone, come } = turnover(board, since);
  const spare = new Set(gone);
  const inherit = (item: Copper): Copper | undefined => {
    const kin = [...spare].filter((old) => old.kind === item.kind && old.net === item.net);
    const [old] = kin.sort((a, b) => apart(a, item) - apart(b, item));
    if (old) spare.delete(old);
    return old;
  };
  let unused: number | undefined;
  const newId = (): string => {
    unused ??= Math.max(firstUnused(design), firstUnused(base));
    return String(unused++);
  };
  const puts = come.flatMap((item) => {
    const old = inherit(item);
    const [via, track] = [board.viaOf(item), board.trackOf(item)];
    if (via && old) return [put(design, "vias", old.owner.id, via)];
    if (!track) return [];
    // What another program knows a track by must stay with one record.
    const { foreign: _, ...plain } = track;
    const foreign = old && board.trackOf(old)?.foreign;
    return [
      put(design, "tracks", old?.owner.id ?? newId(), foreign ? { ...plain, foreign } : plain),
    ];
  });
  return [...puts, ...[...spare].map((item) => remove(design, item.owner))];
}

const firstUnused = memo((design: Design) => nextId(design, "tracks"));

function lengthOf({ start, end }: Track): Length {
  return distance(start, end);
}

function apart(a: Copper, b: Copper): Length {
  return distance(boxCenter(a.box), boxCenter(b.box));
}
