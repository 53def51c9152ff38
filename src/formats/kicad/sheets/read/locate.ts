import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import type { JsonObject } from "../../../../design/foreign.ts";
import { Problem } from "../../../../files/problem.ts";
import { readText } from "../../../../files/read.ts";
import { unquote } from "../../atoms.ts";
import { findSibling, listedPages, readSettings } from "../../project/files.ts";
import { asObject, asString } from "../../residue.ts";

export const MAX_SHEET_FILES = 1024;

/** How many folders above a sheet its project may lie. */
const MAX_CLIMB = 3;

export interface TopSheet {
  readonly path: string;
  readonly name?: string;
  readonly uuid?: string;
}

export function stemOf(path: string): string {
  return basename(path, extname(path));
}

/** The same for every way to name one file. */
export function identityOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Where a block's file lies, also if it was named on a system that ignores letter case. */
export function locateSheet(
  name: string,
  holder: string,
  projectFolder: string,
): string | undefined {
  const inProject = /^\$[{(]KIPRJMOD[})]\//;
  const slashed = name.replaceAll("\\", "/");
  const relative = slashed.replace(inProject, "");
  if (relative === "") return undefined;
  if (isAbsolute(relative)) return follow("/", relative);
  const beside = inProject.test(slashed) ? undefined : follow(dirname(holder), relative);
  return beside ?? follow(projectFolder, relative);
}

function follow(folder: string, relative: string): string | undefined {
  let path = folder;
  for (const step of relative.split("/")) {
    const name = existsSync(join(path, step)) ? step : spelledOtherwise(path, step);
    if (name === undefined) return undefined;
    path = join(path, name);
  }
  return path;
}

function spelledOtherwise(folder: string, name: string): string | undefined {
  const folded = (text: string): string => text.normalize("NFC").toLowerCase();
  return namesIn(folder).find((each) => folded(each) === folded(name));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The pages of the project that `member` belongs to by its name. KiCad 10 can list several. */
export function topSheets(member: string, settings: JsonObject | undefined): TopSheet[] {
  const listed = listedPages(settings).map((entry) => {
    const { filename, name, uuid } = asObject(entry);
    const wanted = asString(filename) ?? "";
    const path = locateSheet(wanted, member, dirname(member)) ?? join(dirname(member), wanted);
    return { path, name: asString(name), uuid: asString(uuid) };
  });
  const own = findSibling(member, ".kicad_sch");
  // A project that was renamed by hand still lists its root under the old name.
  const [only] = listed.length === 1 ? listed : [];
  if (listed.length > 1 || (only && !own && existsSync(only.path))) return listed;
  return own === undefined ? [] : [{ path: own }];
}

/** A file that has the name of the project that a sheet is in: the sheet itself, if none is. */
export function projectOf(sheet: string): string {
  if (findSibling(sheet, ".kicad_pro") ?? findSibling(sheet, ".kicad_pcb")) return sheet;
  const outline = new Outline();
  const holds = (member: string): boolean => outline.filesOf(member).has(identityOf(sheet));
  let folder = dirname(sheet);
  for (let climbed = 0; climbed <= MAX_CLIMB; climbed++, folder = join(folder, "..")) {
    const project = filesIn(folder, /\.kicad_pro$/i).find(holds);
    if (project !== undefined) return project;
  }
  const size = (member: string): number => outline.filesOf(member).size;
  const others = filesIn(dirname(sheet), /^(?!_autosave-).*\.kicad_sch$/i).filter(holds);
  return [sheet, ...others].reduce((best, each) => (size(each) > size(best) ? each : best));
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = namesIn(folder).filter((name) => pattern.test(name));
  return names.slice(0, MAX_SHEET_FILES).map((name) => join(folder, name));
}

/** Which files name which, from a glance at their text. */
class Outline {
  private readonly named = new Map<string, readonly string[]>();

  filesOf(member: string): Set<string> {
    const settings = /\.kicad_pro$/i.test(member) ? unlessFaulty(readSettings, member) : undefined;
    const files = new Set(topSheets(member, settings).map(({ path }) => identityOf(path)));
    for (const file of files) {
      if (files.size > MAX_SHEET_FILES) break;
      for (const name of this.namesIn(file)) {
        const inner = locateSheet(name, file, dirname(member));
        if (inner !== undefined) files.add(identityOf(inner));
      }
    }
    return files;
  }

  private namesIn(file: string): readonly string[] {
    const known = this.named.get(file);
    if (known) return known;
    const text = unlessFaulty(readText, file) ?? "";
    const found = text.matchAll(/\(property\s+"[^"\n]*"\s+("[^"\n]*\.kicad_sch")/gi);
    const names = Array.from(found, ([, name = ""]) => unquote(name));
    this.named.set(file, names);
    return names;
  }
}

/** A neighbour that cannot be read is just not the project that is looked for. */
function unlessFaulty<Value>(read: (path: string) => Value, path: string): Value | undefined {
  try {
    return read(path);
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
