import { liftRouting, routingOn } from "../board/blocks/lifting.ts";
import { isOnBoard, outlineOf } from "../board/outline.ts";
import { type PlacedPad, placedParts } from "../board/placed-part.ts";
import { isWaiting } from "../board/waiting.ts";
import { type Change, put } from "../design/change.ts";
import type { Design, Id, Ref } from "../design/design.ts";
import { boxCorners } from "../geometry/box.ts";
import { shelve } from "../live/shelves.ts";

/**
 * Sends parts back to wait beside the board, and lifts the routing on their pads. Locked parts
 * stay. The changes are without what follows from them.
 */
export function unplace(design: Design, ids: readonly Id[]): Change[] {
  const free = ids.filter((id) => {
    const part = design.parts.get(id);
    return part?.placement && !part.locked && !isWaiting(part);
  });
  const shelved = shelve(design, free).map(([id, part]) => put(design, "parts", id, part));
  return [...liftRoutingOn(design, free), ...shelved];
}

/** Deletes the tracks and vias on those parts' pads, as far as a branch, another pad or a lock. */
export function liftRoutingOn(design: Design, ids: readonly Id[]): Change[] {
  return liftRouting(design, routingOnParts(design, ids), []);
}

function routingOnParts(design: Design, ids: readonly Id[]): Ref[] {
  return routingOn(
    design,
    ids.map((id) => ({ table: "parts", id })),
  );
}

/**
 * Parts that other programs leave unplaced, though they have no mark for it: most of their pads
 * are off the board, and none is routed.
 */
export function strayParts(design: Design): Id[] {
  const outline = outlineOf(design);
  const isOff = ({ center, box }: PlacedPad): boolean =>
    ![center, ...boxCorners(box)].some((point) => isOnBoard(outline, point));
  return placedParts(design)
    .filter(({ part }) => !part.locked && !isWaiting(part))
    .filter(({ pads }) => 2 * pads.filter(isOff).length > pads.length)
    .map(({ id }) => id)
    .filter((id) => routingOnParts(design, [id]).length === 0);
}
