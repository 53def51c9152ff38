import { anchorPoints } from "../../board/airlines.ts";
import { connects } from "../../board/contact.ts";
import type { Copper } from "../../board/copper.ts";
import { landOn } from "../../board/track-edits/draft.ts";
import { looseEnd } from "../../board/track-edits/loose-ends.ts";
import type { NetName, Track } from "../../design/artwork.ts";
import { touching } from "../../geometry/distance.ts";
import { distance, type Point } from "../../geometry/point.ts";
import { dot } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { staysJoined, turnover } from "./links.ts";
import type { Overlay, Snapshot } from "./overlay.ts";
import { liesOn } from "./paths.ts";
import { type IsLoose, type Segment, segmentsAmong } from "./strands.ts";
import { onlyLayerOf } from "./tiles.ts";

/**
 * Takes away what a push has made needless: segments that lie on others, and those that now lead
 * nowhere inside a pad or via. Gives a net in which more than before still leads nowhere.
 */
export function trimStubs(board: Overlay, since: Snapshot, isLoose: IsLoose): NetName | undefined {
  for (const segment of segmentsAmong(board, turnover(board, since).come)) {
    if (isLoose(segment.item) && isCovered(board, segment)) board.remove(segment.item);
  }
  const earlier = board.at(since);
  for (;;) {
    const { gone, come } = turnover(board, since);
    const beside = gone.flatMap((item) => solidKin(board, item));
    const now = [...new Set([...come, ...beside])].filter((item) => looseEnds(board, item) > 0);
    const scrap = now.find(
      (item) =>
        isLoose(item) &&
        !(earlier.has(item) && looseEnds(earlier, item) > 0) &&
        isScrap(board, item),
    );
    if (scrap) {
      board.remove(scrap);
      continue;
    }
    const then = [...gone, ...now.filter((item) => earlier.has(item))];
    return now.find(({ net }) => total(board, now, net) > total(earlier, then, net))?.net;
  }
}

function total(board: Overlay, items: readonly Copper[], net: NetName): number {
  return items.reduce((sum, item) => sum + (item.net === net ? looseEnds(board, item) : 0), 0);
}

function isCovered(board: Overlay, { item, track }: Segment): boolean {
  return segmentsAmong(board, solidKin(board, item)).some(
    ({ track: other }) =>
      !other.mid &&
      other.layer === track.layer &&
      other.width >= track.width &&
      other.maskOpening === track.maskOpening &&
      liesOn(track.start, other) &&
      liesOn(track.end, other),
  );
}

/** Both its ends lie on one pad or via, and nothing hangs on it alone. */
function isScrap(board: Overlay, item: Copper): boolean {
  const track = board.trackOf(item);
  if (!track) return false;
  const contacts = solidKin(board, item).filter((other) => connects(item, other));
  const holdsBoth = (other: Copper): boolean =>
    other.kind !== "track" && meets(other, track, track.start) && meets(other, track, track.end);
  return contacts.some(holdsBoth) && staysJoined(contacts, [item], []);
}

/** As in KiCad, a pad, via or track that meets both ends of a segment holds only the nearer. */
function looseEnds(board: Overlay, item: Copper): number {
  const track = board.trackOf(item);
  const kin = solidKin(board, item);
  if (!track) return looseEnd(item, [...kin, ...board.fillsNear(item.box)]) ? 1 : 0;
  const { start, end } = track;
  const held = new Set<Point>();
  for (const other of kin) {
    const [first, second] = [start, end].filter((tip) => meets(other, track, tip));
    if (first) held.add(second && apart(other, second) <= apart(other, first) ? second : first);
    if (held.size === 2) return 0;
  }
  const fills = board.fillsNear(item.box).filter(({ net }) => net === item.net);
  return [start, end].filter(
    (tip) => !held.has(tip) && !fills.some((fill) => meets(fill, track, tip)),
  ).length;
}

function meets(other: Copper, { layer, width }: Track, tip: Point): boolean {
  return touching([dot(tip, width)], landOn(other, layer));
}

function apart(item: Copper, point: Point): Length {
  return Math.min(...anchorPoints(item).map((anchor) => distance(anchor, point)));
}

function solidKin(board: Overlay, item: Copper): Copper[] {
  return board.ofNet(item.net, item.box, onlyLayerOf(item)).filter((other) => other !== item);
}
