import { Scanner } from "../../sexpr/scan.ts";
import { isAtom, isList, type List, Malformed } from "../../sexpr/tree.ts";

/** In a list of pins, it stands for a hyphen that quotes show to lie between part and pin. */
export const JOINT = "\0";

/** In letters. It bounds the search for a closing quote. */
const LONGEST_NAME = 4096;

/** EasyEDA quotes nothing, so `D(0)` is one word. */
const BRACKETED = /(?:\([^\s()]*\))+/y;

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["circ", "circle"],
  ["clear", "clearance"],
  ["comp", "component"],
  ["poly", "polygon"],
  ["rectangle", "rect"],
]);

export interface SpecctraText {
  /** Its lists have full names in lower case, and its atoms have lost their quotes. */
  readonly root: List;
  readonly quote: string;
  /** What stood in quotes, if the quote is not the usual one. */
  readonly quoted: readonly string[];
}

/** Throws `Malformed`. */
export function scanSpecctra(text: string): SpecctraText {
  const scanner = new SpecctraScanner(text, { escapes: false, comments: true }, 1);
  const [root, more] = scanner.run().filter(isList);
  if (!root) throw new Malformed(1, "the file holds no list");
  if (more) {
    throw new Malformed(
      more.line,
      `"(${more.name}" follows the end: a ")" before it is one too many`,
    );
  }
  return { root, quote: scanner.quote, quoted: [...scanner.quotedNames] };
}

/** The format has no escapes, so hosts write a quote within a name as it is. */
class SpecctraScanner extends Scanner {
  quote = '"';
  readonly quotedNames = new Set<string>();
  /** No quote closes before here, so a line of open ones is searched only once. */
  private searched = 0;

  protected override listName(): string {
    const name = super.listName().toLowerCase();
    return SYNONYMS.get(name) ?? name;
  }

  protected override atom(holder?: string): string {
    if (holder === undefined) return this.quotedPart() ?? this.bare();
    if (holder === "string_quote") {
      this.quote = this.atomUpTo(this.position + 1);
      this.searched = 0;
      return this.quote;
    }
    const joint = holder === "pins" || holder === "order" ? JOINT : "-";
    const first = this.quotedPart() ?? this.barePart();
    if (this.text[this.position] !== "-") return first;
    this.position++;
    return first + joint + (this.quotedPart() ?? this.barePart());
  }

  /** A quote closes only where a word can end. One that is never closed is an ordinary letter. */
  private quotedPart(start = this.position): string | undefined {
    const end = this.closingQuote(start);
    if (end === undefined) return undefined;
    const name = this.atomUpTo(end + 1).slice(1, -1);
    if (this.quote !== '"') this.quotedNames.add(name);
    return name;
  }

  private closingQuote(start: number): number | undefined {
    const { text, quote } = this;
    if (text[start] !== quote) return undefined;
    const limit = Math.min(text.length, start + LONGEST_NAME);
    let at = Math.max(start + 1, this.searched);
    for (; at < limit && text[at] !== "\n"; at++) {
      if (text[at] === quote && (this.endsWord(at + 1) || text[at + 1] === "-")) return at;
    }
    this.searched = at;
    return undefined;
  }

  private barePart(): string {
    let end = this.position;
    while (!this.endsWord(end) && !this.startsQuotedPart(end)) {
      end++;
      if (this.text[end] !== "(") continue;
      BRACKETED.lastIndex = end;
      if (BRACKETED.test(this.text)) end = BRACKETED.lastIndex;
    }
    return this.atomUpTo(end);
  }

  private startsQuotedPart(at: number): boolean {
    return this.text[at] === "-" && this.closingQuote(at + 1) !== undefined;
  }

  private endsWord(at: number): boolean {
    const letter = this.text[at] ?? " ";
    return letter <= " " || letter === "(" || letter === ")";
  }
}

export function words(node: List | undefined): string[] {
  return node?.items.filter(isAtom) ?? [];
}

/** The first word of a list, where that is a keyword. */
export function keyword(node: List | undefined): string | undefined {
  return words(node)[0]?.toLowerCase();
}

export function lists(node: List | undefined): List[] {
  return node?.items.filter(isList) ?? [];
}

export function wordAt(node: List, index: number, what: string): string {
  const word = words(node)[index];
  if (word === undefined) throw new Malformed(node.line, `"(${node.name}" lacks ${what}`);
  return word;
}

/** The name of an image, in which DipTrace leaves spaces unquoted. */
export function wholeName(node: List, what: string): string {
  return [wordAt(node, 0, what), ...words(node).slice(1)].join(" ");
}

export function numberOf(node: List, word: string | undefined): number {
  if (word === undefined) throw new Malformed(node.line, `"(${node.name}" lacks a number`);
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/i.test(word) || !Number.isFinite(Number(word))) {
    throw new Malformed(node.line, `"${word.slice(0, 40)}" in "(${node.name}" is not a number`);
  }
  return Number(word);
}

/** Things by name. A name that matches none exactly may differ in case, or have single quotes. */
export class Names<Value> {
  private readonly exact = new Map<string, Value>();
  private readonly folded = new Map<string, Value>();

  constructor(entries: Iterable<readonly [string, Value]> = []) {
    for (const [name, value] of entries) this.set(name, value);
  }

  set(name: string, value: Value): void {
    this.exact.set(name, value);
    this.folded.set(name.toLowerCase(), value);
  }

  get(name: string): Value | undefined {
    const plain = name.replace(/^'(.*)'$/, "$1");
    return this.exact.get(name) ?? this.exact.get(plain) ?? this.folded.get(plain.toLowerCase());
  }
}
