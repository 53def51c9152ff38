import type { Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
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
