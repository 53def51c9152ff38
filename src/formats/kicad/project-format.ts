import { dirname, join } from "node:path";
import type { Design } from "../../design/design.ts";
import type { JsonObject } from "../../design/foreign.ts";
import { problemAt } from "../../files/problem.ts";
import { readText } from "../../files/read.ts";
import type { OutputFile } from "../../files/write.ts";
import type { Format, Reading, Writing } from "../format.ts";
import { kicadBoard, writeBoard } from "./board-format.ts";
import { hasBoard, hasSheets } from "./halves.ts";
import { findSibling, listedPages, readSettings, sibling } from "./project/files.ts";
import { projectFiles, settingsText } from "./project/write.ts";
import { asObject, asString, without } from "./residue.ts";
import { kicadSheets, writeSchematic } from "./sheet-format.ts";
import { Target } from "./write/target.ts";

const EXTENSION = ".kicad_pro";

/** The board and the sheets that have the project's name, as one design. */
export const kicadProject: Format = {
  name: "kicad-pro",
  title: "KiCad project",
  extension: EXTENSION,
  recognises,
  read,
  write,
};

function recognises(text: string, path: string): boolean {
  if (!/^\s*\{/.test(text)) return false;
  return /\.kicad_pro$/i.test(path) || /\.kicad_pro"|"(pcbnew|net_settings)"\s*:/.test(text);
}

async function read(...[, path, open]: Parameters<Format["read"]>): Promise<Reading> {
  const board = findSibling(path, kicadBoard.extension);
  const main = board ?? firstSheet(path);
  if (main === undefined) {
    throw problemAt(path, undefined, "there is no .kicad_pcb or .kicad_sch of its name beside it");
  }
  const reading = await (board ? kicadBoard : kicadSheets).read(readText(main), main, open);
  return { ...reading, path: reading.path ?? main };
}

function firstSheet(path: string): string | undefined {
  const own = findSibling(path, kicadSheets.extension);
  if (own !== undefined) return own;
  const page = asString(asObject(listedPages(readSettings(path))[0]).filename);
  return page?.endsWith(kicadSheets.extension) ? join(dirname(path), page) : undefined;
}

/** A half that the design lacks is not written, so that no empty file takes a real one's place. */
async function write(design: Design, path: string): Promise<Writing> {
  const boardPath = sibling(path, kicadBoard.extension);
  const board =
    hasBoard(design) || !hasSheets(design)
      ? await writeBoard(design, boardPath)
      : { files: projectFiles(new Target(design), boardPath), notes: [] };
  const sheets = hasSheets(design)
    ? await writeSchematic(design, sibling(path, kicadSheets.extension))
    : undefined;
  const isProject = (file: OutputFile): boolean => file.path === sibling(path, EXTENSION);
  const projects = board.files.filter(isProject).map(({ content }) => {
    return {
      path,
      content: sheets ? settingsText(withOneRoot(JSON.parse(String(content)))) : content,
    };
  });
  const others = board.files.filter((file) => !isProject(file));
  return {
    files: [...projects, ...others, ...(sheets?.files ?? [])],
    notes: [...board.notes, ...(sheets?.notes ?? [])],
  };
}

/** KiCad 10's list of pages names the files that were read, not those that are written. */
function withOneRoot(settings: JsonObject): JsonObject {
  if (listedPages(settings).length === 0) return settings;
  return { ...settings, schematic: without(asObject(settings.schematic), ["top_level_sheets"]) };
}
