import type { Id, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import type { Argument } from "../../command.ts";
import type { Session } from "../../session.ts";
import { partsArgument } from "../parts/choosing.ts";
import { selectionOf } from "./selection.ts";

const SELECTION = "selection";

export const asPart = (id: Id): Ref => ({ table: "parts", id });

export function partsIn(refs: readonly Ref[]): Id[] {
  return refs.flatMap(({ table, id }) => (table === "parts" ? id : []));
}

/** A filter, or the word `selection`, which is offered while parts are selected. */
export function partSetArgument(otherwise: (session: Session) => string): Argument<Id[]> {
  const base = partsArgument("Parts");
  return {
    ...base,
    initial: (session) =>
      partsIn(selectionOf(session)).length > 0 ? SELECTION : otherwise(session),
    parse(typed, session) {
      if (typed.trim().toLowerCase() !== SELECTION) return base.parse(typed, session);
      const ids = partsIn(selectionOf(session));
      if (ids.length === 0) throw new Problem("No part is selected.");
      return ids;
    },
  };
}
