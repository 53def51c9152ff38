import { parse, TomlError } from "smol-toml";
import * as v from "valibot";
import { isObject } from "../../design/foreign.ts";
import { causeOf, Problem, printable, problemAt } from "../../files/problem.ts";
import type { Keys, Statement } from "./statements.ts";

const LONGEST_CAUSE = 400;

/** A fault whose message already names its file and line. */
class Located extends Problem {}

export interface SourceFile {
  readonly path: string;
  readonly lines: readonly string[];
}

/** An entry of a library file. Each is parsed alone, so that a mistake spoils no other. */
export class Source {
  private parsed: unknown;
  private fault: Problem | undefined;

  constructor(
    readonly file: SourceFile,
    readonly keys: readonly string[],
    readonly statements: readonly Statement[],
  ) {}

  /** From now on, reading it throws this. */
  spoil(fault: Problem): void {
    this.fault ??= fault;
  }

  /** As it is written, unchecked. */
  get value(): unknown {
    if (this.fault) throw this.fault;
    this.parsed ??= this.parse(this.statements);
    return this.parsed;
  }

  /** The entry less the statements of one setting. Undefined if it has none such. */
  without(field: string): Source | undefined {
    const others = this.statements.filter(({ keys }) => keys[this.keys.length] !== field);
    if (others.length === this.statements.length || others.length === 0) return undefined;
    return this.fault ? this : new Source(this.file, this.keys, others);
  }

  /** One of its settings, even though others are broken. */
  salvage(field: string): unknown {
    const own = this.statements.find(({ keys }) => keys[this.keys.length] === field);
    if (!own && this.statements[0]?.isHeader) return undefined;
    try {
      const value = own ? parse(this.textOf(this.linesOf([own]))) : this.value;
      return isObject(value) ? value[field] : undefined;
    } catch (error) {
      if (error instanceof Problem || error instanceof TomlError) return undefined;
      throw error;
    }
  }

  checked<Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> {
    const result = v.safeParse(schema, this.value, { abortEarly: true });
    if (result.success) return result.output;
    const [issue] = result.issues;
    const keys = issue.path?.map(({ key }) => (typeof key === "number" ? key : String(key)));
    throw this.problem(explain(issue), keys);
  }

  /** Does work whose faults are those of this value, or of one of its fields. */
  blaming<Result>(work: () => Result, field?: string): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Problem) || error instanceof Located) throw error;
      throw this.problem(error.message, field === undefined ? [] : [field]);
    }
  }

  problem(cause: string, fields: Keys = []): Problem {
    const keys = [...this.keys, ...fields];
    return this.problemOn(this.lineOf(keys), keys, cause);
  }

  private problemOn(line: number, keys: Keys, cause: string): Problem {
    const name = keys.filter((key) => key && typeof key === "string").join(".");
    const said = name ? `${name}: ${cause}` : cause;
    const short = said.length > LONGEST_CAUSE ? `${said.slice(0, LONGEST_CAUSE)}...` : said;
    return new Located(printable(problemAt(this.file.path, line + 1, short).message));
  }

  private parse(statements: readonly Statement[]): unknown {
    // An entry on one line of a table such as `[part]` needs that header, but not its mistakes.
    const outer = statements[0]?.under;
    const context = outer ? `[${outer.written.join(".")}]\n` : "\n";
    const lines = this.linesOf(statements);
    try {
      const root: unknown = parse(context + this.textOf(lines));
      return this.keys.reduce((value, key) => (isObject(value) ? value[key] : undefined), root);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const cause = causeOf(error).split("\n")[0] ?? "";
      const line = lines[Math.max(0, error.line - 2)] ?? lines.at(-1) ?? 0;
      throw this.problemOn(line, this.keys, cause.replace("Invalid TOML document", "not TOML"));
    }
  }

  private linesOf(statements: readonly Statement[]): number[] {
    return statements.flatMap(({ first, end }) =>
      Array.from({ length: end - first }, (_, index) => first + index),
    );
  }

  private textOf(lines: readonly number[]): string {
    return lines.map((line) => this.file.lines[line]).join("\n");
  }

  /** The first statement that leads furthest towards the value. */
  private lineOf(keys: Keys): number {
    let best = { line: 0, shared: -1 };
    for (const { keys: own, first, elements } of this.statements) {
      const differing = keys.findIndex((key, index) => own[index] !== key);
      const shared = differing < 0 ? keys.length : differing;
      const next = keys[own.length];
      const element = shared === own.length && typeof next === "number" && elements[next];
      if (shared > best.shared) best = { line: element || first, shared };
    }
    return best.line;
  }
}

/** Checks of our own word their messages themselves. */
const WORDED = ["custom", "check", "raw_transform"];

function explain({ type, expected, received, message }: v.BaseIssue<unknown>): string {
  if (type === "strict_object" && expected === "never") return "there is no such setting";
  if (received === "undefined") return "it is missing";
  return expected && !WORDED.includes(type) ? `expected ${expected}, not ${received}` : message;
}
