import { isEtch, readEtch } from "../design/file/read.ts";
import { writeEtch } from "../design/file/write.ts";
import type { Format } from "./format.ts";

export const etch: Format = {
  name: "etch",
  title: "Etchkey design",
  extension: ".etch",
  recognises: isEtch,
  read: async (text, path) => ({ design: readEtch(text, path), notes: [], sources: [path] }),
  write: async (design, path) => ({ files: [{ path, content: writeEtch(design) }], notes: [] }),
};
