import { drawStrokes, type Members, type Stroke } from "../../../board/drafting/strokes.ts";
import type { Graphic, Text } from "../../../design/artwork.ts";
import { type Box, boxAround, boxCorners, joinBoxes } from "../../../geometry/box.ts";
import { type Point, rotate, round } from "../../../geometry/point.ts";
import { type Length, normalAngle } from "../../../geometry/units.ts";
import { child, children, type List } from "../../sexpr/tree.ts";
import { lengthAt, wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import { readContour } from "../read/graphics.ts";
import type { Source } from "../read/source.ts";
import { readEffects, readGlyphs, takeString } from "../read/texts.ts";
import { lean } from "../residue.ts";
import type { Frame } from "../sides.ts";
import { BOARD_TEXT } from "../spelling.ts";

export function textBoxMembers(node: List, source: Source, frame: Frame | undefined): Members {
  const fields = new Fields(node);
  const corners = cornersOf(fields);
  const width = fields.open("stroke").length("width") ?? -1;
  const text = boxedText(fields, corners, Math.max(0, width), source, frame);
  const bordered = fields.text("border") !== "no" && width > 0;
  const border: Graphic = { form: { kind: "polygon", corners }, width, layer: text.layer };
  return { graphics: bordered ? [border] : [], texts: [text] };
}

function cornersOf(fields: Fields): readonly Point[] {
  const points = fields.take("pts");
  if (!points) return boxCorners(boxAround([fields.point("start"), fields.point("end")]));
  const corners = readContour(points);
  if (corners.length < 3) throw fields.fault("needs four corners");
  return corners;
}

function boxedText(
  fields: Fields,
  corners: readonly Point[],
  borderWidth: Length,
  source: Source,
  frame: Frame | undefined,
): Text {
  const content = BOARD_TEXT.read(takeString(fields).spelled, source.version);
  const { effects } = readEffects(fields, source);
  const angle = fields.number("angle") ?? 0;
  const outer = boxAround(corners.map((corner) => rotate(corner, -angle)));
  const inner = within(outer, fields.take("margins"), borderWidth / 2 + effects.size.y * 0.75);
  const [left, right] = effects.mirrored ? [inner.maxX, inner.minX] : [inner.minX, inner.maxX];
  const anchor = {
    x: effects.horizontal ? { left, right }[effects.horizontal] : (left + right) / 2,
    y: effects.vertical
      ? { top: inner.minY, bottom: inner.maxY }[effects.vertical]
      : (inner.minY + inner.maxY) / 2,
  };
  const text: Text = {
    ...effects,
    text: content,
    at: round(rotate(anchor, angle)),
    // Unlike that of a plain text, this angle is stored relative to the footprint.
    angle: normalAngle(angle + (frame?.transform.angle ?? 0)),
    wrapWidth: Math.max(0, Math.round(inner.maxX - inner.minX)),
  };
  return lean({ ...text, glyphs: readGlyphs(fields.take("render_cache"), text, frame) });
}

function within(box: Box, margins: List | undefined, usual: Length): Box {
  const margin = (side: number): Length => (margins ? lengthAt(margins, side) : usual);
  return {
    minX: box.minX + margin(0),
    minY: box.minY + margin(1),
    maxX: box.maxX - margin(2),
    maxY: box.maxY - margin(3),
  };
}

export function tableMembers(node: List, source: Source, frame: Frame | undefined): Members {
  const table = new Fields(node);
  const layer = source.layer(table);
  const cells = children(table.take("cells"), "table_cell")
    // A cell that another one spans over has a span of zero.
    .filter((cell) => !wordsOf(child(cell, "span")).includes("0"))
    .map((cell) => new Fields(cell))
    .map((fields) => ({ fields, corners: cornersOf(fields) }));
  const texts = cells.map(({ fields, corners }) => boxedText(fields, corners, 0, source, frame));
  const lines = tableLines(cells.map(({ corners }) => boxAround(corners)));
  const ruled = (group: Fields, names: (keyof TableLines)[]): Graphic[] => {
    const width = Math.max(0, group.open("stroke").length("width") ?? 0);
    const strokes = names.filter((name) => group.flag(name)).flatMap((name) => lines[name]);
    return drawStrokes(strokes, layer, width);
  };
  const graphics = [
    ...ruled(table.open("border"), ["external", "header"]),
    ...ruled(table.open("separators"), ["rows", "cols"]),
  ];
  return { graphics, texts: texts.filter(({ text }) => text !== "") };
}

type TableLines = Record<"external" | "header" | "rows" | "cols", Stroke[]>;

function tableLines(cells: readonly Box[]): TableLines {
  const whole = joinBoxes(cells);
  const side = (box: Box, index: number): Stroke => {
    const corners = boxCorners(box);
    return [corners[index] as Point, corners[(index + 1) % 4] as Point];
  };
  const above = cells.filter(({ maxY }) => maxY < whole.maxY);
  return {
    external: cells.length > 0 ? [0, 1, 2, 3].map((index) => side(whole, index)) : [],
    header: above.filter(({ minY }) => minY === whole.minY).map((cell) => side(cell, 2)),
    rows: above.map((cell) => side(cell, 2)),
    cols: cells.filter(({ maxX }) => maxX < whole.maxX).map((cell) => side(cell, 1)),
  };
}
