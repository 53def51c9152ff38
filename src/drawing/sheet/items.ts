import {
  type Drawing,
  type Junction,
  type Label,
  type NoConnect,
  PITCH,
  type SheetTable,
  type Tap,
  TEXT_SIZE,
  type Wire,
} from "../../design/sheets.ts";
import { add } from "../../geometry/point.ts";
import { dot, line, ringEdges, type Shape } from "../../geometry/shape.ts";
import { mm } from "../../geometry/units.ts";
import { layOutLabel, pointsOf } from "../../schematic/label-layout.ts";
import { runningText } from "../../schematic/running-text.ts";
import { layOutTable, ROW_HEIGHT } from "../../schematic/table-layout.ts";
import {
  type Figures,
  type LineRole,
  shadeShapes,
  strokeShapes,
  type TextFigure,
  USUAL_PEN,
} from "./figure.ts";

const BUS_PEN = mm(0.45);
const JUNCTION = mm(1.1);
const CROSS_ARM = mm(0.635);

/** The items that look the same in every use of their sheet. */
export function plainFigures(item: Wire | Tap | Junction | NoConnect | Drawing): Figures {
  switch (item.kind) {
    case "wire":
      return only(item.bus ? "bus" : "wire", [
        line(item.start, item.end, item.bus ? BUS_PEN : USUAL_PEN),
      ]);
    case "tap":
      return only("tap", [line(item.start, item.end, USUAL_PEN)]);
    case "junction":
      return only("junction", [dot(item.at, JUNCTION)]);
    case "no-connect":
      return only("no-connect", cross(item));
    case "drawing": {
      const shade = { role: "shade", shapes: shadeShapes(item) } as const;
      return { lines: [shade, { role: "drawing", shapes: strokeShapes(item) }], texts: [] };
    }
  }
}

export function labelFigures(label: Label): Figures {
  const { lettering, flag = [] } = layOutLabel(label);
  const seat = { at: label.at, angle: label.angle };
  if (label.scope === "local") return { lines: [], texts: [{ role: "label", lettering, seat }] };
  return {
    lines: [{ role: `${label.scope}-flag`, shapes: ringEdges(flag, USUAL_PEN) }],
    texts: [{ role: label.scope, lettering, seat, points: pointsOf(label.direction) }],
  };
}

export function tableFigures(table: SheetTable): Figures {
  const { columns, rows, box } = layOutTable(table);
  const shapes = [
    ...columns.map((x) => line({ x, y: box.minY }, { x, y: box.maxY }, USUAL_PEN)),
    ...rows.map((y) => line({ x: box.minX, y }, { x: box.maxX, y }, USUAL_PEN)),
  ];
  const words = (text: string, x: number, y: number): TextFigure => ({
    role: "note",
    lettering: runningText(text, { at: { x, y }, angle: 0 }, TEXT_SIZE),
  });
  const cells = table.rows.flatMap((texts, row) =>
    texts.map((text, column) =>
      words(text, (columns[column] ?? 0) + PITCH, box.minY + (row + 0.5) * ROW_HEIGHT),
    ),
  );
  const title = words(table.name, box.minX, box.minY - PITCH);
  return { lines: [{ role: "table", shapes }], texts: [title, ...cells] };
}

function only(role: LineRole, shapes: readonly Shape[]): Figures {
  return { lines: [{ role, shapes }], texts: [] };
}

function cross({ at }: NoConnect): Shape[] {
  return [CROSS_ARM, -CROSS_ARM].map((y) =>
    line(add(at, { x: -CROSS_ARM, y: -y }), add(at, { x: CROSS_ARM, y }), USUAL_PEN),
  );
}
