import { parse, TomlError } from "smol-toml";
import * as v from "valibot";
import { causeOf, Problem, printable, problemAt } from "../../files/problem.ts";
import { readText } from "../../files/read.ts";

const MAX_CHARACTERS = 4_000_000;

type Keys = readonly string[];

/** A fault whose message already names its file and line. */
class Located extends Problem {}

/** A value in a library file, which knows where it stands. */
export class Source {
  private constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly keys: Keys,
    private readonly value: unknown,
  ) {}

  static read(file: string): Source {
    const text = readText(file);
    if (text.length > MAX_CHARACTERS) {
      throw problemAt(file, undefined, "a library file may hold 4 million characters at most");
    }
    try {
      return new Source(file, text, [], parse(text));
    } catch (error) {
      const line = error instanceof TomlError ? error.line : undefined;
      throw problemAt(file, line, printable(causeOf(error).split("\n")[0] ?? ""));
    }
  }

  inner(keys: Keys, value: unknown): Source {
    return new Source(this.file, this.text, [...this.keys, ...keys], value);
  }

  checked<Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> {
    const result = v.safeParse(schema, this.value);
    if (result.success) return result.output;
    const [issue] = result.issues;
    const keys = issue.path?.map(({ key }) => key).filter((key) => typeof key === "string");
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
    const where = problemAt(this.file, this.lineOf(keys), `${keys.join(".")}: ${cause}`);
    return new Located(printable(where.message));
  }

  /** The parser keeps no positions, so each key is looked for after the one before it. */
  private lineOf(keys: Keys): number | undefined {
    const lines = this.text.split("\n");
    let found: number | undefined;
    for (const [depth, key] of keys.entries()) {
      const start = found ?? 0;
      const end = depth < 2 ? lines.length : endOfEntry(lines, start, keys[1] ?? "");
      const offset = lines.slice(start, end).findIndex((line) => keysIn(line).includes(key));
      if (offset >= 0) found = start + offset;
    }
    return found === undefined ? undefined : found + 1;
  }
}

function endOfEntry(lines: readonly string[], start: number, name: string): number {
  const next = lines.findIndex(
    (line, index) => index > start && /^\s*\[/.test(line) && !keysIn(line).includes(name),
  );
  return next < 0 ? lines.length : next;
}

/** Words and quoted texts that a dot, bracket or equals sign follows. */
function keysIn(line: string): string[] {
  const tokens = line.match(/"[^"]*"|'[^']*'|#.*|[\w-]+|\S/g) ?? [];
  const isKey = (_: string, index: number): boolean => /^[.\]=]$/.test(tokens[index + 1] ?? "");
  return tokens.filter(isKey).map((token) => token.replace(/^["']|["']$/g, ""));
}

function explain({ type, expected, received, message }: v.BaseIssue<unknown>): string {
  if (type === "strict_object" && expected === "never") return "there is no such setting";
  if (received === "undefined") return "it is missing";
  return expected ? `expected ${expected}, not ${received}` : message;
}
