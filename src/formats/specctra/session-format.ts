import type { Format } from "../format.ts";
import { firstKeyword } from "../kicad/recognise.ts";

export const specctraSession: Format = {
  name: "ses",
  title: "Specctra session",
  extension: ".ses",
  recognises: (text) => firstKeyword(text)?.toLowerCase() === "session",
  read: async (text, path, open) =>
    (await import("./session/read.ts")).readSession(text, path, open),
  write: async (design, path) => (await import("./session/write.ts")).writeSession(design, path),
};
