import { problemAt } from "../../files/problem.ts";
import type { Format } from "../format.ts";
import { firstKeyword } from "../kicad/recognise.ts";

export const specctraSession: Format = {
  name: "ses",
  title: "Specctra session",
  extension: ".ses",
  recognises: (text) => firstKeyword(text)?.toLowerCase() === "session",
  read: async (_text, path) => {
    throw problemAt(path, undefined, "Specctra sessions can only be written");
  },
  write: async (design, path) => (await import("./session/write.ts")).writeSession(design, path),
};
