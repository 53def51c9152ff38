import { causeOf, problemAt } from "../files/problem.ts";
import { formatKeys, isCharacter, type Key, keyLabel, keyNamed, parseKeys } from "./keys.ts";

export type Macros = ReadonlyMap<Key, readonly Key[]>;

/** The way out must always work, so these keys cannot be given another meaning. */
export const RESERVED_KEYS: readonly Key[] = ["{ESC}", ":", "{^Q}"];

export function triggerFault(key: Key): string | undefined {
  if (RESERVED_KEYS.includes(key)) return `${keyLabel(key)} cannot be given another meaning`;
  const needed = isCharacter(key) || /^\{(ENTER|RUBOUT|UP|DOWN|LEFT|RIGHT|MACROBREAK)\}$/.test(key);
  return needed
    ? `${keyLabel(key)} is needed for menus and typing; take a function, Ctrl or Alt key`
    : undefined;
}

/** Reads definitions of the form `{F5}=keys{}`. All other text is comment. */
export function readMacros(text: string, file: string): Macros {
  const macros = new Map<Key, readonly Key[]>();
  const opening = /\{([^{}\n]+)\}[ \t]*=/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const { index } = match;
    const refuse = (cause: string): Error =>
      problemAt(file, text.slice(0, index).split("\n").length, cause);
    const trigger = keyNamed(match[1] ?? "");
    if (trigger === undefined) throw refuse(`no key is called {${match[1]}}`);
    const fault = triggerFault(trigger);
    if (fault) throw refuse(fault);
    const closing = /\{\n*\}/g;
    closing.lastIndex = opening.lastIndex;
    const end = closing.exec(text)?.index;
    if (end === undefined) throw refuse(`the macro on ${keyLabel(trigger)} does not end in {}`);
    try {
      macros.set(trigger, parseKeys(text.slice(opening.lastIndex, end)));
    } catch (error) {
      throw refuse(causeOf(error));
    }
    opening.lastIndex = closing.lastIndex;
  }
  return macros;
}

export function writeMacros(macros: Macros): string {
  return [...macros].map(([trigger, keys]) => `${trigger}=${formatKeys(keys)}{}\n`).join("");
}
