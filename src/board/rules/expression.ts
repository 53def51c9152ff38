import { Problem } from "../../files/problem.ts";
import { INCH, MM } from "../../geometry/units.ts";

/** A condition or a figure, in the language of KiCad's custom rules. */
export type Term =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "number"; readonly value: number; readonly hasUnit: boolean }
  | { readonly kind: "not"; readonly term: Term }
  | Member
  | Operation;

/** `A.NetClass`, or with `args` a call such as `A.isPlated()`. */
export interface Member {
  readonly kind: "member";
  readonly who: string;
  readonly name: string;
  readonly args?: readonly string[];
}

export interface Operation {
  readonly kind: "operation";
  readonly operator: string;
  readonly left: Term;
  readonly right: Term;
}

export const MAX_TOKENS = 4000;
export const MAX_DEPTH = 50;

/** From the loosest to the tightest. Unlike C, KiCad binds `||` more tightly than `&&`. */
const LEVELS = [["&&"], ["||"], ["<", ">", "<=", ">="], ["==", "!="], ["+", "-"], ["*", "/"]];

const UNITS: ReadonlyMap<string, number> = new Map([
  ["mm", MM],
  ["um", MM / 1000],
  ["in", INCH],
  ["mil", INCH / 1000],
  ["th", INCH / 1000],
]);

const TOKEN = /'(?:\\'|[^'])*'|\d+(?:[.,]\d*)?|\.\d+|[A-Za-z_]\w*|&&|\|\||[=!<>]=|\S/g;

/** Throws a `Problem` that says what is wrong. */
export function parseExpression(text: string): Term {
  const tokens = text.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) throw new Problem(`it is longer than ${MAX_TOKENS} words`);
  return new Parser(tokens).whole();
}

class Parser {
  private at = 0;
  private depth = 0;
  private readonly tokens: readonly string[];

  constructor(tokens: readonly string[]) {
    this.tokens = tokens;
  }

  whole(): Term {
    const term = this.level(0);
    if (this.at < this.tokens.length) throw this.unexpected();
    return term;
  }

  private level(level: number): Term {
    const operators = LEVELS[level];
    if (!operators) return this.operand();
    let left = this.level(level + 1);
    while (operators.includes(this.next)) {
      left = { kind: "operation", operator: this.take(), left, right: this.level(level + 1) };
    }
    return left;
  }

  private operand(): Term {
    if (this.accept("!")) return { kind: "not", term: this.nested(() => this.operand()) };
    if (this.accept("-")) return this.number(-1);
    if (this.accept("(")) {
      const term = this.nested(() => this.level(0));
      this.expect(")");
      return term;
    }
    if (this.next.startsWith("'")) return { kind: "text", text: this.text() };
    return /^[A-Za-z_]/.test(this.next) ? this.member() : this.number(1);
  }

  private nested(read: () => Term): Term {
    if (++this.depth > MAX_DEPTH) throw new Problem(`it is nested more than ${MAX_DEPTH} deep`);
    const term = read();
    this.depth--;
    return term;
  }

  private number(sign: number): Term {
    if (!/^\.?\d/.test(this.next)) throw this.unexpected();
    const value = sign * Number(this.take().replace(",", "."));
    const unit = UNITS.get(this.next.toLowerCase());
    if (unit) this.take();
    return { kind: "number", value: unit ? Math.round(value * unit) : value, hasUnit: !!unit };
  }

  private text(): string {
    if (!/^'.*'$/s.test(this.next)) throw this.unexpected();
    return this.take().slice(1, -1).replaceAll("\\'", "'");
  }

  private member(): Member {
    const who = this.take();
    if (!this.accept(".")) throw new Problem(`"${who}" is not known`);
    if (!/^[A-Za-z_]/.test(this.next)) throw this.unexpected();
    let name = this.take();
    while (this.accept(".")) name += `.${this.take()}`;
    if (!this.accept("(")) return { kind: "member", who, name };
    const args: string[] = [];
    while (!this.accept(")")) {
      if (args.length > 0) this.expect(",");
      args.push(this.text());
    }
    return { kind: "member", who, name, args };
  }

  private get next(): string {
    return this.tokens[this.at] ?? "";
  }

  private take(): string {
    return this.tokens[this.at++] ?? "";
  }

  private accept(token: string): boolean {
    const found = this.next === token;
    if (found) this.at++;
    return found;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected();
  }

  private unexpected(): Problem {
    if (this.next === "'") return new Problem("a quote is not closed");
    return new Problem(this.next === "" ? "it ends too soon" : `"${this.next}" is out of place`);
  }
}

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "\\'")}'`;
}
