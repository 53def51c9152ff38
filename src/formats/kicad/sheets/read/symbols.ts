import { FOOTPRINT, type PartType, VALUE } from "../../../../design/part-types.ts";
import type { Part } from "../../../../design/parts.ts";
import type { Gate, ShownAttribute } from "../../../../design/sheets.ts";
import type { Transform } from "../../../../geometry/transform.ts";
import { normalAngle } from "../../../../geometry/units.ts";
import { child, children, type List, Malformed } from "../../../sexpr/tree.ts";
import { angleOf } from "../../atoms.ts";
import { foreignOf, lean, unlessEmpty } from "../../residue.ts";
import { fieldAsDrawn } from "../field-frame.ts";
import { normalPath } from "../links.ts";
import { isHidden, type Property, readProperties, readShown } from "./lettering.ts";
import type { SheetLibrary } from "./library.ts";
import {
  hasFlag,
  need,
  numberIn,
  type SheetSource,
  sheetPoint,
  uuidOf,
  wordAt,
  wordIn,
} from "./source.ts";

export type Omissions = Pick<
  Part,
  "omitFromPartsList" | "omitFromPlacement" | "omitFromBoard" | "notFitted"
>;

/** What a symbol is in one use of its sheet. */
export interface Annotation {
  readonly reference: string;
  readonly slot: number;
  /** Only KiCad 6 has these for each use. */
  readonly value?: string;
  readonly footprint?: string;
}

/** One of a symbol's own list of uses, which may come from several projects. */
export interface ListedUse extends Annotation {
  readonly project: string;
  /** That of its sheet, beginning with the root. */
  readonly path: string;
}

/** A gate before it is packed. */
export interface PlacedSymbol {
  readonly gate: Gate;
  readonly uuid: string | undefined;
  /** For where no list of uses speaks of it. */
  readonly usual: Annotation;
  readonly listed: readonly ListedUse[];
  readonly omissions: Omissions;
}

const REFERENCE = "Reference";

export function readSymbol(node: List, source: SheetSource, library: SheetLibrary): PlacedSymbol {
  const properties = readProperties(node, source);
  const values = new Map(properties.map(({ name, value }) => [name, value]));
  const listed = readListedUses(node, source);
  const reference = values.get(REFERENCE) || listed[0]?.reference || "?";
  const libraryId = wordAt(need(node, "lib_id")) ?? "";
  const style = numberIn(node, "body_style") ?? numberIn(node, "convert") ?? 1;
  const typeId = library.typeFor({
    key: wordIn(node, "lib_name") ?? libraryId,
    libraryId,
    virtual: reference.startsWith("#"),
    value: values.get(VALUE) ?? "",
    style,
    alternates: readAlternates(node),
  });
  const type = library.shelf.types.get(typeId);
  if (type && !source.has("powerByValue")) nameByPin(type, values, source);
  const transform = readTransform(node);
  const uuid = uuidOf(node);
  const slot = slotOf(node);
  const gate: Gate = lean({
    kind: "gate",
    sheet: source.sheet,
    type: typeId,
    slot,
    ...transform,
    twin: style > 1,
    attributes: unlessEmpty(ownAttributes(values, type)),
    shown: shownFields(properties, transform),
    uses: {},
    foreign: foreignOf({ id: uuid, unsimulated: hasFlag(node, "exclude_from_sim") }),
  });
  return { gate, uuid, usual: { reference, slot }, listed, omissions: readOmissions(node) };
}

/** Of a symbol, or of a block for all that is inside it. */
export function readOmissions(node: List): Omissions {
  return lean({
    omitFromPartsList: wordIn(node, "in_bom") === "no",
    omitFromBoard: wordIn(node, "on_board") === "no",
    omitFromPlacement: wordIn(node, "in_pos_files") === "no",
    notFitted: hasFlag(node, "dnp"),
  });
}

export function readAnnotation(node: List, source: SheetSource): Annotation {
  return {
    reference: wordIn(node, "reference") ?? "",
    slot: slotOf(node),
    value: source.text(wordIn(node, "value") ?? ""),
    footprint: source.text(wordIn(node, "footprint") ?? ""),
  };
}

function slotOf(node: List): number {
  const unit = numberIn(node, "unit") ?? 1;
  if (!Number.isSafeInteger(unit)) throw new Malformed(node.line, '"unit" needs a whole number');
  return Math.max(0, unit - 1);
}

function readListedUses(node: List, source: SheetSource): ListedUse[] {
  return children(child(node, "instances"), "project").flatMap((project) =>
    children(project, "path").map((use) => {
      if (child(use, "variant")) source.notes.add("A symbol's assembly variants were left out");
      const path = normalPath(wordAt(use) ?? "");
      return { ...readAnnotation(use, source), project: wordAt(project) ?? "", path };
    }),
  );
}

function readAlternates(node: List): Map<string, string> {
  const alternates = new Map<string, string>();
  for (const pin of children(node, "pin")) {
    const alternate = wordIn(pin, "alternate");
    if (alternate) alternates.set(wordAt(pin) ?? "", alternate);
  }
  return alternates;
}

/** KiCad turns and then mirrors, where a `Transform` mirrors first. */
function readTransform(node: List): Transform {
  const at = need(node, "at");
  const turn = angleOf(at);
  if (turn % 90 !== 0) throw new Malformed(at.line, "a symbol's angle must be a multiple of 90");
  const axis = wordIn(node, "mirror");
  if (axis !== "x" && axis !== "y") return { at: sheetPoint(at), angle: normalAngle(turn) };
  const angle = normalAngle((axis === "y" ? 180 : 0) - turn);
  return { at: sheetPoint(at), angle, mirrored: true };
}

/** Up to KiCad 7, a power symbol's pin names its net, whatever its value says. */
function nameByPin(type: PartType, values: Map<string, string>, source: SheetSource): void {
  const net = type.role === "power" ? type.slots[0]?.symbol.pins[0]?.name : undefined;
  const value = values.get(VALUE);
  if (net === undefined || net === value) return;
  source.notes.add(`A power symbol that read "${value ?? ""}" is on net ${net}, and now says so`);
  values.set(VALUE, net);
}

function ownAttributes(values: ReadonlyMap<string, string>, type: PartType | undefined) {
  const isOwn = ([name, value]: [string, string]): boolean => {
    if (name === REFERENCE || name.startsWith("ki_")) return false;
    const inherited = name === VALUE || name === FOOTPRINT ? type?.attributes[name] : undefined;
    return value !== (inherited ?? "");
  };
  return Object.fromEntries([...values].filter(isOwn));
}

/** The reference and value keep their places even while they are hidden. */
function shownFields(properties: readonly Property[], symbol: Transform): ShownAttribute[] {
  return properties.flatMap(({ name, value, node }) => {
    const wanted = name === REFERENCE || name === VALUE || (value !== "" && !isHidden(node));
    const shown = wanted ? readShown(name, node) : undefined;
    return shown ? fieldAsDrawn(shown, symbol) : [];
  });
}
