import { clausesOf } from "../board/rules/book.ts";
import { type Faults, isEtch, readEtch } from "../design/file/read.ts";
import { writeEtch } from "../design/file/write.ts";
import { Problem } from "../files/problem.ts";
import type { Format } from "./format.ts";

const unreadableRules: Faults = (design) => {
  try {
    if (design.rules.special) clausesOf(design);
    return [];
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return [[design.rules, error.message]];
  }
};

export const etch: Format = {
  name: "etch",
  title: "Etchkey design",
  extension: ".etch",
  recognises: isEtch,
  read: async (text, path) => ({
    design: readEtch(text, path, unreadableRules),
    notes: [],
    sources: [path],
  }),
  write: async (design, path) => ({ files: [{ path, content: writeEtch(design) }], notes: [] }),
};
