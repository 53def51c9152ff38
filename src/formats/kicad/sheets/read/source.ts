import type { Point } from "../../../../geometry/point.ts";
import type { Length } from "../../../../geometry/units.ts";
import { namesBus } from "../../../../schematic/nets/bus-names.ts";
import { child, isAtom, type List, Malformed } from "../../../sexpr/tree.ts";
import { lengthAt, numberAt, unquote } from "../../atoms.ts";
import type { Notes } from "../../notes.ts";
import { BOARD_TEXT } from "../../spelling.ts";
import { normalId } from "../links.ts";
import { SHEET_STEP, SHEETS_SINCE } from "../vocabulary.ts";

/** What the items of one sheet file share. */
export class SheetSource {
  constructor(
    /** The id that the sheet has in the design. */
    readonly sheet: string,
    readonly version: number,
    readonly notes: Notes,
  ) {}

  has(feature: keyof typeof SHEETS_SINCE): boolean {
    return this.version >= SHEETS_SINCE[feature];
  }

  /** Words as people read them, without escapes such as `{slash}`. */
  text(spelled: string): string {
    if (spelled === "~") return this.has("literalTilde") ? spelled : "";
    return /[{~]/.test(spelled) ? BOARD_TEXT.read(spelled, this.version) : spelled;
  }
}

/** Whether a name that is a single net's in KiCad would be that of a bus here. */
export function looksLikeBus(name: string): boolean {
  return /[,\])>]/.test(name) && !namesBus(name, false) && namesBus(name, true);
}

export function need(parent: List, name: string): List {
  const node = child(parent, name);
  if (!node) throw new Malformed(parent.line, `"${parent.name}" lacks its "${name}"`);
  return node;
}

export function wordAt(node: List | undefined, index = 0): string | undefined {
  const item = node?.items[index];
  return item !== undefined && isAtom(item) ? unquote(item) : undefined;
}

/** The first atom of the inner list of that name. */
export function wordIn(parent: List | undefined, name: string): string | undefined {
  return wordAt(child(parent, name));
}

export function numberIn(parent: List | undefined, name: string): number | undefined {
  const node = child(parent, name);
  return node && numberAt(node, 0);
}

/** Whether it holds `name`, `(name)` or `(name yes)`. */
export function hasFlag(parent: List | undefined, name: string): boolean {
  if (parent?.items.includes(name)) return true;
  const node = child(parent, name);
  return node !== undefined && node.items[0] !== "no";
}

/** Rounded as KiCad rounds it, so that the same points meet. */
export function steppedAt(node: List, index: number): Length {
  return Math.round(lengthAt(node, index) / SHEET_STEP) * SHEET_STEP + 0;
}

export function sheetPoint(node: List): Point {
  return { x: steppedAt(node, 0), y: steppedAt(node, 1) };
}

/** In a library symbol, Y runs upwards. */
export function symbolPoint(node: List): Point {
  return { x: steppedAt(node, 0), y: 0 - steppedAt(node, 1) };
}

export type PointReader = typeof sheetPoint;

export function uuidOf(node: List): string | undefined {
  const id = wordIn(node, "uuid");
  return id === undefined ? undefined : normalId(id);
}
