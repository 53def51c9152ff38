import type { Design, Ref } from "../../design/design.ts";
import { isEdge } from "../outline.ts";
import { allRecords, isOnCopper, RefSet, waits } from "./records.ts";

/** Whether a block holds all that pours and copper rules heed, so that moving it changes neither. */
export function isWholeBoard(design: Design, refs: readonly Ref[]): boolean {
  if (refs.length < design.tracks.size + design.vias.size) return false;
  // Before there is an outline, the first part would pass for the board.
  if (![...design.graphics.values()].some(isEdge)) return false;
  const block = new RefSet(refs);
  const matters = (ref: Ref): boolean => {
    const graphic = ref.table === "graphics" ? design.graphics.get(ref.id) : undefined;
    return graphic && isEdge(graphic) ? true : isOnCopper(design, ref) && !waits(design, ref);
  };
  const members = allRecords(design).filter(matters);
  return members.every((ref) => block.has(ref));
}
