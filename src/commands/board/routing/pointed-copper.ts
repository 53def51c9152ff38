import type { Track } from "../../../design/artwork.ts";
import type { Id, Ref, Table } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import type { Condition } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";

/** Refuses a track or via that is locked, or marked as wrong. */
export function editable({ design }: Session, { table, id }: Ref): Ref {
  const record = table === "tracks" || table === "vias" ? design[table].get(id) : undefined;
  const name = nameOf(design, { table, id });
  if (record?.locked) throw new Problem(`${name} is locked. Unlock it from the pop-up (Space).`);
  if (record?.wrong) throw new Problem(`${name} is wrong copper. Delete it, and route it again.`);
  return { table, id };
}

export function pointedIn(session: Session, ...tables: readonly Table[]): Ref | undefined {
  const thing = session.things.find(({ table }) => tables.includes(table));
  return thing && { table: thing.table, id: thing.id };
}

export const noTrackHere: Condition = (session) =>
  pointedIn(session, "tracks") ? undefined : "There is no track under the pointer.";

export const noViaHere: Condition = (session) =>
  pointedIn(session, "vias") ? undefined : "There is no via under the pointer.";

export const noRoutingHere: Condition = (session) =>
  pointedIn(session, "tracks", "vias") ? undefined : "There is no track under the pointer.";

/** The segment under the pointer, which must be free to edit. */
export function pointedSegment(session: Session): { id: Id; track: Track } {
  const ref = pointedIn(session, "tracks");
  const track = ref && session.design.tracks.get(editable(session, ref).id);
  if (!ref || !track) throw new Problem("There is no track under the pointer.");
  return { id: ref.id, track };
}
