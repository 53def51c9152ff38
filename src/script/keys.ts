import { Problem } from "../files/problem.ts";

/**
 * One keystroke in its one spelling: a printable character stands for itself, and any other key
 * is named in braces after its modifiers, as in `{F5}`, `{^S}` and `{^SHIFT-RIGHT}`.
 */
export type Key = string;

export interface Modifiers {
  readonly control?: boolean;
  readonly alt?: boolean;
  readonly shift?: boolean;
}

/** In a macro: waits while the operator types or points, until Enter. */
export const MACRO_BREAK: Key = "{MACROBREAK}";

const NAMES = new Set([
  ..."ENTER ESC RUBOUT TAB PGUP PGDN HOME END INS DEL UP DOWN LEFT RIGHT MMB MACROBREAK".split(" "),
  ...Array.from({ length: 12 }, (_, index) => `F${index + 1}`),
]);

const ARROWS: Readonly<Record<string, string>> = { U: "UP", D: "DOWN", L: "LEFT", R: "RIGHT" };
const CHARACTERS: Readonly<Record<string, string>> = { LBRACE: "{", RBRACE: "}", SPACE: " " };

/** `name` is a key's name, or a single character. */
export function makeKey(name: string, { control, alt, shift }: Modifiers = {}): Key {
  if (!NAMES.has(name) && !control && !alt) return shift ? name.toUpperCase() : name;
  const spelled =
    Object.keys(CHARACTERS).find((word) => CHARACTERS[word] === name) ?? name.toUpperCase();
  return `{${control ? "^" : ""}${alt ? "\\" : ""}${shift ? "SHIFT-" : ""}${spelled}}`;
}

export function isCharacter(key: Key): boolean {
  return [...key].length === 1;
}

/** Reads what stands between the braces. A bare U, D, L or R is an arrow. */
export function keyNamed(token: string): Key | undefined {
  const [, prefixes = "", rest = ""] = /^((?:\^|\\|SHIFT-)*)(.+)$/s.exec(token.toUpperCase()) ?? [];
  const name = (prefixes === "" ? ARROWS[rest] : undefined) ?? CHARACTERS[rest] ?? rest;
  if (!NAMES.has(name) && (!isCharacter(name) || (prefixes === "" && name === rest)))
    return undefined;
  const has = (prefix: string): boolean => prefixes.includes(prefix);
  return makeKey(name, { control: has("^"), alt: has("\\"), shift: has("SHIFT-") });
}

/** Reads keystrokes such as `pwb{R}{R}e{ESC}`. Line ends mean nothing. */
export function parseKeys(text: string): Key[] {
  const tokens = text.replace(/[\r\n]/g, "").match(/\{[^{}]*\}|./gsu) ?? [];
  return tokens.map((token) => {
    if (token === "{") throw new Problem('a "{" is not closed; the character itself is {LBRACE}');
    if (token === "\t") return "{TAB}";
    const key = token.startsWith("{") ? keyNamed(token.slice(1, -1)) : token;
    if (key === undefined) throw new Problem(`no key is called ${token}`);
    return key;
  });
}

export function formatKeys(keys: readonly Key[]): string {
  const spell = (key: Key): string => {
    const arrow = Object.keys(ARROWS).find((letter) => key === `{${ARROWS[letter]}}`);
    return key === "{" ? "{LBRACE}" : arrow ? `{${arrow}}` : key;
  };
  return keys.map(spell).join("");
}

/** Reads a single key as a person would name it: `F5`, `{^F5}`, `Alt-G` or `k`. */
export function parseOneKey(text: string): Key {
  if (isCharacter(text)) return text;
  const token = text
    .trim()
    .replace(/^\{(.*)\}$/, "$1")
    .replace(/ctrl[-+]/i, "^")
    .replace(/alt[-+]/i, "\\");
  const key = keyNamed(token) ?? (isCharacter(token) ? token.toLowerCase() : undefined);
  if (key === undefined) throw new Problem(`No key is called ${text}.`);
  return key;
}

/** A key as the screen and the docs name it. */
export function keyLabel(key: Key): string {
  if (key === " ") return "Space";
  if (isCharacter(key)) return key;
  const [, control, alt, shift, name = ""] = /^\{(\^)?(\\)?(SHIFT-)?(.+)\}$/.exec(key) ?? [];
  const word =
    { RUBOUT: "Bksp", PGUP: "PgUp", PGDN: "PgDn" }[name] ??
    name.charAt(0) + name.slice(1).toLowerCase();
  return [control && "Ctrl", alt && "Alt", shift && "Shift", word].filter(Boolean).join("-");
}
