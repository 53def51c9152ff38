import { existsSync, readdirSync } from "node:fs";
import { parse, TomlError } from "smol-toml";
import * as v from "valibot";
import { stemOf } from "../../commands/design-files.ts";
import { commandOf } from "../../commands/line.ts";
import { type Place, sideOf } from "../../commands/place.ts";
import { shippedPath, userPath } from "../../files/installation.ts";
import { causeOf, Problem, problemAt } from "../../files/problem.ts";
import { readText } from "../../files/read.ts";
import { memo } from "../../geometry/memo.ts";
import { isCharacter, type Key, keyLabel, parseOneKey } from "../../script/keys.ts";
import { RESERVED_KEYS } from "../../script/macro-file.ts";

export interface Entry {
  readonly key: Key;
  readonly label: string;
  readonly short?: string;
  /** Entries with the same text here share a row of the menu, which shows it in place of a key. */
  readonly row?: string;
  readonly run?: string;
  readonly menu?: string;
}

export interface Menu {
  readonly title: string;
  readonly entries: readonly Entry[];
}

/** Menus by name. */
export type Keymap = ReadonlyMap<string, Menu>;

export const DEFAULT_KEYMAP = "etchkey";

/** The menu whose keys are live whichever other is shown. */
export const EVERYWHERE = "everywhere";
const MAIN = "main";

/** The menu for when no tool is active: the place's own, or that of its side, or the main one. */
export function mainOf(keymap: Keymap, place: Place): string {
  return [place, sideOf(place)].find((name) => name !== "board" && keymap.has(name)) ?? MAIN;
}

const optionalText = v.optional(v.string());
const entrySchema = v.strictObject({
  key: v.string(),
  label: v.string(),
  short: optionalText,
  row: optionalText,
  run: optionalText,
  menu: optionalText,
});
const menuSchema = v.strictObject({
  title: v.string(),
  include: optionalText,
  entries: v.array(entrySchema),
});

/** Loads a keymap by its path, or by its name from the user's folder or the shipped ones. */
export function loadKeymap(name: string): Keymap {
  const file = `${name.toLowerCase()}.toml`;
  const isPath = /[/.]/.test(name);
  const path = isPath
    ? name
    : [userPath("keymaps", file), shippedPath("keymaps", file)].find(existsSync);
  if (path) return readKeymap(readText(path), path);
  const shipped = readdirSync(shippedPath("keymaps")).map(stemOf);
  throw new Problem(`no keymap is called "${name}": there is ${shipped.join(", ")}`);
}

export function readKeymap(text: string, file: string): Keymap {
  const refuse = (near: string, cause: string): Problem => {
    const index = text.indexOf(near);
    return problemAt(file, index < 0 ? undefined : text.slice(0, index).split("\n").length, cause);
  };
  const result = v.safeParse(v.record(v.string(), menuSchema), parseToml(text, file));
  if (!result.success) {
    const path = v.getDotPath(result.issues[0]) ?? "";
    throw refuse(`[${path.split(".")[0]}]`, `${path}: ${result.issues[0].message}`);
  }
  const menus = new Map(Object.entries(result.output));
  const mustExist = (menu: string | undefined): void => {
    if (menu !== undefined && !menus.has(menu))
      throw refuse(`"${menu}"`, `there is no menu [${menu}]`);
  };
  const checked = memo((entry: Entry): Entry => {
    const near = JSON.stringify(entry.label);
    mustExist(entry.menu);
    if ((entry.run === undefined) === (entry.menu === undefined))
      throw refuse(near, "an entry needs either run or menu");
    if (entry.run !== undefined && !commandOf(entry.run))
      throw refuse(`"${entry.run}"`, `no command is called "${entry.run}"`);
    try {
      return { ...entry, key: bindableKey(entry.key) };
    } catch (error) {
      throw refuse(near, causeOf(error));
    }
  });
  mustExist(MAIN);
  const entriesOf = (name: string, including: readonly string[]): Entry[] => {
    const { include, entries = [] } = menus.get(name) ?? {};
    mustExist(include);
    if (include === undefined) return entries;
    if (including.includes(name)) throw refuse(`[${name}]`, `menu [${name}] includes itself`);
    return [...entries, ...entriesOf(include, [...including, name])];
  };
  return new Map(
    [...menus].map(([name, { title }]) => [
      name,
      { title, entries: entriesOf(name, []).map(checked) },
    ]),
  );
}

/** What the menu window lists. A shared row has the short label of its first entry. */
export const rowsOf = memo(({ entries }: Menu): readonly Entry[] =>
  entries.flatMap((entry) => {
    const { key, row, short, label } = entry;
    if (isFunctionKey(key)) return [];
    if (row === undefined) return entry;
    const isFirst = entries.find((each) => each.row === row) === entry;
    return isFirst ? { ...entry, label: short ?? label } : [];
  }),
);

export function entryFor(menu: Menu | undefined, key: Key): Entry | undefined {
  const wanted = isCharacter(key) ? key.toLowerCase() : key;
  return menu?.entries.find((entry) => entry.key === wanted);
}

export function isFunctionKey(key: Key): boolean {
  return /^\{F\d+\}$/.test(key);
}

function bindableKey(text: string): Key {
  const key = parseOneKey(text);
  if (RESERVED_KEYS.includes(key))
    throw new Problem(`${keyLabel(key)} cannot be given another meaning`);
  return isCharacter(key) ? key.toLowerCase() : key;
}

function parseToml(text: string, file: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    throw problemAt(
      file,
      error instanceof TomlError ? error.line : undefined,
      causeOf(error).split("\n")[0] ?? "",
    );
  }
}
