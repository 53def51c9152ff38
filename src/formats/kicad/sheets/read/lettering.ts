import { type ShownAttribute, TEXT_SIZE } from "../../../../design/sheets.ts";
import type { Lettering } from "../../../../geometry/font/lettering.ts";
import { add, type Point } from "../../../../geometry/point.ts";
import { normalAngle } from "../../../../geometry/units.ts";
import { child, children, isAtom, type List } from "../../../sexpr/tree.ts";
import { angleOf, lengthAt, unquote } from "../../atoms.ts";
import { lean } from "../../residue.ts";
import {
  hasFlag,
  need,
  type PointReader,
  type SheetSource,
  sheetPoint,
  steppedAt,
} from "./source.ts";

type Style = Omit<Lettering, "text" | "at" | "angle">;

export interface Property {
  readonly name: string;
  readonly value: string;
  readonly node: List;
}

export function readStyle(owner: List): Style {
  const effects = child(owner, "effects");
  const font = child(effects, "font");
  const size = child(font, "size");
  const thickness = child(font, "thickness");
  const edges = child(effects, "justify")?.items ?? [];
  return lean({
    size: size ? { x: sideAt(size, 1), y: sideAt(size, 0) } : { x: TEXT_SIZE, y: TEXT_SIZE },
    thickness: thickness ? sideAt(thickness, 0) : 0,
    horizontal: (["left", "right"] as const).find((edge) => edges.includes(edge)),
    vertical: (["top", "bottom"] as const).find((edge) => edges.includes(edge)),
    italic: hasFlag(font, "italic"),
    bold: hasFlag(font, "bold"),
  });
}

function sideAt(node: List, index: number): number {
  return Math.abs(lengthAt(node, index));
}

export function isHidden(owner: List): boolean {
  return hasFlag(owner, "hide") || hasFlag(child(owner, "effects"), "hide");
}

/** KiCad draws a sheet's text from left to right or upwards, whatever its angle. */
export function readableAngle(angle: number): number {
  return normalAngle(angle) % 180;
}

/** The strings that a list begins with, after any bare `private`. */
export function stringsOf(node: List): string[] {
  const atoms = node.items.filter(isAtom);
  return (atoms[0] === "private" ? atoms.slice(1) : atoms).map(unquote);
}

export function readProperties(owner: List, source: SheetSource): Property[] {
  return children(owner, "property").map((node) => {
    const [name = "", spelled = ""] = stringsOf(node);
    return { name, value: source.text(spelled), node };
  });
}

/** Undefined for a property that has no place. */
export function readShown(name: string, node: List): ShownAttribute | undefined {
  const at = child(node, "at");
  if (!at) return undefined;
  const place = { name, at: sheetPoint(at), angle: readableAngle(angleOf(at)) };
  return lean({ ...place, ...readStyle(node), hidden: isHidden(node) });
}

export function readText(node: List, source: SheetSource, pointOf: PointReader): Lettering {
  const at = need(node, "at");
  // Within a symbol, and only there, the angle is in tenths of a degree.
  const angle = pointOf === sheetPoint ? angleOf(at) : angleOf(at) / 10;
  const text = source.text(stringsOf(node)[0] ?? "");
  return { text, at: pointOf(at), angle: readableAngle(angle), ...readStyle(node) };
}

/** Two opposite corners of a text box or a table's cell. */
export function boxCornersOf(node: List, pointOf: PointReader): [Point, Point] {
  const start = child(node, "start");
  if (start) return [pointOf(start), pointOf(need(node, "end"))];
  const at = pointOf(need(node, "at"));
  return [at, add(at, pointOf(need(node, "size")))];
}

/** The words of a text box, wrapped and set against its edges. */
export function readBoxedText(node: List, source: SheetSource, pointOf: PointReader): Lettering {
  const style = readStyle(node);
  const [a, b] = boxCornersOf(node, pointOf);
  const margins = child(node, "margins");
  const margin = margins ? steppedAt(margins, 0) : Math.round(0.75 * style.size.y);
  const at = child(node, "at");
  const angle = readableAngle(at ? angleOf(at) : 0);
  const [left, right] = [Math.min(a.x, b.x) + margin, Math.max(a.x, b.x) - margin];
  const [top, bottom] = [Math.min(a.y, b.y) + margin, Math.max(a.y, b.y) - margin];
  const along = { left: 0, middle: 0.5, right: 1 }[style.horizontal ?? "middle"];
  const across = { top: 0, middle: 0.5, bottom: 1 }[style.vertical ?? "middle"];
  const share = angle === 0 ? { x: along, y: across } : { x: across, y: 1 - along };
  return {
    ...style,
    text: source.text(stringsOf(node)[0] ?? ""),
    at: {
      x: Math.round(left + share.x * (right - left)),
      y: Math.round(top + share.y * (bottom - top)),
    },
    angle,
    wrapWidth: Math.max(0, angle === 0 ? right - left : bottom - top),
  };
}
