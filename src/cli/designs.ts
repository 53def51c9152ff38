import { outlineOf } from "../board/outline.ts";
import { poursToFill } from "../board/pours/stale.ts";
import { count } from "../commands/describe.ts";
import { applyChanges } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import { orProblem, Problem, problemAt } from "../files/problem.ts";
import { readText } from "../files/read.ts";
import { assertWritable } from "../files/write.ts";
import { etch } from "../formats/etch.ts";
import type { Format } from "../formats/format.ts";
import { formatFor, type Opened, openDesign, sameFile, saveDesign } from "../formats/index.ts";
import { specctraSession } from "../formats/specctra/session-format.ts";
import { warn } from "./report.ts";

export interface OutputFlags {
  readonly output: string;
  readonly to?: string;
}

export type Writer = (design: Design, sources?: readonly string[]) => Promise<void>;

export interface SessionFlags {
  /** The design that the input, a session, belongs to. */
  readonly design?: string;
}

export async function read(path: string, { design }: SessionFlags = {}): Promise<Opened> {
  const opened = await (design === undefined ? openDesign(path) : openSession(path, design));
  warn(...opened.notes);
  return opened;
}

async function openSession(path: string, design: string): Promise<Opened> {
  const { readSession } = await import("../formats/specctra/session/read.ts");
  const reading = await readSession(readText(path), path, openDesign, design);
  return { ...reading, format: specctraSession, path };
}

/**
 * Checks now that the output can be written, so that no long work is done in vain. Each of the
 * `variants` stands in for the format of its name.
 */
export function writerFor({ output, to }: OutputFlags, variants: readonly Format[] = []): Writer {
  if (output === "-") throw new Problem("cannot write to standard output: name a file");
  const usual = formatFor(output, to);
  const format = variants.find(({ name }) => name === usual.name) ?? usual;
  assertWritable(output);
  return async (design, sources = []) => {
    // Only our own format can say that a fill is stale; any other would pass it off as good copper.
    const current = format === etch ? design : await withFreshPours(design);
    const backup = sources.some((source) => sameFile(source, output));
    warn(...(await saveDesign(current, output, { format, sources, backup })));
  };
}

export async function withFreshPours(design: Design): Promise<Design> {
  const stale = poursToFill(design, "stale").length;
  if (stale === 0) return design;
  const { fillPours } = await import("../board/pours/fill.ts");
  const changes = await fillPours(design, "stale");
  warn(`Refilled ${count(stale, "stale pour")}.`);
  return applyChanges(design, changes);
}

/** Refuses a board whose outline does not close. With `optional`, having none at all will do. */
export function needOutline({ design, path }: Opened, { optional = false } = {}): void {
  const { fault, edges } = outlineOf(design);
  if (!fault || (optional && edges.length === 0)) return;
  throw problemAt(path, undefined, fault.message);
}

/** Puts the file's name before a refusal. */
export function naming<Result>(path: string, work: () => Result): Result {
  const result = orProblem(work);
  if (result instanceof Problem) throw problemAt(path, undefined, result.message);
  return result;
}
