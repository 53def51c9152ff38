import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, type Command, command } from "../../command.ts";
import type { Session } from "../../session.ts";
import { editRules, offered, type RuleTable, rowsNamed } from "./rule-table.ts";

type Maker<Item> = (session: Session) => RuleTable<Item>;

function settingsArgument<Item>(make: Maker<Item>): Argument<string | undefined> {
  return {
    ...arg.optional(arg.text("Settings")),
    suggest(session, typed) {
      const done = typed.slice(0, typed.lastIndexOf(" ") + 1);
      const words = make(session).settings.map(({ word }) => `${word}=`);
      return offered(words, typed.slice(done.length)).map(({ text }) => ({ text: done + text }));
    },
  };
}

/** For settings that a board has once: `NAME` opens the form, and `NAME word=value` sets. */
export function formCommand<Item>(name: string, help: string, make: Maker<Item>): Command {
  return command({
    name,
    help,
    args: { settings: settingsArgument(make) },
    unless: busy,
    run: (session, { settings }) => editRules(session, make(session), [""], settings),
  });
}

/** `NAME` opens the table, `NAME ROWS` only those rows, and `NAME ROWS word=value` sets them. */
export function tableCommand<Item>(
  name: string,
  help: string,
  make: Maker<Item>,
  whenEmpty = "",
): Command {
  const names: Argument<string | undefined> = {
    ...arg.optional(arg.text("Names")),
    suggest: (session, typed) => offered([...make(session).rows.keys()], typed),
  };
  return command({
    name,
    help,
    args: { names, settings: settingsArgument(make) },
    unless: busy,
    run(session, values) {
      const table = make(session);
      const all = [...table.rows.keys()];
      if (all.length === 0) throw new Problem(whenEmpty);
      const chosen = values.names ? rowsNamed(all, table.noun ?? "", values.names) : all;
      return editRules(session, table, chosen, values.settings);
    },
  });
}
