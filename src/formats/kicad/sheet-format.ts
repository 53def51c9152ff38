import type { Format } from "../format.ts";
import { firstKeyword } from "./recognise.ts";

/** Its code is loaded when a sheet is met, so that other designs start as quickly as they can. */
export const kicadSheets: Format = {
  name: "kicad-sch",
  title: "KiCad schematic",
  extension: ".kicad_sch",
  recognises: (text) => firstKeyword(text) === "kicad_sch",
  read: async (_text, path) => (await import("./sheets/read/open.ts")).openSheet(path),
  write: async (design, path) =>
    (await import("./sheets/write/files.ts")).writeSheets(design, path),
};
