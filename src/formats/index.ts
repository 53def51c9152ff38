import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import type { Design } from "../design/design.ts";
import { Problem, problemAt } from "../files/problem.ts";
import { readText } from "../files/read.ts";
import { type OutputFile, writeFiles } from "../files/write.ts";
import { loadClipper } from "../geometry/clip.ts";
import { etch } from "./etch.ts";
import type { Format, Reading } from "./format.ts";
import { kicadBoard } from "./kicad/board-format.ts";
import { kicadProject } from "./kicad/project-format.ts";
import { kicadSheets } from "./kicad/sheet-format.ts";
import { specctraDesign } from "./specctra/design-format.ts";
import { specctraSession } from "./specctra/session-format.ts";

export const FORMATS: readonly Format[] = [
  etch,
  kicadBoard,
  kicadSheets,
  kicadProject,
  specctraDesign,
  specctraSession,
];

export interface Opened extends Reading {
  readonly format: Format;
  /** The file that holds the design, which may be a sibling of the one asked for. */
  readonly path: string;
}

/** Reads a design in any format, recognised by its content. */
export async function openDesign(path: string): Promise<Opened> {
  const text = readText(path);
  const format = FORMATS.find((each) => each.recognises(text, path));
  if (format) {
    const reading = await format.read(text, path, openDesign);
    if (hasKnockoutText(reading.design)) await loadClipper();
    return { ...reading, format, path: reading.path ?? path };
  }
  if (text.trim() === "") throw problemAt(path, undefined, "the file is empty");
  const known = FORMATS.map((each) => each.title).join(", ");
  throw problemAt(path, 1, `not a format that Etchkey reads (${known})`);
}

/** Such text cannot be drawn without the clipper, which other designs need not wait for. */
function hasKnockoutText({ texts, parts }: Design): boolean {
  const inParts = [...parts.values()].flatMap((part) => part.texts);
  return [...texts.values(), ...inParts].some((text) => text.knockout);
}

/** The format that `name` gives, or else the path's extension. */
export function formatFor(path: string, name?: string): Format {
  const wanted = (name ?? extname(path)).toLowerCase().replace(/^\./, "");
  const format = FORMATS.find((each) => each.name === wanted || each.extension === `.${wanted}`);
  if (format) return format;
  if (name !== undefined) {
    throw new Problem(
      `unknown format "${name}": use ${FORMATS.map((each) => each.name).join(" or ")}`,
    );
  }
  const extensions = FORMATS.map((each) => each.extension).join(" or ");
  throw problemAt(
    path,
    undefined,
    `cannot tell which format to write: end the name in ${extensions}`,
  );
}

export interface SaveOptions {
  readonly format: Format;
  /** The files that the design was read from. None is replaced unless `path` is one of them. */
  readonly sources?: readonly string[];
  readonly backup?: boolean;
}

/** Writes a design with the files that go with it, and says what could not be carried over. */
export async function saveDesign(
  design: Design,
  path: string,
  options: SaveOptions,
): Promise<string[]> {
  const { format, sources = [], backup } = options;
  const { files, notes } = await format.write(design, path);
  const isSource = (each: string): boolean => sources.some((source) => sameFile(source, each));
  const spared = isSource(path) ? [] : files.filter((file) => isSource(file.path));
  // The user named only the first file, so any other that gets replaced is kept and mentioned.
  const displaced = files.slice(1).filter((file) => !isSource(file.path) && wouldChange(file));
  const kept = files.filter((file) => !spared.includes(file));
  writeFiles(kept.map((file) => ({ ...file, backup: backup || displaced.includes(file) })));
  return [
    ...notes,
    ...spared.map((file) => `${file.path} is an input, and was left as it is.`),
    ...displaced.map((file) => `Replaced ${file.path}; the old one is ${file.path}.bak.`),
  ];
}

function wouldChange({ path, content }: OutputFile): boolean {
  try {
    return statSync(path).isFile() && !readFileSync(path).equals(Buffer.from(content));
  } catch {
    return false;
  }
}

export function sameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [statSync(a), statSync(b)];
    return first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}
