import { placedParts } from "../../../board/placed-part.ts";
import { isWaiting, waitingParts } from "../../../board/waiting.ts";
import type { Design, Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { type Box, boxCorners, boxHolds } from "../../../geometry/box.ts";
import { strayParts } from "../../../place/unplace.ts";
import { listed } from "../blocks/selection.ts";

/** All that the placer could move. */
export function freeParts(design: Design): Id[] {
  return placedParts(design).flatMap(({ id, part }) => (part.locked ? [] : id));
}

/** Those that wait, and those that another program has left off the board. */
export function unplacedParts(design: Design): Id[] {
  const waiting = waitingParts(design).flatMap(({ id, part }) => (part.locked ? [] : id));
  return [...waiting, ...strayParts(design)];
}

/** A part that the window cuts is not in it. */
export function partsWithin(design: Design, window: Box): Id[] {
  return placedParts(design)
    .filter(({ part }) => !isWaiting(part))
    .filter(({ box }) => boxCorners(box).every((corner) => boxHolds(window, corner)))
    .map(({ id }) => id);
}

/** Those that are not locked. It refuses if that leaves none. */
export function unlockedAmong(design: Design, ids: readonly Id[]): Id[] {
  const free = new Set(freeParts(design));
  const found = ids.filter((id) => free.has(id));
  if (found.length > 0) return found;
  throw new Problem(`Locked, and so not moved: ${listed(referencesOf(design, ids))}.`);
}

export function referencesOf({ parts }: Design, ids: readonly Id[]): string[] {
  return ids.map((id) => parts.get(id)?.reference || "a part without a reference");
}
