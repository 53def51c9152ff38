import type { Copper } from "../../board/copper.ts";
import { chainLines, line } from "../../geometry/shape.ts";
import { courseOf } from "./conflicts.ts";
import { styleOf } from "./detour.ts";
import type { Effort } from "./effort.ts";
import type { Overlay } from "./overlay.ts";
import { tightened } from "./shortcuts.ts";
import { Space } from "./space.ts";
import {
  type IsLoose,
  relay,
  type Strand,
  segmentsAmong,
  spliced,
  splitAtBranch,
  strandThrough,
  surroundings,
} from "./strands.ts";

/** At this rate, losing two corners is worth moving 12 mm of thin track. */
const STRAYING = 0.04;

/**
 * Takes needless corners out of pushed tracks. Of a bundle, the outermost was pushed last and must
 * widen first, while the innermost must tighten first, so it goes through them both ways. Says
 * whether it changed anything.
 */
export function tidy(board: Overlay, isLoose: IsLoose, effort: Effort): boolean {
  let isChanged = false;
  for (const isBackwards of [true, false]) {
    const pushed = [...board.added].filter((item) => isLoose(item) && isPushed(board, item));
    const done = new Set<Copper>();
    for (const segment of segmentsAmong(board, isBackwards ? pushed.reverse() : pushed)) {
      if (effort.isSpent) return isChanged;
      if (done.has(segment.item) || !board.has(segment.item) || splitAtBranch(board, segment))
        continue;
      const strand = strandThrough(board, segment, isLoose);
      for (const item of strand.items) done.add(item);
      if (tidyStrand(board, strand, new Space(board, segment.item, () => true, effort)))
        isChanged = true;
    }
    if (!isChanged) break;
  }
  return isChanged;
}

/** Only the pushed part and one segment on either side may change. */
function tidyStrand(board: Overlay, strand: Strand, space: Space): boolean {
  const { points, items, track } = strand;
  const pushed = items.map((item) => isPushed(board, item));
  const first = Math.max(0, pushed.indexOf(true) - 1);
  const last = Math.min(items.length, pushed.lastIndexOf(true) + 2);
  const part = points.slice(first, last + 1);
  const course = segmentsAmong(board, [
    ...board.hidden,
    ...items.filter((item) => !board.added.has(item)),
  ])
    .filter((old) => old.track.net === track.net && old.track.layer === track.layer)
    .map((old) => line(old.track.start, old.track.end));
  const style = { ...styleOf(chainLines(part), track.width), course, straying: STRAYING };
  const tight = tightened(space, part, {
    style,
    ...surroundings(board, strand, first, last),
  });
  if (tight !== part) relay(board, strand, spliced(points, first, last, tight));
  return tight !== part;
}

function isPushed(board: Overlay, item: Copper): boolean {
  return board.added.has(item) && !courseOf(board, item);
}
