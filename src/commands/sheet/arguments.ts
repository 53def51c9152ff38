import { Problem } from "../../files/problem.ts";
import { findFootprint, footprintNames } from "../../library/index.ts";
import * as arg from "../arguments.ts";
import type { Argument } from "../command.ts";
import { matching } from "../matching.ts";
import type { Session } from "../session.ts";

type Initial = (session: Session) => string | undefined;

/** A text that may not be empty. */
export function nameArgument(label: string, initial?: Initial): Argument<string> {
  return {
    ...arg.text(label, initial),
    parse(typed) {
      if (typed.trim() === "") throw new Problem(`${label}: something must be typed.`);
      return typed.trim();
    },
  };
}

/** A footprint of the design or the library, or none. What was offered always passes. */
export function footprintArgument(initial?: Initial): Argument<string> {
  const own = ({ design }: Session): string[] =>
    [...design.footprints.values()].map(({ name }) => name);
  return {
    ...arg.text("Footprint", initial),
    suggest: (session, typed) =>
      matching(
        [...new Set([...own(session), ...footprintNames()])].map((text) => ({ text })),
        typed,
      ),
    parse(typed, session) {
      const name = typed.trim();
      if (
        name === "" ||
        name === initial?.(session) ||
        name.includes("${") ||
        own(session).includes(name)
      )
        return name;
      const found = findFootprint(name);
      if (!found) throw new Problem(`No footprint is called "${name}".`);
      return found.name;
    },
  };
}

/** Splits a list at spaces and commas that are outside brackets. */
export function wordsOf(list: string): string[] {
  return list.match(/(?:[^\s,[({]|\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|[[({])+/g) ?? [];
}
