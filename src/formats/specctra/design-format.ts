import type { Format } from "../format.ts";
import { firstKeyword } from "../kicad/recognise.ts";

export const specctraDesign: Format = {
  name: "dsn",
  title: "Specctra design",
  extension: ".dsn",
  recognises: (text) => firstKeyword(text)?.toLowerCase() === "pcb",
  read: async (text, path) => (await import("./read/design.ts")).readDsnFile(text, path),
  write: async (design, path) => (await import("./write/dsn.ts")).writeDsn(design, path),
};

/** For the placer, whose next run must find the parts that this one left. */
export const specctraWithWaiting: Format = {
  ...specctraDesign,
  write: async (design, path) => (await import("./write/dsn.ts")).writeDsn(design, path, true),
};
