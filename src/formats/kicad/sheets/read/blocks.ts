import { type Block, type BlockPin, DIRECTIONS } from "../../../../design/sheets.ts";
import { children, type List } from "../../../sexpr/tree.ts";
import { foreignOf, lean, unlessEmpty } from "../../residue.ts";
import { readProperties, readShown, stringsOf } from "./lettering.ts";
import {
  looksLikeBus,
  need,
  numberIn,
  type SheetSource,
  sheetPoint,
  uuidOf,
  wordAt,
} from "./source.ts";
import { type Omissions, readOmissions } from "./symbols.ts";

/** A block before its file has been looked for. */
export interface PlacedBlock {
  readonly block: Block;
  readonly uuid: string | undefined;
  readonly fileName: string;
  readonly omissions: Omissions;
}

export function readBlock(node: List, source: SheetSource): PlacedBlock {
  const properties = readProperties(node, source);
  // KiCad 6 wrote these two names in the user's language, and knew them by their numbers.
  const find = (pattern: RegExp, number: number) =>
    properties.find(({ name }) => pattern.test(name)) ??
    properties.find((each) => numberIn(each.node, "id") === number) ??
    properties[number];
  const [name, file] = [find(/^Sheet ?name$/i, 0), find(/^Sheet ?file$/i, 1)];
  const others = properties.filter((each) => each !== name && each !== file);
  const shown = [
    name && readShown("Name", name.node),
    file && readShown("Sheet", file.node),
    ...others.map((each) => readShown(each.name, each.node)),
  ];
  const uuid = uuidOf(node);
  const block: Block = lean({
    kind: "block",
    sheet: source.sheet,
    name: name?.value ?? "",
    at: sheetPoint(need(node, "at")),
    size: sheetPoint(need(node, "size")),
    pins: children(node, "pin").map((pin) => readBlockPin(pin, source)),
    attributes: unlessEmpty(Object.fromEntries(others.map((each) => [each.name, each.value]))),
    shown: shown.filter((each) => each !== undefined),
    foreign: foreignOf({ id: uuid }),
  });
  const fileName = (file && stringsOf(file.node)[1]) ?? "";
  return { block, uuid, fileName, omissions: readOmissions(node) };
}

function readBlockPin(node: List, source: SheetSource): BlockPin {
  const name = source.text(wordAt(node) ?? "");
  return lean({
    name,
    at: sheetPoint(need(node, "at")),
    direction: DIRECTIONS.find((each) => each === wordAt(node, 1)) ?? "passive",
    literal: looksLikeBus(name),
  });
}
