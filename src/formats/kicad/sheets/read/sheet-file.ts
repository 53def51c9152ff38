import type { Id } from "../../../../design/design.ts";
import { DEFAULT_PAPER, type Item, type Sheet } from "../../../../design/sheets.ts";
import type { Point } from "../../../../geometry/point.ts";
import { child, children, isList, type List, Malformed } from "../../../sexpr/tree.ts";
import { numberAt, pointOf, rootOf, wordsOf } from "../../atoms.ts";
import type { Notes } from "../../notes.ts";
import { foreignOf, lean, restText, unlessEmpty } from "../../residue.ts";
import { variable } from "../../spelling.ts";
import { meaningOf } from "../../vocabulary.ts";
import { normalPath } from "../links.ts";
import type { TypeShelf } from "../type-shelf.ts";
import { KICAD_PAPERS, SHEET_TITLE_WORDS, SHEET_VERSIONS } from "../vocabulary.ts";
import { type PlacedBlock, readBlock } from "./blocks.ts";
import { readItems } from "./items.ts";
import { SheetLibrary } from "./library.ts";
import { need, SheetSource, uuidOf, wordAt } from "./source.ts";
import { type Annotation, type PlacedSymbol, readAnnotation, readSymbol } from "./symbols.ts";

/** One `.kicad_sch`, before the hierarchy is put together. */
export interface SheetFile {
  readonly id: Id;
  readonly uuid: string | undefined;
  readonly sheet: Sheet;
  readonly items: readonly Item[];
  readonly symbols: readonly PlacedSymbol[];
  readonly blocks: readonly PlacedBlock[];
  /** KiCad 6 lists the uses of all symbols in the root, by path. */
  readonly annotations: ReadonlyMap<string, Annotation>;
}

export interface Surroundings {
  readonly id: Id;
  /** The file's name without its extension. */
  readonly name: string;
  readonly shelf: TypeShelf;
  readonly notes: Notes;
}

/** Read with the sheet itself, or of no meaning outside KiCad. */
const SETTINGS = new Set([
  ...["version", "host", "generator", "generator_version", "uuid", "paper", "page", "title_block"],
  ...["lib_symbols", "bus_alias", "sheet_instances", "symbol_instances", "embedded_fonts"],
]);

const UNMODELLED: ReadonlyMap<string, string> = new Map([
  ["image", "An image on a sheet is kept for writing back, but is not shown"],
  ["rule_area", "A rule area on a sheet has no effect here"],
  ["netclass_flag", "A net class flag on a sheet has no effect here"],
  ["directive_label", "A net class flag on a sheet has no effect here"],
  ["group", "A group on a sheet was taken apart"],
  ["embedded_files", "A file that is embedded in a sheet is not used"],
]);

/** A colour that is not wholly transparent, or a typeface. */
const OWN_STYLE = /\(color \d+ \d+ \d+ (?:1|0\.0*[1-9])|\(face /;

/** Throws `Malformed`. */
export function readSheetFile(text: string, { id, name, shelf, notes }: Surroundings): SheetFile {
  const root = rootOf(text, "kicad_sch", "schematic");
  const source = new SheetSource(id, readVersion(root), notes);
  const library = new SheetLibrary(root, source, shelf);
  const items: Item[][] = [];
  const symbols: PlacedSymbol[] = [];
  const blocks: PlacedBlock[] = [];
  const rest: List[] = [];
  for (const node of root.items) {
    if (!isList(node) || SETTINGS.has(node.name)) continue;
    if (node.name === "symbol") symbols.push(readSymbol(node, source, library));
    else if (node.name === "sheet") blocks.push(readBlock(node, source));
    else items.push(readItems(node, source) ?? setAside(node, rest, notes));
  }
  if (OWN_STYLE.test(text)) notes.add("A sheet's own colours and fonts were left out");
  const uuid = uuidOf(root);
  const sheet: Sheet = lean({
    name,
    size: readPaper(child(root, "paper")),
    variables: unlessEmpty(readTitleBlock(root, text.includes(variable("ISSUE_DATE")))),
    busAliases: unlessEmpty(readAliases(root, source)),
    foreign: foreignOf({ id: uuid, file: name, rest: restText(rest) }),
  });
  const annotations = new Map(
    children(child(root, "symbol_instances"), "path").map((node) => [
      normalPath(wordAt(node) ?? ""),
      readAnnotation(node, source),
    ]),
  );
  return { id, uuid, sheet, items: items.flat(), symbols, blocks, annotations };
}

function setAside(node: List, rest: List[], notes: Notes): Item[] {
  rest.push(node);
  notes.add(UNMODELLED.get(node.name) ?? `KiCad's "${node.name}" on a sheet is not shown`);
  return [];
}

function readVersion(root: List): number {
  const node = need(root, "version");
  const version = numberAt(node, 0);
  if (version >= SHEET_VERSIONS.oldest && version <= SHEET_VERSIONS[10]) return version;
  const cause =
    version > SHEET_VERSIONS[10]
      ? `is newer than KiCad 10's ${SHEET_VERSIONS[10]}, the newest that this Etchkey reads`
      : "is older than KiCad 6's: open and save the schematic in KiCad first";
  throw new Malformed(node.line, `file version ${version} ${cause}`);
}

function readPaper(node: List | undefined): Point {
  const name = wordAt(node) ?? "";
  if (node && name === "User") return pointOf({ ...node, items: node.items.slice(1) });
  const size = (Object.hasOwn(KICAD_PAPERS, name) && KICAD_PAPERS[name]) || DEFAULT_PAPER;
  return node?.items.includes("portrait") ? { x: size.y, y: size.x } : size;
}

/** An entry that only names its own variable is left for the project's to fill. */
function readTitleBlock(root: List, withIssueDate: boolean): Record<string, string> {
  const variables: Record<string, string> = {};
  for (const node of child(root, "title_block")?.items.filter(isList) ?? []) {
    const [first = "", second = ""] = wordsOf(node);
    const isComment = node.name === "comment";
    const name = isComment ? `COMMENT${first}` : meaningOf(SHEET_TITLE_WORDS, node.name);
    const value = isComment ? second : first;
    if (name && value !== "" && !value.includes(variable(name))) variables[name] = value;
  }
  if (withIssueDate && variables.DATE) variables.ISSUE_DATE = variables.DATE;
  return variables;
}

function readAliases(root: List, source: SheetSource): Record<string, string[]> {
  return Object.fromEntries(
    children(root, "bus_alias").map((node) => [
      source.text(wordAt(node) ?? ""),
      wordsOf(child(node, "members")).map((member) => source.text(member)),
    ]),
  );
}
