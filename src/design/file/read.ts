import * as v from "valibot";
import { type Problem, problemAt } from "../../files/problem.ts";
import { type Design, emptyDesign, type Id, type Section, type Table } from "../design.ts";
import { copperStack } from "../layers.ts";
import { DEFAULT_CLASS } from "../settings.ts";
import type { Schema } from "./fields.ts";
import { END, FORMAT_VERSION, KEYWORDS, SIGNATURE } from "./keywords.ts";
import { SECTION_SCHEMAS, TABLE_SCHEMAS } from "./schema.ts";

export const MAX_NESTING = 100;

const HEADER = new RegExp(`^\\s*${SIGNATURE}[ \\t]+(\\d+)[ \\t]*$`, "imy");
const RECORD = /^(\w+)\s*(\d+|"(?:[^"\\]|\\.)*")?\s*(\{.*)$/s;

/** A line that begins with a word, with the lines that continue it. */
interface Statement {
  readonly line: number;
  text: string;
}

type Refuse = (cause: string) => Problem;

/** Records that are well formed but cannot be used, each with the cause. */
export type Faults = (design: Design) => Iterable<[record: unknown, cause: string]>;

export function isEtch(text: string): boolean {
  return versionOf(text) !== undefined;
}

export function readEtch(text: string, file: string, furtherFaults?: Faults): Design {
  const version = versionOf(text);
  if (version === undefined) throw problemAt(file, 1, "not an Etchkey design");
  if (version !== FORMAT_VERSION) {
    const cause = `format version ${version}, but this Etchkey reads up to ${FORMAT_VERSION}`;
    throw problemAt(
      file,
      1,
      version > FORMAT_VERSION ? `${cause}: update Etchkey` : "unknown format version",
    );
  }
  const statements = statementsOf(text).slice(1);
  const last = statements.pop();
  if (last?.text.trim().toLowerCase() !== END) {
    const line = text.trimEnd().split("\n").length;
    throw problemAt(file, line, `the file is cut short: its last line is not "${END}"`);
  }
  const builder = new DesignBuilder(file);
  for (const statement of statements) builder.add(statement);
  return builder.finish(furtherFaults);
}

function versionOf(text: string): number | undefined {
  HEADER.lastIndex = 0;
  const match = HEADER.exec(text);
  return match ? Number(match[1]) : undefined;
}

function statementsOf(text: string): Statement[] {
  const statements: Statement[] = [];
  text.split("\n").forEach((content, index) => {
    const trimmed = content.trim();
    const current = statements.at(-1);
    if (/^[a-z]/i.test(trimmed)) statements.push({ line: index + 1, text: trimmed });
    else if (current) current.text += trimmed;
  });
  return statements;
}

class DesignBuilder {
  private readonly sections: Partial<Record<Section, unknown>> = {};
  private readonly tables = new Map<Table, Map<Id, unknown>>();
  private readonly lines = new Map<unknown, number>();

  constructor(private readonly file: string) {}

  add({ line, text }: Statement): void {
    const refuse: Refuse = (cause) => problemAt(this.file, line, cause);
    const [, word = "", name, body] = RECORD.exec(text) ?? [];
    if (!body) throw refuse("expected a keyword, an id and a record in braces");
    const keyword = word.toLowerCase();
    const table = (Object.keys(KEYWORDS) as Table[]).find((each) => KEYWORDS[each] === keyword);
    if (table && name) {
      const id = name.startsWith('"') ? String(parseJson(name, refuse)) : name;
      const records = this.tables.get(table) ?? new Map<Id, unknown>();
      if (records.has(id)) throw refuse(`${keyword} ${name} is defined twice`);
      const record = parseRecord(TABLE_SCHEMAS[table], body, refuse);
      this.tables.set(table, records.set(id, record));
      this.lines.set(record, line);
    } else if (Object.hasOwn(SECTION_SCHEMAS, keyword) && !name) {
      const section = keyword as Section;
      if (this.sections[section]) throw refuse(`${keyword} is defined twice`);
      this.sections[section] = parseRecord(SECTION_SCHEMAS[section], body, refuse);
      this.lines.set(this.sections[section], line);
    } else {
      throw refuse(table ? `${keyword} needs an id` : `unknown kind of record "${word}"`);
    }
  }

  finish(furtherFaults: Faults = () => []): Design {
    const design = {
      ...emptyDesign(),
      ...this.sections,
      ...Object.fromEntries(this.tables),
    } as Design;
    for (const [record, cause] of [...danglingNames(design), ...furtherFaults(design)]) {
      throw problemAt(this.file, this.lines.get(record), cause);
    }
    return design;
  }
}

function parseRecord(schema: Schema<unknown>, body: string, refuse: Refuse): unknown {
  const value = parseJson(body, refuse);
  if (nestsDeeper(value, MAX_NESTING))
    throw refuse(`nested deeper than the limit of ${MAX_NESTING}`);
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue) ?? "record";
  if (issue.expected === "never") throw refuse(`unknown field ${field}`);
  if (issue.received === "undefined") throw refuse(`${field} is missing`);
  throw refuse(`${field}: ${issue.message.slice(0, 120)}`);
}

function parseJson(text: string, refuse: Refuse): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw refuse("the record that begins here is not valid JSON");
  }
}

function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  const children = Array.isArray(value) ? value : Object.values(value);
  return levels === 0 || children.some((child) => nestsDeeper(child, levels - 1));
}

/** Records that name something which the design lacks. */
function* danglingNames(design: Design): Generator<[record: unknown, cause: string]> {
  const stack = copperStack(design.setup.copperLayers);
  if (!design.netClasses.has(DEFAULT_CLASS))
    yield [undefined, `class "${DEFAULT_CLASS}" is missing`];
  for (const part of design.parts.values()) {
    if (part.footprint === undefined || design.footprints.has(part.footprint)) continue;
    yield [part, `part ${part.reference} uses footprint "${part.footprint}", which is missing`];
  }
  for (const item of design.items.values()) {
    if (!design.sheets.has(item.sheet)) yield [item, `sheet ${item.sheet} is missing`];
  }
  for (const net of design.nets.values()) {
    if (net.netClass === undefined || design.netClasses.has(net.netClass)) continue;
    yield [net, `class "${net.netClass}" is missing`];
  }
  for (const track of design.tracks.values()) {
    if (!stack.includes(track.layer)) yield [track, `the board has no copper layer ${track.layer}`];
  }
  for (const [id, fill] of design.fills) {
    if (!design.pours.has(id)) yield [fill, `fill ${id} has no pour`];
  }
}
