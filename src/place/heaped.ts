import { isOnBoard, outlineOf } from "../board/outline.ts";
import { type PlacedPart, placedPart } from "../board/placed-part.ts";
import type { Design, Id } from "../design/design.ts";
import { boxAround, boxCenter } from "../geometry/box.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";

/** A few parts under sockets, or over the edge, are usual. */
const MOST_ASTRAY = 0.2;

/** Whether many of the parts lie off the board or on each other, as other programs leave new ones. */
export function areHeaped(design: Design, ids: readonly Id[]): boolean {
  const parts = ids.flatMap((id) => placedPart(design, id) ?? []);
  const index = new SpatialIndex(parts, ({ box }) => box);
  const isAstray = (placed: PlacedPart): boolean => {
    const middle = boxCenter(placed.box);
    const isUnder = (other: PlacedPart): boolean =>
      other !== placed && other.transform.mirrored === placed.transform.mirrored;
    return !isOnBoard(outlineOf(design), middle) || index.search(boxAround([middle])).some(isUnder);
  };
  return parts.filter(isAstray).length > MOST_ASTRAY * parts.length;
}
