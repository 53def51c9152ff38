import { Problem } from "../files/problem.ts";
import { type Argument, type Command, usageOf } from "./command.ts";
import type { Field } from "./host.ts";
import type { Session } from "./session.ts";

/** Runs a command, asking for the arguments that `given` lacks. Says whether it ran. */
export async function invoke(
  session: Session,
  command: Command,
  given: readonly string[] = [],
): Promise<boolean> {
  const objection = command.unless?.(session);
  if (objection) throw new Problem(objection);
  const declared = Object.entries(command.args ?? {});
  if (declared.length === 0 && given.length > 0) throw new Problem(`Usage: ${usageOf(command)}`);
  // The last argument takes the rest of the line, so a name with spaces needs no quotes there.
  const last = Math.max(0, declared.length - 1);
  const texts =
    given.length > declared.length
      ? [...given.slice(0, last), given.slice(last).join(" ")]
      : [...given];
  const missing = declared.slice(texts.length).filter(([, argument]) => !argument.optional);
  for (const [index, [, argument]] of declared.entries()) {
    const isWanted = index < texts.length || !argument.optional;
    if (isWanted && argument.prepare) await argument.prepare(session, texts[index]);
  }
  if (missing.length > 0) {
    const fields = missing.map(([, argument]) => fieldFor(argument, session));
    const typed = await session.host.fill(command.name, fields);
    if (!typed) return false;
    texts.push(...typed);
  }
  const values = declared.map(([name, argument], index) => {
    const typed = texts[index];
    return [name, typed === undefined ? undefined : argument.parse(typed, session)];
  });
  await command.run(session, Object.fromEntries(values));
  return true;
}

/** Asks for one value, outside a command's declared arguments. */
export async function askFor<Value>(
  session: Session,
  argument: Argument<Value>,
): Promise<Value | undefined> {
  if (argument.prepare) await argument.prepare(session);
  const [typed] = (await session.host.fill(argument.label, [fieldFor(argument, session)])) ?? [];
  return typed === undefined ? undefined : argument.parse(typed, session);
}

function fieldFor(argument: Argument<unknown>, session: Session): Field {
  const { label, about, suggest, glimpse } = argument;
  return {
    label,
    about,
    pasted: argument.pasted,
    initial: argument.initial?.(session) ?? "",
    check: (text) => argument.parse(text, session),
    suggest: suggest && ((typed) => suggest(session, typed)),
    glimpse: glimpse && ((typed, choice) => glimpse(session, typed, choice)),
  };
}
