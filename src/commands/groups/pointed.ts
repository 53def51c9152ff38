import { put } from "../../design/change.ts";
import { type Records, type Table, tableOf } from "../../design/design.ts";
import { valueKey } from "../../design/stacks.ts";
import { anyOf, busy, type Command, type Condition } from "../command.ts";
import { nameOf } from "../describe.ts";
import type { Session } from "../session.ts";
import type { Thing } from "../thing.ts";
import { unlocked } from "./editing.ts";

/** The record of one kind under the pointer: whether there is one, its fields, and a way to set them. */
export class Pointed<Name extends Table> {
  constructor(
    private readonly table: Name,
    private readonly noun: string,
  ) {}

  readonly missing: Condition = anyOf(busy, (session) =>
    this.thing(session) ? undefined : `There is no ${this.noun} under the pointer.`,
  );

  record(session: Session): Records[Name] | undefined {
    return tableOf(session.design, this.table).get(this.thing(session)?.id ?? "");
  }

  update(session: Session, fields: Partial<Records[Name]>): void {
    this.replace(session, { ...this.record(session), ...fields } as Records[Name]);
  }

  replace(session: Session, after: Records[Name]): void {
    const thing = unlocked(session, this.thing(session));
    if (valueKey(after) === valueKey(this.record(session) ?? {})) return;
    const was = nameOf(session.design, thing);
    session.commit(`edit ${was}`, [put(session.design, this.table, thing.id, after)]);
    const now = nameOf(session.design, thing);
    session.say(now === was ? `Changed ${was}.` : `Changed ${was}, which is now ${now}.`);
  }

  thing(session: Session): Thing | undefined {
    return session.things.find((thing) => thing.table === this.table);
  }
}

/** The form that Edit opens for a thing, if it is of the kind that this knows. */
export type FormFinder = (thing: Thing, session: Session) => Command | undefined;
