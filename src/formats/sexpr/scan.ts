import { type List, Malformed, type Node } from "./tree.ts";

export const MAX_NESTING = 100;

export interface Syntax {
  /** A backslash in a quoted string protects the next character. */
  readonly escapes: boolean;
  /** A line that begins with `#` is a comment. */
  readonly comments: boolean;
}

interface OpenList extends List {
  name: string;
  readonly items: Node[];
}

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const OPEN = 40;
const CLOSE = 41;
const BACKSLASH = 92;

/** Every top-level node of a text. Throws `Malformed`. */
export function scan(text: string, syntax: Syntax): Node[] {
  return new Scanner(text, syntax).run();
}

class Scanner {
  private position = 0;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
  ) {}

  run(): Node[] {
    const parents: OpenList[] = [];
    let current: OpenList = { name: "top", items: [], line: 1 };
    while (this.skipSpace()) {
      const code = this.text.charCodeAt(this.position);
      if (code === OPEN) {
        if (parents.length === MAX_NESTING) {
          throw new Malformed(this.line, `nested deeper than the limit of ${MAX_NESTING}`);
        }
        parents.push(current);
        current = { name: "", items: [], line: this.line };
        this.position++;
      } else if (code === CLOSE) {
        const parent = parents.pop();
        if (!parent) throw new Malformed(this.line, 'a ")" that closes nothing');
        parent.items.push(current);
        current = parent;
        this.position++;
      } else {
        const atom = code === QUOTE ? this.quoted() : this.bare();
        if (current.name === "" && current.items.length === 0) current.name = atom;
        else current.items.push(atom);
      }
    }
    if (parents.length > 0) throw this.cutShort(current);
    return current.items;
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
    return false;
  }

  private bare(): string {
    const { text, position: start } = this;
    let end = start + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code <= SPACE || code === OPEN || code === CLOSE) break;
    }
    this.position = end;
    return text.slice(start, end);
  }

  private quoted(): string {
    const { text, position: start } = this;
    let escaped = false;
    for (let end = start + 1; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === NEWLINE) throw new Malformed(this.line, "a quoted string is not closed");
      if (code === QUOTE && !escaped) {
        this.position = end + 1;
        return text.slice(start, end + 1);
      }
      escaped = !escaped && code === BACKSLASH && this.syntax.escapes;
    }
    throw new Malformed(this.line, "the file is cut short inside a quoted string");
  }

  private cutShort({ name, line }: List): Malformed {
    const last = this.text.endsWith("\n") ? this.line - 1 : this.line;
    const opening = `"(${name.slice(0, 40)}" of line ${line}`;
    return new Malformed(last, `the file is cut short: ${opening} is never closed`);
  }
}
