import type { Change } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import { Edit } from "./edit.ts";
import { packGates } from "./packaging.ts";

/** The design after an edit, with the references that its gates would get but nothing else. */
export function withGatesPacked(design: Design, changes: readonly Change[]): Design {
  const edit = new Edit(design, changes);
  if (edit.revisions("items").some(({ after }) => after?.kind === "gate")) packGates(edit);
  return edit.design;
}
