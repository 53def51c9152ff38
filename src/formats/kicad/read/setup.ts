import { isCopper, type Layer, MAX_COPPER_LAYERS } from "../../../design/layers.ts";
import { DEFAULT_SETUP, type Setup } from "../../../design/settings.ts";
import type { Length } from "../../../geometry/units.ts";
import { isList, type List, listOf, Malformed } from "../../sexpr/tree.ts";
import { lengthAt, numberAt, pointOf, wordsOf } from "../atoms.ts";
import type { Fields } from "../fields.ts";
import { isCopperType, modelLayer, standardName, TECHNICAL_NAMES } from "../layer-names.ts";
import { foreignOf, lean, restText, unlessEmpty } from "../residue.ts";
import { supports } from "../versions.ts";
import { meaningOf, TITLE_WORDS } from "../vocabulary.ts";
import { takeTenting } from "./tracks.ts";

export interface LayerTable {
  readonly copperCount: number;
  /** By the name that the file's items use, and by the designer's. */
  readonly layers: ReadonlyMap<string, Layer>;
  readonly layerNames: Record<Layer, string>;
  readonly planes: readonly Layer[];
  /** The rows, under their standard names and without the designer's. */
  readonly rows: List[];
}

export function readLayerTable(table: List, version: number): LayerTable {
  const found = table.items.filter(isList);
  const copper = found.filter((row) => isCopperType(wordsOf(row)[1]));
  if (copper.length < 2 || copper.length > MAX_COPPER_LAYERS || copper.length % 2 !== 0) {
    const limits = `a board has an even number from 2 to ${MAX_COPPER_LAYERS}`;
    throw new Malformed(table.line, `${copper.length} copper layers are listed, but ${limits}`);
  }
  const layers = new Map<string, Layer>();
  const layerNames = new Map<Layer, string>();
  const planes: Layer[] = [];
  const rows = found.map((row) => {
    const [name = "", type, last] = wordsOf(row);
    const renamable = copper.includes(row) && !supports(version, "evenCopperNumbers");
    const layer = renamable ? copperLayerNumbered(row) : modelLayer(name);
    const given = last !== undefined && row.items[2] !== "hide" ? last : modelLayer(name);
    layers.set(name, layer);
    if (type === "power") planes.push(layer);
    if (given === layer) return row;
    layerNames.set(layer, given);
    const hidden = row.items.includes("hide") && "hide";
    return listOf(row.name, [renamable ? layer : row.items[0], row.items[1], hidden]);
  });
  for (const [layer, given] of layerNames) {
    if (!layers.has(given) && !isStandardName(given)) layers.set(given, layer);
  }
  const copperCount = copper.length;
  return { copperCount, layers, layerNames: Object.fromEntries(layerNames), planes, rows };
}

function isStandardName(name: string): boolean {
  return isCopper(name) || TECHNICAL_NAMES.includes(standardName(name));
}

function copperLayerNumbered({ name }: List): Layer {
  if (name === "0") return "F.Cu";
  return name === "31" ? "B.Cu" : `In${name}.Cu`;
}

export function readSetup(general: Fields, setup: Fields, table: LayerTable): Setup {
  // KiCad 5's counts of items would be wrong after any edit, and nothing reads them.
  general.takeWhere(({ name }) => COUNTS.includes(name));
  const margin = (name: string): Length | undefined =>
    takeUnlessZero(setup, name, (node) => lengthAt(node, 0));
  const origin = setup.peek("aux_axis_origin");
  const moved = origin && (pointOf(origin).x !== 0 || pointOf(origin).y !== 0);
  const stackup = setup.open("stackup");
  const finished = (wordsOf(stackup.peek("copper_finish"))[0] ?? "None") !== "None";
  return lean({
    copperLayers: table.copperCount,
    thickness: general.size("thickness") ?? DEFAULT_SETUP.thickness,
    layerNames: unlessEmpty(table.layerNames),
    layerUses: unlessEmpty(Object.fromEntries(table.planes.map((each) => [each, { plane: true }]))),
    maskMargin: setup.length("pad_to_mask_clearance") || undefined,
    minMaskWeb: Math.max(0, margin("solder_mask_min_width") ?? 0) || undefined,
    pasteMargin: margin("pad_to_paste_clearance"),
    pasteRatio: takeUnlessZero(setup, "pad_to_paste_clearance_ratio", (node) => numberAt(node, 0)),
    tenting: readBoardTenting(setup),
    auxiliaryOrigin: moved ? setup.point("aux_axis_origin") : undefined,
    finish: finished ? stackup.text("copper_finish") : undefined,
    foreign: foreignOf({
      layers: restText(table.rows),
      general: restText(general.rest()),
      rest: restText(setup.rest()),
    }),
  });
}

const COUNTS = ["drawings", "tracks", "zones", "modules", "nets", "links", "no_connects", "area"];

function takeUnlessZero(fields: Fields, name: string, read: (node: List) => number) {
  const node = fields.peek(name);
  return node && read(node) !== 0 ? read(fields.need(name)) : undefined;
}

function readBoardTenting(setup: Fields): Setup["tenting"] {
  const exposed = setup.open("pcbplotparams").text("viasonmask");
  const tented = exposed !== "true" && exposed !== "yes";
  return { front: tented, back: tented, ...takeTenting(setup) };
}

/** The title block's entries by variable. One that only names its own variable stays behind. */
export function readTitleBlock(block: Fields): Map<string, string> {
  const entry = (node: List): [string | undefined, string] => {
    const [first = "", second = ""] = wordsOf(node);
    if (node.name !== "comment") return [meaningOf(TITLE_WORDS, node.name), first];
    return [/^[1-9]$/.test(first) ? `COMMENT${first}` : undefined, second];
  };
  const variables = new Map<string, string>();
  block.takeWhere((node) => {
    const [name, value] = entry(node);
    if (name === undefined || value === "" || value.includes(`\${${name}}`)) return false;
    variables.set(name, value);
    return true;
  });
  return variables;
}
