import { remove } from "../../../design/change.ts";
import type { Ref } from "../../../design/design.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { draftingRemoval } from "../drafting/removal.ts";
import { freeAmong, selectionOf, sentences, titleOf } from "./selection.ts";

export function deleteRecords(session: Session, all: readonly Ref[]): void {
  const { design } = session;
  const { refs, remark } = freeAmong(design, all);
  const fills = refs.flatMap(({ table, id }): Ref[] =>
    table === "pours" && design.fills.has(id) ? [{ table: "fills", id }] : [],
  );
  const title = titleOf(design, refs);
  const changes = [...refs, ...fills].flatMap(
    (ref) => draftingRemoval(design, ref) ?? remove(design, ref),
  );
  session.commit(`delete ${title}`, changes);
  selectionOf(session);
  const gates = design.items.size - session.design.items.size;
  const drawn = gates > 0 ? `The sheets lose ${count(gates, "gate")}.` : "";
  session.say(sentences(`Deleted ${title}.`, drawn, remark));
}
