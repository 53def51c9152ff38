import { put } from "../../design/change.ts";
import { toggleLockOfSelection } from "../board/blocks/locking.ts";
import { nothingToActOn } from "../board/blocks/selection.ts";
import { areaForm, copperForm } from "../board/copper/forms.ts";
import { draftingForm } from "../board/drafting/forms.ts";
import { partsForm } from "../board/parts/forms.ts";
import { routingForm } from "../board/routing/forms.ts";
import { anyOf, busy, type Command, command, type Group } from "../command.ts";
import { nameOf } from "../describe.ts";
import { invoke } from "../invoke.ts";
import type { Session } from "../session.ts";

const FORMS = [draftingForm, partsForm, routingForm, copperForm];

function formFor(session: Session): Command | undefined {
  return (
    session.things.flatMap((thing) => FORMS.map((find) => find(thing, session))).find(Boolean) ??
    areaForm(session)
  );
}

/** The Edit of one side, which finds the form for what is under the pointer. */
export function editCommand(
  help: string,
  findForm: (session: Session) => Command | undefined,
): Command {
  return command({
    name: "edit",
    help,
    unless: anyOf(busy, (session) =>
      findForm(session) ? undefined : "There is nothing to edit under the pointer.",
    ),
    popUp: { label: "Edit" },
    async run(session) {
      const form = findForm(session);
      if (form) await invoke(session, form);
    },
  });
}

const edit = editCommand("Open the form of what is under the pointer", formFor);

const lock = command({
  name: "toggle-lock",
  help: "Lock the block, or what is under the pointer, against edits and the autorouter, or unlock it",
  unless: anyOf(busy, nothingToActOn),
  popUp: { label: "Lock or unlock" },
  run(session) {
    if (toggleLockOfSelection(session)) return;
    const { design } = session;
    const [thing] = session.things;
    const record = thing && design[thing.table].get(thing.id);
    if (!thing || !record) return;
    const locked = !("locked" in record && record.locked) || undefined;
    const label = `${locked ? "lock" : "unlock"} ${nameOf(design, thing)}`;
    session.history.commit(label, [put(design, thing.table, thing.id, { ...record, locked })]);
    session.say(`${nameOf(design, thing)} is ${locked ? "locked" : "unlocked"}.`);
  },
});

export const properties: Group = {
  title: "Properties",
  side: "board",
  commands: [edit, lock],
};
