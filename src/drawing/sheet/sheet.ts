import type { Design } from "../../design/design.ts";
import { expandText } from "../../schematic/attributes.ts";
import { contentsOf, type Entry } from "../../schematic/contents.ts";
import type { Instance } from "../../schematic/hierarchy.ts";
import { placeGate } from "../../schematic/placed-gate.ts";
import { blockFigures } from "./blocks.ts";
import { type ItemFigures, itemFigures, upright } from "./figure.ts";
import { frameFigures } from "./frame.ts";
import { gateFigures } from "./gates.ts";
import { labelFigures, plainFigures, tableFigures } from "./items.ts";
import { redrawn } from "./redrawn.ts";

const NO_WORDS = [] as const;

/** One use of a sheet. The figures of an item stay the same object until its look changes. */
export function drawSheet(design: Design, instance: Instance): ItemFigures[] {
  const items = contentsOf(design, instance.sheetId).map((entry) =>
    drawItem(design, instance, entry),
  );
  return instance.sheet.noFrame ? items : [frameFigures(design, instance), ...items];
}

function drawItem(design: Design, instance: Instance, { id, item }: Entry): ItemFigures {
  const expand = (text: string): string => expandText(design, { instance }, text);
  switch (item.kind) {
    case "gate":
      return gateFigures(design, placeGate(design, instance, { id, item }));
    case "block":
      return blockFigures(design, instance, { id, item });
    case "label": {
      const text = expand(item.text);
      const label = text === item.text ? item : { ...item, text };
      return redrawn(item, id, [label], () => itemFigures(id, labelFigures(label)));
    }
    case "note": {
      const lettering = upright({ ...item, text: expand(item.text) });
      const figures = { lines: [], texts: [{ role: "note", lettering } as const] };
      return redrawn(item, id, [lettering], () => itemFigures(id, figures));
    }
    case "table": {
      const rows = item.rows.map((row) => row.map(expand));
      const words = rows.flat().map((text) => ({ text }));
      return redrawn(item, id, words, () => itemFigures(id, tableFigures({ ...item, rows })));
    }
    default:
      return redrawn(item, id, NO_WORDS, () => itemFigures(id, plainFigures(item)));
  }
}
