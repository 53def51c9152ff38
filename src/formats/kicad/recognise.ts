import { dirname, join } from "node:path";
import { findSibling, listedPages, readSettings, sibling } from "./project/files.ts";
import { asObject, asString } from "./residue.ts";

/** Enough of a file's beginning to tell what it is. */
const HEAD = 4096;

export function firstKeyword(text: string): string | undefined {
  const head = text.slice(0, HEAD).replace(/^[ \t]*#.*/gm, "");
  return /^\s*\(\s*(\w+)/.exec(head)?.[1];
}

/** A project's board, or else its first sheet. Undefined for a text that is not a project. */
export function mainFileOfProject(path: string, text: string): string | undefined {
  const isProject =
    /^\s*\{/.test(text) &&
    (/\.kicad_pro$/i.test(path) || /\.kicad_pro"|"(pcbnew|net_settings)"\s*:/.test(text));
  if (!isProject) return undefined;
  const found = findSibling(path, ".kicad_pcb") ?? findSibling(path, ".kicad_sch");
  if (found !== undefined) return found;
  const page = asString(asObject(listedPages(readSettings(path))[0]).filename);
  return page?.endsWith(".kicad_sch") ? join(dirname(path), page) : sibling(path, ".kicad_pcb");
}
