import { join } from "node:path";
import { applyChanges, put } from "../../../src/design/change.ts";
import { readEtch } from "../../../src/design/file/read.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { readText } from "../../../src/files/read.ts";
import { writeFiles } from "../../../src/files/write.ts";
import { kicadBoard } from "../../../src/formats/kicad/board-format.ts";
import { ROOT, scratch } from "../../support/outside.ts";

export const VERSIONS = [5, 6, 9, 10];

export const fixture = (version) => join(ROOT, `fixtures/kicad/version-${version}.kicad_pcb`);

export const open = async (path) => kicadBoard.read(readText(path), path);

export const designOf = async (version) => (await open(fixture(version))).design;

export const throughEtch = (design) => readEtch(writeEtch(design), "saved.etch");

/** Writes a design as a KiCad board, by way of its own file, into a new folder. */
export async function exported(design, path = join(scratch(), "out.kicad_pcb")) {
  const { files, notes } = await kicadBoard.write(throughEtch(design), path);
  writeFiles(files);
  return { path, notes, text: files[0].content, project: JSON.parse(files[1].content) };
}

export const reopened = async (design) => (await open((await exported(design)).path)).design;

export function changed(design, table, id, fields) {
  return applyChanges(design, [put(design, table, id, { ...design[table].get(id), ...fields })]);
}
