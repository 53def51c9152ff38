import { wrongCopper } from "../board/wrong-copper.ts";
import type { Design } from "../design/design.ts";
import { causeOf, Problem } from "../files/problem.ts";
import { selectionOf } from "./board/blocks/selection.ts";
import { binOf } from "./board/undelete/bin.ts";
import { type Command, usageOf } from "./command.ts";
import { count } from "./describe.ts";
import type { Choice } from "./host.ts";
import { invoke } from "./invoke.ts";
import { matching } from "./matching.ts";
import type { Place } from "./place.ts";
import type { Session } from "./session.ts";
import { COMMANDS, commandAt } from "./table.ts";

const WORD = /"((?:[^"\\]|\\.)*)"|(\S+)/g;

/** Splits at spaces. Double quotes hold a word together, with `\"` and `\\` inside. */
export function splitLine(line: string): string[] {
  return [...line.matchAll(WORD)].map(
    ([, quoted, bare]) => bare ?? quoted?.replace(/\\(["\\])/g, "$1") ?? "",
  );
}

export function commandOf(line: string): Command | undefined {
  // Every frame asks this of each entry in the menu, and most of those are a bare name.
  return COMMANDS.get(line) ?? COMMANDS.get(splitLine(line)[0]?.toLowerCase() ?? "");
}

/** What a line does in one place. */
export function helpOf(line: string, place: Place): string | undefined {
  const command = commandOf(line);
  return (commandAt(place, command?.name ?? "") ?? command)?.help;
}

/** Runs one line. If it fails, its edits are taken back and the message line says why. */
export async function runLine(session: Session, line: string): Promise<boolean> {
  const [name, ...given] = splitLine(line);
  if (name === undefined) return true;
  const { history, place, boardView } = session;
  const { depth, design } = history;
  try {
    const command = commandOf(line);
    if (!command) throw new Problem(`No command is called "${name}". F1 lists them.`);
    await invoke(session, command, given);
    if (session.history !== history) return true;
    warnOfWrongCopper(session, design);
    binOf(boardView).observe(design, session.design, place !== "board" || history.depth <= depth);
    return true;
  } catch (error) {
    history.revertTo(depth);
    const expected = error instanceof Problem;
    if (!expected) session.tool = undefined;
    session.complain(
      expected ? error.message : `${name} failed and was taken back: ${causeOf(error)}`,
    );
    return false;
  } finally {
    // Ids are reused, so what has gone must leave the selection at once.
    selectionOf(session);
  }
}

function warnOfWrongCopper(session: Session, before: Design): void {
  const marked = wrongCopper(session.design).length - wrongCopper(before).length;
  if (marked <= 0) return;
  const warning = `That makes ${count(marked, "piece")} of copper wrong.`;
  session.say([session.message?.text ?? [], warning].flat().join(" "));
}

/** Whole lines that the typed one could become. */
export function completeLine(session: Session, typed: string): readonly Choice[] {
  const line = typed.trimStart();
  if (!/\s/.test(line)) {
    const usable = [...COMMANDS.values()].filter((command) => !command.unless?.(session));
    return matching(
      usable.map((command) => ({
        text: command.name,
        detail: helpOf(command.name, session.place),
      })),
      line,
    );
  }
  const command = commandOf(line);
  const args = Object.values(command?.args ?? {});
  const words = [...line.matchAll(WORD)].slice(1);
  const index = Math.min(/\s$/.test(line) ? words.length : words.length - 1, args.length - 1);
  const from = words[index]?.index ?? line.length;
  const choices = args[index]?.suggest?.(session, line.slice(from)) ?? [];
  if (command && choices.length === 0) return [{ text: line, detail: usageOf(command) }];
  const word = (text: string): string =>
    /\s/.test(text) && index < args.length - 1 ? JSON.stringify(text) : text;
  return choices.map((choice) => ({ ...choice, text: line.slice(0, from) + word(choice.text) }));
}
