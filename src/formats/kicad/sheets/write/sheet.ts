import type { Design } from "../../../../design/design.ts";
import type { Attributes } from "../../../../design/part-types.ts";
import type { Block, Sheet } from "../../../../design/sheets.ts";
import { samePoint } from "../../../../geometry/point.ts";
import type { Instance } from "../../../../schematic/hierarchy.ts";
import { gatesOn, type PlacedGate } from "../../../../schematic/placed-gate.ts";
import { printInline } from "../../../sexpr/print.ts";
import { child, isList, type List, list, listOf, Malformed } from "../../../sexpr/tree.ts";
import { quote, scanKicad } from "../../atoms.ts";
import { asString, residueOf } from "../../residue.ts";
import { Ids } from "../../write/ids.ts";
import { append, group } from "../../write/merge.ts";
import { KICAD_PAPERS, SHEET_TITLE_WORDS } from "../vocabulary.ts";
import { itemNodes } from "./items.ts";
import { firmlyJoined } from "./joints.ts";
import { stepAtom } from "./lettering.ts";
import { definitionNode, libraryIds } from "./library.ts";
import { blockNode, type Standing, symbolNode } from "./symbols.ts";

/** What a sheet's file says that is not on the sheet itself. */
export interface Context {
  readonly standingOf: (gate: PlacedGate) => Standing;
  readonly fileOf: (block: Block) => string;
}

/** All that is in one sheet's file, after its version and uuid. */
export function sheetNodes(plain: Design, instance: Instance, context: Context): List[] {
  const { sheet } = instance;
  const items = firmlyJoined(plain, instance);
  const gates = gatesOn(plain, instance);
  const definitions = [...new Set(gates.map(({ gate }) => gate.type))].flatMap((id) => {
    const [libraryId, type] = [libraryIds(plain.partTypes).get(id), plain.partTypes.get(id)];
    return libraryId && type ? definitionNode(libraryId, type) : [];
  });
  const aliases = Object.entries(sheet.busAliases ?? {}).map(([name, members]) =>
    list("bus_alias", quote(name), listOf("members", members.map(quote))),
  );
  const titleBlock = titleBlockNode(sheet.variables ?? {});
  return [
    paperNode(sheet),
    ...(titleBlock ? [titleBlock] : []),
    listOf("lib_symbols", definitions),
    ...aliases,
    ...withUuids([...items.flatMap(itemNodes), ...imageNodes(sheet)], sheet.name),
    ...gates.map((gate) => symbolNode(plain, gate, context.standingOf(gate))),
    ...items.flatMap((item) =>
      item.kind === "block" ? blockNode(item, context.fileOf(item)) : [],
    ),
  ];
}

/** Of two that are the same, such as a junction and the one that was added there, one is enough. */
function withUuids(nodes: readonly List[], seed: string): List[] {
  const ids = new Ids();
  const distinct = new Map(nodes.map((node) => [printInline(node), node]));
  return [...distinct].map(([text, node]) => append(node, [list("uuid", ids.make(seed + text))]));
}

function paperNode({ size }: Sheet): List {
  for (const [name, paper] of Object.entries(KICAD_PAPERS)) {
    if (samePoint(paper, size)) return list("paper", quote(name));
    if (samePoint(paper, { x: size.y, y: size.x })) return list("paper", quote(name), "portrait");
  }
  return list("paper", quote("User"), stepAtom(size.x), stepAtom(size.y));
}

function titleBlockNode(variables: Attributes): List | undefined {
  const stated: Attributes = { DATE: variables.ISSUE_DATE ?? "", ...variables };
  const entries = Object.entries(SHEET_TITLE_WORDS).map(([name, word]) => {
    const value = stated[name];
    return value ? list(word, quote(value)) : undefined;
  });
  const comments = Array.from({ length: 9 }, (_, index) => {
    const value = stated[`COMMENT${index + 1}`];
    return value ? list("comment", String(index + 1), quote(value)) : undefined;
  });
  return group("title_block", ...entries, ...comments);
}

/** What was read with a sheet and is not in the model. It may have been edited by hand. */
export function keptNodes(sheet: Sheet): List[] {
  try {
    return scanKicad(asString(residueOf(sheet).rest) ?? "").filter(isList);
  } catch (error) {
    if (error instanceof Malformed) return [list("damaged data")];
    throw error;
  }
}

function imageNodes(sheet: Sheet): List[] {
  return keptNodes(sheet)
    .filter(({ name }) => name === "image")
    .map((image) => {
      const at = listOf("at", child(image, "at")?.items.slice(0, 2) ?? ["0", "0"]);
      return list("image", at, child(image, "scale"), child(image, "data"));
    });
}
