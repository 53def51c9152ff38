import { readdirSync } from "node:fs";
import { dirname, isAbsolute, join, parse, win32 } from "node:path";
import { child } from "../../../sexpr/tree.ts";
import { words } from "../../read/syntax.ts";
import type { SessionFile } from "./edit.ts";

/** The one that holds most of a design comes first. */
export const DESIGN_EXTENSIONS = [".etch", ".kicad_pcb", ".dsn"];

/**
 * The files that a session may belong to, the likeliest first: those named like it, those that it
 * names as its base, and then, for `board.routed.ses`, those named `board`.
 */
export function designsBeside({ path, root }: SessionFile): string[] {
  const base = words(child(root, "base_design")).join(" ");
  const baseStem = win32.basename(base).replace(/\.(dsn|etch|kicad_pcb)$/i, "");
  const pieces = parse(path).name.split(".");
  const [stem = "", ...shorter] = pieces.map((_, index) =>
    pieces.slice(0, pieces.length - index).join("."),
  );
  const folder = dirname(path);
  const beside = [stem, baseStem, ...shorter].flatMap((each) => designsCalled(folder, each));
  const afar = base.includes("/")
    ? designsCalled(dirname(isAbsolute(base) ? base : join(folder, base)), baseStem)
    : [];
  return [...new Set([...beside, ...afar])];
}

function designsCalled(folder: string, stem: string): string[] {
  const names = stem === "" ? [] : namesIn(folder);
  return DESIGN_EXTENSIONS.flatMap((extension) => {
    const wanted = stem + extension;
    const name = names.includes(wanted)
      ? wanted
      : names.find((each) => each.toLowerCase() === wanted.toLowerCase());
    return name === undefined ? [] : join(folder, name);
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
