import type { Design } from "../../design/design.ts";
import { problemAt } from "../../files/problem.ts";
import type { Format, Reading, Writing } from "../format.ts";
import { Malformed } from "../sexpr/tree.ts";
import { findSibling, readProject, sibling } from "./project/files.ts";
import { projectFiles } from "./project/write.ts";
import { readBoard } from "./read/board.ts";
import { boardText } from "./write/board.ts";
import { Target } from "./write/target.ts";

const EXTENSION = ".kicad_pcb";

/** Enough of a file's beginning to tell what it is. */
const HEAD = 4096;

export const kicadBoard: Format = {
  name: "kicad",
  title: "KiCad board",
  extension: EXTENSION,
  recognises: (text) => firstKeyword(text) === "kicad_pcb",
  read: async (text, path) => read(text, path),
  write,
};

/** Where the board of a project or schematic would lie. Undefined for any other text. */
export function boardOfProject(path: string, text: string): string | undefined {
  const isProject =
    /^\s*\{/.test(text) &&
    (/\.kicad_pro$/i.test(path) || /\.kicad_pro"|"(pcbnew|net_settings)"\s*:/.test(text));
  if (!isProject && firstKeyword(text) !== "kicad_sch") return undefined;
  return findSibling(path, EXTENSION) ?? sibling(path, EXTENSION);
}

function firstKeyword(text: string): string | undefined {
  const head = text.slice(0, HEAD).replace(/^[ \t]*#.*/gm, "");
  return /^\s*\(\s*(\w+)/.exec(head)?.[1];
}

function read(text: string, path: string): Reading {
  const project = readProject(path);
  try {
    return { ...readBoard(text, project), sources: [path, ...project.paths] };
  } catch (error) {
    throw error instanceof Malformed ? problemAt(path, error.line, error.message) : error;
  }
}

async function write(design: Design, path: string): Promise<Writing> {
  if (design.setup.copperLayers % 2 !== 0) {
    throw problemAt(path, undefined, "KiCad needs an even number of copper layers");
  }
  const target = new Target(design);
  const content = await boardText(target);
  return { files: [{ path, content }, ...projectFiles(target, path)], notes: target.notes.all() };
}
