import { Malformed, type Node } from "./tree.ts";

export const MAX_NESTING = 100;

export interface Syntax {
  /** A backslash in a quoted string protects the next character. */
  readonly escapes: boolean;
  /** A line that begins with `#` is a comment. */
  readonly comments: boolean;
}

interface Opening {
  readonly name: string;
  readonly line: number;
  /** Where its items begin among the pending ones. */
  readonly first: number;
}

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const OPEN = 40;
const CLOSE = 41;
const BACKSLASH = 92;

/** Every top-level node of a text. Throws `Malformed`. */
export function scan(text: string, syntax: Syntax, firstLine = 1): Node[] {
  return new Scanner(text, syntax, firstLine).run();
}

export class Scanner {
  protected position = 0;
  private readonly openings: Opening[] = [];
  /** The items of every open list. Cutting each list's from here leaves its array no spare room. */
  private readonly pending: Node[] = [];

  constructor(
    protected readonly text: string,
    private readonly syntax: Syntax,
    private line: number,
  ) {}

  run(): Node[] {
    while (this.skipSpace()) {
      const code = this.text.charCodeAt(this.position);
      if (code === OPEN) this.open();
      else if (code === CLOSE) this.close();
      else this.pending.push(this.atom(this.openings.at(-1)?.name));
    }
    const unclosed = this.openings.at(-1);
    if (unclosed) throw this.cutShort(unclosed);
    return this.pending;
  }

  private open(): void {
    const { line } = this;
    if (this.openings.length === MAX_NESTING) {
      throw new Malformed(line, `nested deeper than the limit of ${MAX_NESTING}`);
    }
    this.position++;
    this.openings.push({ name: this.listName(), line, first: this.pending.length });
  }

  protected listName(): string {
    const code = this.skipSpace() ? this.text.charCodeAt(this.position) : CLOSE;
    return code === OPEN || code === CLOSE ? "" : this.atom();
  }

  /** A dialect may spell atoms by the name of the list that holds them. */
  protected atom(_holder?: string): string {
    return this.text.charCodeAt(this.position) === QUOTE ? this.quoted() : this.bare();
  }

  private close(): void {
    const opening = this.openings.pop();
    if (!opening) throw new Malformed(this.line, 'a ")" that closes nothing');
    const items = this.pending.splice(opening.first);
    this.pending.push({ name: opening.name, items, line: opening.line });
    this.position++;
  }

  /** False at the end of the text. */
  private skipSpace(): boolean {
    const { text } = this;
    let startsLine = this.position === 0;
    for (let at = this.position; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) {
        this.line++;
        startsLine = true;
      } else if (code === HASH && startsLine && this.syntax.comments) {
        const end = text.indexOf("\n", at);
        at = end < 0 ? text.length : end - 1;
      } else if (code > SPACE) {
        this.position = at;
        return true;
      }
    }
    this.position = text.length;
    return false;
  }

  protected bare(): string {
    const { text, position: start } = this;
    let end = start + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code <= SPACE || code === OPEN || code === CLOSE) break;
    }
    return this.atomUpTo(end);
  }

  protected atomUpTo(end: number): string {
    const atom = this.text.slice(this.position, end);
    this.position = end;
    return atom;
  }

  private quoted(): string {
    const { text, position: start } = this;
    let escaped = false;
    for (let end = start + 1; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === NEWLINE) throw new Malformed(this.line, "a quoted string is not closed");
      if (code === QUOTE && !escaped) return this.atomUpTo(end + 1);
      escaped = !escaped && code === BACKSLASH && this.syntax.escapes;
    }
    throw new Malformed(this.line, "the file is cut short inside a quoted string");
  }

  private cutShort({ name, line }: Opening): Malformed {
    const last = this.text.endsWith("\n") ? this.line - 1 : this.line;
    const opening = `"(${name.slice(0, 40)}" of line ${line}`;
    return new Malformed(last, `the file is cut short: ${opening} is never closed`);
  }
}
