import type { Design, Id } from "../../design/design.ts";
import { printable, problemAt } from "../../files/problem.ts";
import { groupBy } from "../../geometry/group.ts";
import { othersThan, type Renumbering, renaming, type WasIs } from "../../live/renumber.ts";

const MOST_LINES = 100_000;
const LONGEST_LINE = 200;

const WORD = String.raw`("(?:[^"]|"")+"|[^\s",;]+)`;
const GAP = String.raw`[\s,;]`;

interface Entry {
  readonly line: number;
  readonly was: string;
  readonly is: string;
}

/** Two columns. A reference with a separator or a quote in it goes in quotes. */
export function wasIsLines(names: readonly Omit<WasIs, "id">[]): string[] {
  const spelt = (name: string): string =>
    /[\s",;]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
  const rows = names.map(({ was, is }) => [was, is].map((name) => spelt(printable(name))));
  const width = rows.reduce((most, [was = ""]) => Math.max(most, was.length), 0);
  return rows.map(([was = "", is]) => `${was.padEnd(width)}  ${is}`);
}

/** What a was/is file does to a design. Any line that cannot be obeyed is a Problem. */
export function readWasIs(design: Design, text: string, file: string): Renumbering {
  const byReference = groupBy(design.parts, ([, part]) => part.reference.toUpperCase());
  const entries = new Map<Id, Entry>();
  for (const entry of entriesIn(text, file)) {
    const { line, was, is } = entry;
    const [[id, part] = [], second] = byReference.get(was.toUpperCase()) ?? [];
    if (id === undefined || !part) throw problemAt(file, line, `no part is called ${was}`);
    if (second) throw problemAt(file, line, `several parts are called ${was}`);
    const earlier = entries.get(id);
    if (earlier) throw problemAt(file, line, `${was} is on line ${earlier.line} too`);
    if (part.locked && is !== part.reference) throw problemAt(file, line, `${was} is locked`);
    entries.set(id, entry);
  }
  const taken = new Set(othersThan(design, entries).map((part) => part.reference.toUpperCase()));
  for (const { line, is } of entries.values()) {
    if (taken.has(is.toUpperCase())) throw problemAt(file, line, `two parts would be called ${is}`);
    taken.add(is.toUpperCase());
  }
  return renaming(
    design,
    Array.from(entries, ([id, { is }]) => [id, is]),
  );
}

function entriesIn(text: string, file: string): Entry[] {
  const lines = text.split("\n", MOST_LINES + 1);
  if (lines.length > MOST_LINES) throw problemAt(file, undefined, `over ${MOST_LINES} lines`);
  const pair = new RegExp(`^${WORD}${GAP}+${WORD}${GAP}*$`);
  const blank = new RegExp(`^${GAP}*$`);
  const entries = lines.flatMap((raw, index): Entry[] => {
    const [line, words] = [index + 1, printable(raw).trim()];
    if (blank.test(words)) return [];
    if (words.length > LONGEST_LINE) throw problemAt(file, line, `over ${LONGEST_LINE} characters`);
    const [was, is] = pair.exec(words)?.slice(1).map(unquoted) ?? [];
    if (was && is) return [{ line, was, is }];
    throw problemAt(file, line, `expected the old and the new reference, not "${words}"`);
  });
  const [first] = entries;
  if (`${first?.was} ${first?.is}`.toLowerCase() === "was is") entries.shift();
  if (entries.length === 0) throw problemAt(file, undefined, "it lists no references");
  return entries;
}

function unquoted(word: string): string {
  return word.startsWith('"') ? word.slice(1, -1).replaceAll('""', '"').trim() : word;
}
