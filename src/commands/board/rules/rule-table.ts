import { isDeepStrictEqual } from "node:util";
import { matchesName } from "../../../board/rules/places.ts";
import type { Change } from "../../../design/change.ts";
import { few } from "../../../files/few.ts";
import { Problem } from "../../../files/problem.ts";
import type { Choice, Field } from "../../host.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { type Setting, UNSET } from "./setting.ts";

/** Records by name with their settings, to be edited one in a form, many in a table or by script. */
export interface RuleTable<Item> {
  readonly title: string;
  /** What a row is. A table of one row without a name has none. */
  readonly noun?: string;
  readonly rows: ReadonlyMap<string, Item>;
  readonly settings: readonly Setting<Item>[];
  /** Throws a Problem when the settings of a changed row do not go together. */
  check?(item: Item, before: Item, name: string): void;
  /** For the rows that changed. It may throw a Problem too. */
  changes(edited: ReadonlyMap<string, Item>): Change[];
  /** What the user should know about the result. */
  remark?(edited: ReadonlyMap<string, Item>): string | undefined;
}

type Texts = readonly (string | undefined)[];
type Typed = readonly (readonly [name: string, texts: Texts])[];

/** With `words` the rows are set at once. Without, one row gets a form, and more a table. */
export async function editRules<Item>(
  session: Session,
  table: RuleTable<Item>,
  names: readonly string[],
  words?: string,
): Promise<void> {
  const given = words === undefined ? undefined : readWords(table, words);
  const ask = names.length === 1 ? askInForm : askInTable;
  const typed = given
    ? names.map((name) => [name, given] as const)
    : await ask(session, table, names);
  if (!typed) return;
  const edited = editedRows(table, typed);
  const changes = edited.size > 0 ? table.changes(edited) : [];
  if (changes.length === 0) return session.say("Nothing has changed.");
  const whose = table.noun ? ` of ${few([...edited.keys()], 4)}` : "";
  const what = `the ${table.title.toLowerCase()}${whose}`;
  session.commit(`set ${what}`, changes);
  session.say([`Set ${what}.`, table.remark?.(edited)].filter(Boolean).join(" "));
}

/** The rows that names with commas and wildcards mean. KiCad's path before a net may be left out. */
export function rowsNamed(all: readonly string[], noun: string, patterns: string): string[] {
  if (all.includes(patterns)) return [patterns];
  const found = patterns.split(",").flatMap((each) => {
    const pattern = each.trim();
    const matches = all.includes(pattern)
      ? [pattern]
      : all.filter((name) => matchesName(pattern, name) || matchesName(`*/${pattern}`, name));
    if (matches.length === 0) throw new Problem(`No ${noun} is called "${pattern}".`);
    return matches;
  });
  return [...new Set(found)];
}

export function offered(texts: readonly string[], typed: string): readonly Choice[] {
  return matching(
    texts.map((text) => ({ text })),
    typed,
  );
}

function editedRows<Item>(table: RuleTable<Item>, typed: Typed): Map<string, Item> {
  const edited = new Map<string, Item>();
  for (const [name, texts] of typed) {
    const before = rowOf(table, name);
    const item = table.settings.reduce(
      (soFar, setting, index) => withText(setting, soFar, before, texts[index]),
      before,
    );
    if (isDeepStrictEqual(item, before)) continue;
    table.check?.(item, before, name);
    edited.set(name, item);
  }
  return edited;
}

/** A text that was left alone is not read, so an imported zero does not hold up the rest. */
function withText<Item>(setting: Setting<Item>, item: Item, before: Item, typed?: string): Item {
  const text = typed?.trim();
  if (text === undefined || text === setting.show(before)) return item;
  return setting.set(item, text === UNSET ? "" : text);
}

function rowOf<Item>({ rows, noun }: RuleTable<Item>, name: string): Item {
  const item = rows.get(name);
  if (item === undefined) throw new Problem(`No ${noun} is called "${name}".`);
  return item;
}

function checkWhole<Item>(table: RuleTable<Item>, typed: Typed): void {
  table.changes(editedRows(table, typed));
}

async function askInForm<Item>(
  { host }: Session,
  table: RuleTable<Item>,
  [name = ""]: readonly string[],
): Promise<Typed | undefined> {
  const item = rowOf(table, name);
  const initial = table.settings.map((setting) => setting.show(item));
  const fields = table.settings.map((setting, index): Field => {
    const { label, offers } = setting;
    const check = (text: string, all: readonly string[] = []): void => {
      withText(setting, item, item, text);
      // What does not go together is laid at the door of the last field that was changed.
      if (index === all.findLastIndex((each, at) => each !== initial[at])) {
        checkWhole(table, [[name, all]]);
      }
    };
    const suggest = offers && ((typed: string) => offered(offers, typed));
    return { label, initial: initial[index] ?? "", check, suggest };
  });
  const texts = await host.fill(table.noun ? `${table.title}: ${name}` : table.title, fields);
  return texts && [[name, texts]];
}

async function askInTable<Item>(
  { host }: Session,
  table: RuleTable<Item>,
  names: readonly string[],
): Promise<Typed | undefined> {
  const { title, noun = "", settings } = table;
  const heading = [
    noun.replace(/^./, (first) => first.toUpperCase()),
    ...settings.map(({ label }) => label),
  ];
  const cellsOf = (name: string): string[] => settings.map(({ show }) => show(rowOf(table, name)));
  const typedIn = (rows: readonly (readonly string[])[]): Typed =>
    names.map((name, index) => [name, rows[index + 1]?.slice(1) ?? []]);
  const rows = await host.editGrid({
    title,
    rows: [heading, ...names.map((name) => [name, ...cellsOf(name)])],
    firstColumn: 1,
    check(row, column, text) {
      const setting = settings[column - 1];
      if (!setting) throw new Problem("Type in the columns to the right.");
      const item = rowOf(table, names[row - 1] ?? "");
      withText(setting, item, item, text);
    },
    checkAll: (all) => checkWhole(table, typedIn(all)),
    suggest: (_, column, typed) => offered(settings[column - 1]?.offers ?? [], typed),
  });
  return rows && typedIn(rows);
}

/** Reads `clearance=0.3 width=0.5`. A value may hold spaces. */
function readWords<Item>({ settings }: RuleTable<Item>, line: string): Texts {
  const texts: (string | undefined)[] = [];
  const indexOf = (part: string): number =>
    settings.findIndex(({ word }) => part.toLowerCase().startsWith(`${word.toLowerCase()}=`));
  for (const part of line.trim().split(/\s+(?=[^\s=,]+=)/)) {
    const index = indexOf(part);
    if (index < 0) {
      const words = few(
        settings.map(({ word }) => `${word}=`),
        16,
      );
      throw new Problem(`"${part}" is not a setting. There are ${words}`);
    }
    texts[index] = part.slice(part.indexOf("=") + 1);
  }
  return texts;
}
