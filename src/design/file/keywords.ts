import type { Table } from "../design.ts";

export const FORMAT_VERSION = 1;

/** The first word of the file, before its version. */
export const SIGNATURE = "etchkey";

/** The last line, by which a file that was cut short is known. */
export const END = "end";

/** The word that begins each kind of record. */
export const KEYWORDS: Readonly<Record<Table, string>> = {
  netClasses: "class",
  nets: "net",
  padStacks: "padstack",
  viaStacks: "viastack",
  trackWidths: "width",
  drills: "drill",
  partTypes: "type",
  sheets: "sheet",
  items: "item",
  waivers: "waiver",
  footprints: "footprint",
  parts: "part",
  annotations: "annotation",
  graphics: "graphic",
  texts: "text",
  keepOuts: "keepout",
  pours: "pour",
  tracks: "track",
  vias: "via",
  fills: "fill",
};
