import type { Design } from "../../design/design.ts";
import { problemAt } from "../../files/problem.ts";
import type { Format, Writing } from "../format.ts";
import { hasBoard, lacking } from "./halves.ts";
import { listedPages } from "./project/files.ts";
import { settingsInTheWay } from "./project/write.ts";
import { firstKeyword } from "./recognise.ts";

/** Its code is loaded when a sheet is met, so that other designs start as quickly as they can. */
export const kicadSheets: Format = {
  name: "kicad-sch",
  title: "KiCad schematic",
  extension: ".kicad_sch",
  recognises: (text) => firstKeyword(text) === "kicad_sch",
  read: async (_text, path) => (await import("./sheets/read/open.ts")).openSheet(path),
  write,
};

async function write(design: Design, path: string): Promise<Writing> {
  if (listedPages(settingsInTheWay(path)).length > 1) {
    const cause = "its project lists several pages, which KiCad would open beside the new root";
    throw problemAt(path, undefined, `${cause}: name the .kicad_pro as the output`);
  }
  const writing = await writeSchematic(design, path);
  return hasBoard(design) ? lacking("board", writing, path) : writing;
}

/** The root, then every other sheet. */
export async function writeSchematic(design: Design, path: string): Promise<Writing> {
  return (await import("./sheets/write/files.ts")).writeSheets(design, path);
}
