import { applyChanges } from "../../design/change.ts";
import type { Id } from "../../design/design.ts";
import type { Item, ItemOf } from "../../design/sheets.ts";
import { Problem } from "../../files/problem.ts";
import type { Entry } from "../../schematic/contents.ts";
import { Draft } from "../../schematic/edit/draft.ts";
import { tidy } from "../../schematic/edit/tidy.ts";
import type { Instance } from "../../schematic/hierarchy.ts";
import { anyOf, busy, type Condition } from "../command.ts";
import type { Session } from "../session.ts";
import type { Thing } from "../thing.ts";
import type { Preview } from "../tool.ts";

export function shownInstance({ instance }: Session): Instance {
  if (!instance) throw new Problem("The design has no sheets.");
  return instance;
}

export function newDraft(session: Session): Draft {
  return new Draft(session.design, shownInstance(session));
}

/** Edits the sheet in view as one undo step. */
export function editSheet(session: Session, label: string, edit: (draft: Draft) => void): void {
  const draft = newDraft(session);
  edit(draft);
  session.commit(label, tidy(draft).changes());
}

export function previewOf(
  session: Session,
  status: string,
  draft: Draft,
  marked: Iterable<Id>,
): Preview {
  return {
    status,
    design: applyChanges(session.design, tidy(draft).changes()),
    marked: new Set(marked),
  };
}

/** The items of some kinds under the pointer. */
export class PointedItem<Kind extends Item["kind"]> {
  private readonly kinds: readonly Item["kind"][];

  constructor(
    private readonly noun: string,
    ...kinds: Kind[]
  ) {
    this.kinds = kinds;
  }

  readonly absent: Condition = (session) =>
    this.thing(session) ? undefined : `There is no ${this.noun} under the pointer.`;

  readonly missing: Condition = anyOf(busy, this.absent);

  thing({ design, things }: Session): Thing | undefined {
    return things.find(
      ({ table, id }) =>
        table === "items" && this.kinds.some((kind) => design.items.get(id)?.kind === kind),
    );
  }

  item(session: Session): ItemOf<Kind> | undefined {
    return session.design.items.get(this.thing(session)?.id ?? "") as ItemOf<Kind> | undefined;
  }

  entry(session: Session): Entry<ItemOf<Kind>> {
    const [thing, item] = [this.thing(session), this.item(session)];
    if (!thing || !item) throw new Problem(`There is no ${this.noun} under the pointer.`);
    return { id: thing.id, item };
  }

  update(session: Session, fields: Partial<ItemOf<Kind>>): void {
    const { id, item } = this.entry(session);
    const after = { ...item, ...fields };
    if (JSON.stringify(after) === JSON.stringify(item)) return;
    editSheet(session, `edit ${this.noun}`, (draft) => draft.set(id, after));
  }
}
