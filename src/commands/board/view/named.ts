import { revise } from "../../../design/change.ts";
import type { Preferences } from "../../../design/preferences.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import type { Choice } from "../../host.ts";
import { byName, matching } from "../../matching.ts";
import type { Session } from "../../session.ts";

type Named<Value> = Readonly<Record<string, Value>> | undefined;

export function setPreferences(
  session: Session,
  label: string,
  fields: Partial<Preferences>,
): void {
  session.history.commit(label, [revise(session.design, "preferences", fields)]);
}

/** Without a value, the name is taken out. A name in another letter case is the same name. */
export function withName<Value>(named: Named<Value>, name: string, value?: Value): Named<Value> {
  const others = Object.entries(named ?? {}).filter(
    ([each]) => each.toLowerCase() !== name.toLowerCase(),
  );
  const entries = value === undefined ? others : [...others, [name, value] as const];
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Offers the first free number. */
export function newName(
  label: string,
  namedIn: (session: Session) => Named<unknown>,
): Argument<string> {
  return {
    ...arg.text(label, (session) => {
      const taken = Object.keys(namedIn(session) ?? {});
      let number = 1;
      while (taken.includes(String(number))) number++;
      return String(number);
    }),
    parse(typed) {
      const name = typed.trim();
      if (name === "" || /[,*?]|^@/.test(name))
        throw new Problem(`${label}: a name is needed, without a comma, @, * or ?.`);
      return name;
    },
  };
}

export function knownName(
  label: string,
  noun: string,
  choicesIn: (session: Session) => readonly Choice[],
): Argument<string> {
  return {
    label,
    suggest: (session, typed) => matching(choicesIn(session), typed),
    parse(typed, session) {
      const found = byName(typed.trim(), choicesIn(session), ({ text }) => text);
      if (found) return found.text;
      throw new Problem(`No ${noun} is called "${typed}".`);
    },
  };
}
