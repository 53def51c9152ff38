import type { Stroke } from "../../../../design/part-types.ts";
import {
  type Block,
  type Item,
  type Label,
  type SheetTable,
  TEXT_SIZE,
} from "../../../../design/sheets.ts";
import { flattenArc } from "../../../../geometry/arc.ts";
import type { Lettering } from "../../../../geometry/font/lettering.ts";
import { type Point, round, subtract } from "../../../../geometry/point.ts";
import { sketchShapes } from "../../../../geometry/sketch.ts";
import { type Angle, mm } from "../../../../geometry/units.ts";
import { runningText } from "../../../../schematic/running-text.ts";
import { layOutTable, ROW_HEIGHT } from "../../../../schematic/table-layout.ts";
import { type List, list, listOf } from "../../../sexpr/tree.ts";
import { DASH_WORDS } from "../../vocabulary.ts";
import { LABEL_WORDS } from "../vocabulary.ts";
import {
  effectsNode,
  netAtom,
  placeNode,
  readable,
  stepAtom,
  textAtom,
  wrapped,
} from "./lettering.ts";

/** How far the straight lines that stand for a curve may stray from it. */
export const CURVE_TOLERANCE = mm(0.02);

export const NO_COLOUR = list("color", "0", "0", "0", "0");

type Pen = Pick<Stroke, "width" | "dash">;

/** Anything but gates and blocks, and without its uuid. */
export function itemNodes(item: Item): List[] {
  switch (item.kind) {
    case "wire":
      return [list(item.bus ? "bus" : "wire", pointsNode([item.start, item.end]), strokeNode())];
    case "tap": {
      const size = placeNode("size", subtract(item.end, item.start));
      return [list("bus_entry", placeNode("at", item.start), size, strokeNode())];
    }
    case "junction":
      return [list("junction", placeNode("at", item.at), list("diameter", "0"), NO_COLOUR)];
    case "no-connect":
      return [list("no_connect", placeNode("at", item.at))];
    case "label":
      return item.text === "" ? [] : [labelNode(item)];
    case "note":
      return [textNode(item)];
    case "drawing":
      return drawingNodes(item);
    case "table":
      return tableNodes(item);
    default:
      return [];
  }
}

export function pointsNode(points: readonly Point[]): List {
  return listOf(
    "pts",
    points.map((point) => placeNode("xy", point)),
  );
}

export function strokeNode(pen?: Pen): List {
  const dash = pen?.dash === "dash-dot-dot" ? "dash-dot" : pen?.dash;
  const type = dash ? DASH_WORDS[dash] : pen ? "solid" : "default";
  return list("stroke", list("width", stepAtom(pen?.width ?? 0)), list("type", type), NO_COLOUR);
}

/** The way out of a block, from a point of its border. */
export function sideOf({ at, size }: Block, { x, y }: Point): Angle {
  if (x <= at.x) return 180;
  if (x >= at.x + size.x) return 0;
  return y <= at.y ? 90 : 270;
}

function labelNode({ scope, text, at, angle, direction, size = TEXT_SIZE }: Label): List {
  return list(
    LABEL_WORDS[scope],
    netAtom(text),
    scope !== "local" && list("shape", direction ?? "passive"),
    placeNode("at", at, angle),
    effectsNode({
      size: { x: size, y: size },
      horizontal: angle < 180 ? "left" : "right",
      vertical: scope === "local" ? "bottom" : undefined,
    }),
  );
}

function textNode(lettering: Lettering): List {
  const text = readable(lettering);
  const angle = text.angle + (text.horizontal === "right" ? 180 : 0);
  return list("text", textAtom(wrapped(text)), placeNode("at", text.at, angle), effectsNode(text));
}

/** A sheet of KiCad 6 holds only straight lines. */
function drawingNodes(stroke: Stroke): List[] {
  return sketchShapes({ ...stroke, filled: false }).flatMap((shape) => {
    if (shape.kind === "line") return lineNode(shape.start, shape.end, stroke);
    const points = shape.kind === "arc" ? flattenArc(shape, CURVE_TOLERANCE).map(round) : [];
    return points.slice(1).map((end, index) => lineNode(points[index] ?? end, end, stroke));
  });
}

function lineNode(start: Point, end: Point, pen: Pen = { width: 0 }): List {
  return list("polyline", pointsNode([start, end]), strokeNode(pen));
}

function tableNodes(table: SheetTable): List[] {
  const { columns, rows, box } = layOutTable(table);
  const cells = table.rows.flatMap((cellsOfRow, row) =>
    cellsOfRow.map((text, column) => {
      const at = { x: (columns[column] ?? 0) + TEXT_SIZE, y: (rows[row] ?? 0) + ROW_HEIGHT / 2 };
      return runningText(text, { at, angle: 0 }, TEXT_SIZE);
    }),
  );
  return [
    ...columns.map((x) => lineNode({ x, y: box.minY }, { x, y: box.maxY })),
    ...rows.map((y) => lineNode({ x: box.minX, y }, { x: box.maxX, y })),
    ...cells.filter(({ text }) => text !== "").map(textNode),
  ];
}
