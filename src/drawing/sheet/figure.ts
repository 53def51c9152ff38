import type { Id } from "../../design/design.ts";
import type { Stroke } from "../../design/part-types.ts";
import { type Box, boxAround, growBox, joinBoxes } from "../../geometry/box.ts";
import type { Lettering } from "../../geometry/font/lettering.ts";
import { textShapes } from "../../geometry/font/text-shapes.ts";
import { memo } from "../../geometry/memo.ts";
import type { Point } from "../../geometry/point.ts";
import { type Shape, shapesBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { type Length, mm, normalAngle } from "../../geometry/units.ts";
import type { Points } from "../../schematic/label-layout.ts";
import { type Ray, runsBackwards } from "../../schematic/running-text.ts";
import { dashed } from "../dashes.ts";

export const USUAL_PEN: Length = mm(0.1524);

export type LineRole =
  | "frame"
  | "drawing"
  | "table"
  /** The pale inside of a body. */
  | "shade"
  /** A large rectangle of a symbol. Its other strokes are `body`. */
  | "box"
  | "body"
  /** The strokes of a power symbol. Its `pin` runs from the wire the way that they point. */
  | "supply"
  | "unknown"
  | "block"
  | "pin"
  | "bubble"
  | "clock"
  | "wire"
  | "bus"
  | "tap"
  | "junction"
  | "no-connect"
  | "global-flag"
  | "port-flag";

export type TextRole =
  | "block-name"
  | "reference"
  | "unknown"
  | "port"
  | "global"
  | "label"
  | "power"
  | "value"
  | "block-pin"
  | "pin-name"
  | "pin-number"
  | "attribute"
  | "symbol-text"
  | "note"
  | "frame";

export interface LineFigure {
  readonly role: LineRole;
  readonly shapes: readonly Shape[];
  /** The pin that it is, or is on: where a wire meets it, where the body does, and which way. */
  readonly pin?: Ray & { readonly root: Point };
}

export interface TextFigure {
  readonly role: TextRole;
  /** It never stands on its head. */
  readonly lettering: Lettering;
  /** Where it begins on the wire or pin that it names, for a device that has only whole rows. */
  readonly seat?: Ray;
  /** The pointed ends of its flag, which such a device spells with characters. */
  readonly points?: Points;
}

/** One item of a sheet, or its frame. The screen and every plotter draw these and nothing else. */
export interface ItemFigures {
  /** Absent for the frame. */
  readonly id?: Id;
  readonly lines: readonly LineFigure[];
  readonly texts: readonly TextFigure[];
  /** Generous round the texts, which are not measured. */
  readonly box: Box;
  /** A device that rounds to rows moves a symbol whole, by as much as it moves this point. */
  readonly anchor?: Point;
}

export type Figures = Pick<ItemFigures, "lines" | "texts">;

export function itemFigures(id: Id | undefined, figures: Figures, anchor?: Point): ItemFigures {
  const { lines, texts } = figures;
  const boxes = [
    ...lines.map(({ shapes }) => shapesBox(shapes)),
    ...texts.map(({ lettering }) => reachOf(lettering)),
  ];
  return { id, lines, texts, box: joinBoxes(boxes), anchor };
}

/** A text's strokes, which are made only for a device that asks. */
export const strokesOf = memo(({ lettering }: TextFigure) => textShapes(lettering));

/** The same text in the same place, turned if it would stand on its head, and never mirrored. */
export function upright(lettering: Lettering): Lettering {
  const backwards = runsBackwards(lettering.angle);
  if (!backwards && !lettering.mirrored) return lettering;
  const { horizontal, vertical, angle } = lettering;
  const otherEnd = horizontal && ({ left: "right", right: "left" } as const)[horizontal];
  const otherEdge = vertical && ({ top: "bottom", bottom: "top" } as const)[vertical];
  return {
    ...lettering,
    mirrored: false,
    angle: normalAngle(backwards ? angle + 180 : angle),
    horizontal: backwards === Boolean(lettering.mirrored) ? horizontal : otherEnd,
    vertical: backwards ? otherEdge : vertical,
  };
}

/** A stroke's line, and its inside if that is solid. */
export function strokeShapes({ form, width, filled, dash }: Stroke): Shape[] {
  const border = sketchShapes({ form, width: width > 0 ? width : USUAL_PEN });
  const inside = filled ? areaOf(form) : [];
  return [...inside, ...(dash ? dashed(border, dash) : border)];
}

export function shadeShapes({ form, shaded }: Stroke): Shape[] {
  return shaded ? areaOf(form) : [];
}

function areaOf(form: Stroke["form"]): Shape[] {
  if (form.kind === "line" || form.kind === "curve") return [];
  if (form.kind !== "arc") return sketchShapes({ form, width: 0, filled: true });
  const corners = [{ ...form.start, mid: form.mid }, form.end];
  return areaOf({ kind: "polygon", corners });
}

/** No character is wider, and no line taller, than this many times the text's size. */
const WIDEST_CHARACTER = 1.7;

function reachOf({ at, text, size }: Lettering): Box {
  return growBox(boxAround([at]), (text.length + 1) * Math.max(size.x, size.y) * WIDEST_CHARACTER);
}
