import {
  DIRECTIONS,
  type Item,
  type Label,
  type SheetTable,
  TEXT_SIZE,
  type Wire,
} from "../../../../design/sheets.ts";
import { add } from "../../../../geometry/point.ts";
import { normalAngle } from "../../../../geometry/units.ts";
import { child, children, type List, Malformed } from "../../../sexpr/tree.ts";
import { angleOf, wordsOf } from "../../atoms.ts";
import { lean } from "../../residue.ts";
import { meaningOf } from "../../vocabulary.ts";
import { LABEL_WORDS } from "../vocabulary.ts";
import { boxCornersOf, readBoxedText, readProperties, readStyle, readText } from "./lettering.ts";
import {
  looksLikeBus,
  need,
  numberIn,
  type SheetSource,
  sheetPoint,
  wordAt,
  wordIn,
} from "./source.ts";
import { readPoints, readStrokes, SHAPES } from "./strokes.ts";

/** Anything on a sheet but symbols and blocks. Undefined for what the model does not hold. */
export function readItems(node: List, source: SheetSource): Item[] | undefined {
  const { sheet } = source;
  const scope = meaningOf(LABEL_WORDS, node.name);
  if (scope) return [readLabel(node, scope, source)];
  switch (node.name) {
    case "wire":
    case "bus":
      return [readWire(node, source)];
    case "bus_entry": {
      const start = sheetPoint(need(node, "at"));
      return [{ kind: "tap", sheet, start, end: add(start, sheetPoint(need(node, "size"))) }];
    }
    case "junction":
      return [{ kind: "junction", sheet, at: sheetPoint(need(node, "at")) }];
    case "no_connect":
      return [{ kind: "no-connect", sheet, at: sheetPoint(need(node, "at")) }];
    case "text":
      return [{ kind: "note", sheet, ...readText(node, source, sheetPoint) }];
    case "text_box": {
      const words = readBoxedText(node, source, sheetPoint);
      return [...readDrawings(node, source), { kind: "note", sheet, ...words }];
    }
    case "table":
      return readTable(node, source);
    default:
      return SHAPES.has(node.name) ? readDrawings(node, source) : undefined;
  }
}

function readWire(node: List, { sheet }: SheetSource): Wire {
  const [start, end] = readPoints(node, sheetPoint);
  if (!start || !end) throw new Malformed(node.line, `"${node.name}" needs two points`);
  return lean({ kind: "wire", sheet, start, end, bus: node.name === "bus" });
}

function readDrawings(node: List, { sheet }: SheetSource): Item[] {
  return readStrokes(node, sheetPoint).map((stroke) => ({ kind: "drawing", sheet, ...stroke }));
}

function readLabel(node: List, scope: Label["scope"], source: SheetSource): Label {
  const at = need(node, "at");
  const { size } = readStyle(node);
  const shape = scope === "local" ? undefined : wordIn(node, "shape");
  let text = source.text(wordAt(node) ?? "");
  for (const { name, value } of readProperties(node, source)) {
    if (value === "" || /^Intersheet/i.test(name) || value.includes("INTERSHEET_REFS")) continue;
    text = text.replaceAll(`\${${name}}`, () => value);
    source.notes.add(`A label's field "${name}" was left out`);
  }
  return lean({
    kind: "label",
    sheet: source.sheet,
    scope,
    text,
    at: sheetPoint(at),
    angle: normalAngle(Math.round(angleOf(at) / 90) * 90),
    direction: DIRECTIONS.find((each) => each === shape),
    size: size.y === TEXT_SIZE ? undefined : size.y,
    literal: looksLikeBus(text),
  });
}

function readTable(node: List, source: SheetSource): SheetTable[] {
  const cells = children(child(node, "cells"), "table_cell");
  const columns = Math.max(1, Math.floor(numberIn(node, "column_count") ?? 1));
  const [first] = cells;
  if (!first) return [];
  if (cells.some((cell) => wordsOf(child(cell, "span")).some((span) => Number(span) > 1))) {
    source.notes.add("A table's merged cells were parted");
  }
  const words = cells.map((cell) => source.text(wordAt(cell) ?? ""));
  const rows = Array.from({ length: Math.ceil(words.length / columns) }, (_, row) =>
    words.slice(row * columns, (row + 1) * columns),
  );
  const [at] = boxCornersOf(first, sheetPoint);
  return [{ kind: "table", sheet: source.sheet, name: "", at, rows }];
}
