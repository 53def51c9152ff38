import fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { causeOf, problemAt } from "./problem.ts";

export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
  /** The file that it replaces stays as `NAME.bak`. */
  readonly backup?: boolean;
}

interface Staged {
  readonly temporary: string;
  readonly target: string;
  readonly backup: boolean;
}

/**
 * Writes a set of files so that none is ever half written: all are first written beside their
 * targets and synced, and only then renamed.
 */
export function writeFiles(files: readonly OutputFile[]): void {
  const staged: Staged[] = [];
  try {
    for (const file of files) {
      attempt(file.path, () => stage(file, staged));
    }
    for (const { target } of staged.filter((file) => file.backup)) {
      attempt(`${target}.bak`, () => fs.copyFileSync(target, `${target}.bak`));
    }
    for (const { temporary, target } of staged) {
      attempt(target, () => fs.renameSync(temporary, target));
    }
  } finally {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
  }
}

/** Writes files, named without a path, into a folder that is made if need be. */
export function writeFolder(folder: string, files: readonly OutputFile[]): void {
  const made = attempt(folder, () => makeFolder(folder));
  try {
    writeFiles(files.map((file) => ({ ...file, path: join(folder, file.path) })));
  } catch (error) {
    if (made) fs.rmSync(made, { recursive: true, force: true });
    throw error;
  }
}

/**
 * Makes a folder and its missing parents, and gives the topmost that it made. Node's own way loops
 * for ever where a folder exists but takes no new ones, as in /proc.
 */
export function makeFolder(folder: string): string | undefined {
  const path = resolve(folder);
  if (fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  const topmost = dirname(path) === path ? undefined : makeFolder(dirname(path));
  fs.mkdirSync(path);
  return topmost ?? path;
}

/** Fails now if `path` could not be written, so that long work is not done in vain. */
export function assertWritable(path: string): void {
  attempt(path, () => {
    replaceable(path);
    fs.accessSync(dirname(path), fs.constants.W_OK);
  });
}

/** The file now at `path`, if any. Throws when it must not be replaced. */
function replaceable(path: string): fs.Stats | undefined {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a folder");
  if (existing && !existing.isFile()) throw new Error("not an ordinary file");
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  return existing;
}

function stage(file: OutputFile, staged: Staged[]): void {
  const existing = replaceable(file.path);
  const target = existing ? fs.realpathSync(file.path) : file.path;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  const descriptor = fs.openSync(temporary, "w");
  staged.push({ temporary, target, backup: Boolean(file.backup && existing) });
  try {
    if (existing) fs.fchmodSync(descriptor, existing.mode);
    fs.writeFileSync(descriptor, file.content);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function attempt<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw problemAt(path, undefined, `cannot write: ${causeOf(error)}`);
  }
}
