import type { Text } from "../../../design/artwork.ts";
import type { Part } from "../../../design/parts.ts";
import { child, type List } from "../../sexpr/tree.ts";
import { wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import { type Residue, unlessEmpty } from "../residue.ts";
import type { Frame } from "../sides.ts";
import { NET_NAME, oddSpelling, PART_TEXT, variable } from "../spelling.ts";
import { fieldVariable } from "../vocabulary.ts";
import type { Source } from "./source.ts";
import { readText, takeString } from "./texts.ts";

/** Properties that are KiCad's own book-keeping, not the designer's fields. */
const INTERNAL = /^(ki_.*|Sheet ?(file|name))$/;

export interface Labels extends Pick<Part, "reference" | "value" | "fields" | "texts"> {
  /** By field, where the file spells its value oddly. */
  readonly spellings: Residue | undefined;
}

/** A part's reference, value and other fields, and its texts. Those that show a field name it. */
export function readLabels(footprint: Fields, source: Source, frame: Frame): Labels {
  const values = new Map<string, string>();
  const texts: Text[] = [];
  for (const node of footprint.takeWhere(isLabel)) {
    const fields = new Fields(node);
    const first = fields.word("name");
    const field = node.name === "property" ? first : fieldOfType(first);
    const { spelled, locked } = takeString(fields);
    if (field !== undefined) values.set(field, spelled);
    if (node.name === "property" && !fields.peek("layer")) continue;
    const { text, hints } = contentOf(field, spelled, source.version);
    texts.push(frame.textFromFile(readText(fields, source, { text, locked }, hints, frame)));
  }
  const { version } = source;
  const odd = [...values].filter(([, spelled]) => oddSpelling(NET_NAME, spelled, version));
  const read = [...values].map(([name, spelled]) => [name, NET_NAME.read(spelled, version)]);
  const { Reference: reference = "", Value: value = "", ...others } = Object.fromEntries(read);
  const spellings = unlessEmpty(Object.fromEntries(odd));
  return { reference, value, fields: unlessEmpty(others), texts, spellings };
}

function isLabel(node: List): boolean {
  if (node.name !== "property") return node.name === "fp_text";
  return child(node, "layer") !== undefined || !INTERNAL.test(wordsOf(node)[0] ?? "");
}

function fieldOfType(type: string): string | undefined {
  if (type === "reference") return "Reference";
  return type === "value" ? "Value" : undefined;
}

function contentOf(field: string | undefined, spelled: string, version: number) {
  if (field !== undefined) return { text: variable(fieldVariable(field)), hints: { field } };
  const spelling = oddSpelling(PART_TEXT, spelled, version);
  return { text: PART_TEXT.read(spelled, version), hints: { spelling } };
}
