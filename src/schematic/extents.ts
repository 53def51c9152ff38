import type { Design } from "../design/design.ts";
import type { Note } from "../design/sheets.ts";
import { type Box, boxAround, isEmptyBox, joinBoxes } from "../geometry/box.ts";
import { textBox } from "../geometry/font/text-shapes.ts";
import { memo } from "../geometry/memo.ts";
import { add, ORIGIN } from "../geometry/point.ts";
import { shapeBox, shapesBox } from "../geometry/shape.ts";
import { sketchShapes } from "../geometry/sketch.ts";
import { contentsOf, type Entry } from "./contents.ts";
import type { Instance } from "./hierarchy.ts";
import { layOutLabel } from "./label-layout.ts";
import { placeGate } from "./placed-gate.ts";
import { layOutTable } from "./table-layout.ts";

const noteBox = memo((note: Note) => shapeBox(textBox(note)));

/** Round an item as it is drawn, but without the attributes that a gate or block shows. */
export function itemBox(design: Design, instance: Instance, { id, item }: Entry): Box {
  switch (item.kind) {
    case "wire":
    case "tap":
      return boxAround([item.start, item.end]);
    case "gate":
      return placeGate(design, instance, { id, item }).box;
    case "block":
      return boxAround([item.at, add(item.at, item.size)]);
    case "label":
      return layOutLabel(item).box;
    case "table":
      return layOutTable(item).box;
    case "note":
      return noteBox(item);
    case "drawing":
      return shapesBox(sketchShapes(item));
    default:
      return boxAround([item.at]);
  }
}

/** Round all that is drawn on a sheet, or round its paper while it is empty. */
export function sheetExtent(design: Design, instance: Instance): Box {
  const contents = contentsOf(design, instance.sheetId);
  const box = joinBoxes(contents.map((entry) => itemBox(design, instance, entry)));
  return isEmptyBox(box) ? boxAround([ORIGIN, instance.sheet.size]) : box;
}
