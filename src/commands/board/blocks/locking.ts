import { isLocked, recordOf } from "../../../board/blocks/records.ts";
import { put } from "../../../design/change.ts";
import type { Ref } from "../../../design/design.ts";
import type { Session } from "../../session.ts";
import { selectionOf, titleOf } from "./selection.ts";

export function setLocks(session: Session, all: readonly Ref[], wanted: boolean): void {
  const { design } = session;
  const refs = all.filter((ref) => isLocked(design, ref) !== wanted);
  const changes = refs.flatMap((ref) => {
    const record = recordOf(design, ref);
    return record ? put(design, ref.table, ref.id, { ...record, locked: wanted || undefined }) : [];
  });
  const title = titleOf(design, refs);
  session.history.commit(`${wanted ? "lock" : "unlock"} ${title}`, changes);
  session.say(`${wanted ? "Locked" : "Unlocked"} ${title}.`);
}

/** Locks the selection, or unlocks it if all of it is locked. Says whether there was one. */
export function toggleLockOfSelection(session: Session): boolean {
  const refs = selectionOf(session);
  if (refs.length === 0) return false;
  setLocks(session, refs, !refs.every((ref) => isLocked(session.design, ref)));
  return true;
}
