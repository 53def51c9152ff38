import { copperStack, type Layer } from "../../../design/layers.ts";
import { DEFAULT_CLASS, type NetClass } from "../../../design/settings.ts";
import { child, isList, type List, list, listOf, type MaybeNode } from "../../sexpr/tree.ts";
import { lengthNode, numberNode, pointNode, quote, textNode, wordsOf } from "../atoms.ts";
import { isCopperType, modelLayer, TECHNICAL_NAMES } from "../layer-names.ts";
import {
  BOARD_CLASS_KEYS,
  BOARD_LIMIT_KEYS,
  CLASS_SIZES,
  LIMIT_KEYS,
  LIMITS,
  usualLimits,
} from "../project/keys.ts";
import { asString, asStrings } from "../residue.ts";
import { TITLE_VARIABLES, TITLE_WORDS } from "../vocabulary.ts";
import { append, group, merge } from "./merge.ts";
import type { Target } from "./target.ts";
import { tentingNode } from "./tracks.ts";

const FIRST_TECHNICAL_NUMBER = 32;

export function generalNode(target: Target): List {
  const { setup } = target.design;
  const made = list("general", lengthNode("thickness", setup.thickness));
  return merge(made, target.nodes(target.kept(setup).general));
}

/** A title variable that was read from the project goes back there. */
export function titleVariables(target: Target): string[] {
  const inProject = asStrings(target.kept(target.design.about).inProject);
  return TITLE_VARIABLES.filter((name) => !inProject.includes(name));
}

export function titleBlockNode(kept: List | undefined, target: Target): List | undefined {
  const { variables } = target.design.about;
  const entries = titleVariables(target).map((name) => {
    const value = variables[name];
    if (!value) return undefined;
    const word = TITLE_WORDS[name];
    return word ? list(word, quote(value)) : list("comment", name.slice(-1), quote(value));
  });
  // KiCad takes the last of two entries, so the kept ones come first.
  return group("title_block", ...(kept?.items ?? []), ...entries);
}

export function layerTableNode(target: Target): List {
  const { setup } = target.design;
  const kept = target.nodes(target.kept(setup).layers).filter(isList);
  const isCopperRow = (row: List): boolean => isCopperType(wordsOf(row)[1]);
  const copper = copperStack(setup.copperLayers).map((layer) => {
    const row = kept.find((each) => isCopperRow(each) && wordsOf(each)[0] === layer);
    const usual = list(String(copperNumber(layer, target)), quote(layer), "signal");
    return withRole(row ?? usual, setup.layerUses?.[layer]?.plane);
  });
  const usual = TECHNICAL_NAMES.map((name, index) =>
    list(String(FIRST_TECHNICAL_NUMBER + index), quote(name), "user"),
  );
  const technical = kept.length > 0 ? kept.filter((row) => !isCopperRow(row)) : usual;
  return listOf(
    "layers",
    [...copper, ...technical].map((row) => withGivenName(row, target)),
  );
}

function withRole(row: List, isPlane = false): List {
  const [name, type, ...rest] = row.items;
  if (isPlane === (type === "power")) return row;
  return list(row.name, name, isPlane ? "power" : "signal", ...rest);
}

function copperNumber(layer: Layer, target: Target): number {
  const even = target.has("evenCopperNumbers");
  if (layer === "F.Cu") return 0;
  if (layer === "B.Cu") return even ? 2 : 31;
  const inner = Number.parseInt(layer.slice(2), 10);
  return even ? 2 * inner + 2 : inner;
}

function withGivenName(row: List, target: Target): List {
  const layer = modelLayer(wordsOf(row)[0] ?? "");
  const given = target.design.setup.layerNames?.[layer];
  if (typeof given !== "string") return row;
  const [name, type, ...rest] = row.items;
  if (target.has("standardLayerNames")) return list(row.name, name, type, quote(given));
  return list(row.name, target.layerAtom(layer), type, ...rest);
}

export function setupNode(target: Target): List {
  const { setup } = target.design;
  const kept = target.nodes(target.kept(setup).rest);
  const made = list(
    "setup",
    ...limitNodes(target),
    lengthNode("pad_to_mask_clearance", setup.maskMargin ?? 0),
    lengthNode("solder_mask_min_width", setup.minMaskWeb),
    lengthNode("pad_to_paste_clearance", setup.pasteMargin),
    numberNode("pad_to_paste_clearance_ratio", setup.pasteRatio),
    setup.auxiliaryOrigin && pointNode("aux_axis_origin", setup.auxiliaryOrigin),
    boardTentingNode(target),
  );
  const stackup = stackupNode(child(listOf("setup", kept), "stackup"), target);
  const others = kept.filter((node) => !isList(node) || node.name !== "stackup");
  return listOf("setup", [stackup, ...merge(made, others).items]);
}

/** A stack-up of another number of layers would contradict the layer table. */
function stackupNode(kept: List | undefined, target: Target): List | undefined {
  const { copperLayers, finish } = target.design.setup;
  const entries = kept?.items.filter(isList) ?? [];
  const copper = entries.filter((entry) => wordsOf(child(entry, "type"))[0] === "copper");
  const outdated = copper.length > 0 && copper.length !== copperLayers;
  if (outdated) target.notes.add("The stack-up was left out, as the number of layers has changed");
  const stated = finish !== undefined && target.allows("stackups", "the board's finish");
  const dropped = [outdated && "layer", stated && "copper_finish"];
  const left = entries.filter(({ name }) => !dropped.includes(name));
  return group("stackup", ...left, stated && textNode("copper_finish", finish));
}

function boardTentingNode(target: Target): List {
  const { front = false, back = false } = target.design.setup.tenting;
  if (target.has("tenting")) return tentingNode({ front, back }, target);
  if (front !== back) target.cannot("tenting on one side only, so vias are tented on both");
  const [yes, no] = target.has("yesOrNo") ? ["yes", "no"] : ["true", "false"];
  return list("pcbplotparams", list("viasonmask", front || back ? no : yes));
}

/** KiCad ignores the project's rules for a board that has some of its own. */
function limitNodes(target: Target): MaybeNode[] {
  const { rules } = target.design;
  if (!target.kept(rules).limitsInBoard) return [];
  const usual = usualLimits(target.version);
  return LIMITS.map((limit) => {
    const key = BOARD_LIMIT_KEYS[limit];
    if (!key && rules[limit] !== usual[limit]) target.cannot(`the rule ${LIMIT_KEYS[limit]}`);
    return key !== undefined && lengthNode(key, rules[limit]);
  });
}

/** Call it once every net has been met. */
export function netClassNodes(target: Target): List[] {
  const { rules, netClasses, nets } = target.design;
  if (!target.kept(rules).classesInBoard) return [];
  const names = target.nets.all().filter((net) => net !== "");
  return classesInOrder(netClasses).map(([name, netClass]) => {
    const kept = target.kept(netClass);
    const sizes = CLASS_SIZES.map((size) => lengthNode(BOARD_CLASS_KEYS[size], netClass[size]));
    const made = list("net_class", quote(name), quote(asString(kept.description) ?? ""), ...sizes);
    const members = names
      .filter((net) => (nets.get(net)?.netClass ?? DEFAULT_CLASS) === name)
      .map((net) => list("add_net", target.nets.name(net)));
    return append(merge(made, target.nodes(kept.rest)), members);
  });
}

/** The default class first, and the others by name. */
export function classesInOrder(classes: ReadonlyMap<string, NetClass>): [string, NetClass][] {
  const rank = (name: string): string => (name === DEFAULT_CLASS ? "" : name);
  return [...classes].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
}
