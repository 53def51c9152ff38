import type { Design } from "../../design/design.ts";
import { slotName } from "../../design/part-types.ts";
import { PITCH, type Sheet, TEXT_SIZE } from "../../design/sheets.ts";
import { type Box, boxCorners } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { line, ringEdges, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { expandText } from "../../schematic/attributes.ts";
import { hierarchyOf, type Instance, instanceTitle } from "../../schematic/hierarchy.ts";
import { runningText, textLength } from "../../schematic/running-text.ts";
import { FRAME_MARGIN, ZONE_SIZE, zoneCount } from "../../schematic/zones.ts";
import {
  type Figures,
  type ItemFigures,
  itemFigures,
  type TextFigure,
  USUAL_PEN,
} from "./figure.ts";
import { redrawn } from "./redrawn.ts";

/** The title block grows beyond this for a long title. */
const TITLE_WIDTH = 36 * PITCH;

/** The frame with its zones, and the title block in its lower right corner. */
export function frameFigures(design: Design, instance: Instance): ItemFigures {
  const { sheet } = instance;
  const rows = titleRows(design, instance).map((text) => ({ text }));
  return redrawn(sheet, undefined, rows, () => {
    const frame = {
      minX: FRAME_MARGIN,
      minY: FRAME_MARGIN,
      maxX: sheet.size.x - FRAME_MARGIN,
      maxY: sheet.size.y - FRAME_MARGIN,
    };
    const parts = [zones(sheet, frame, "x"), zones(sheet, frame, "y"), titleBlock(frame, rows)];
    const border = { role: "frame", shapes: ringEdges(boxCorners(frame), USUAL_PEN) } as const;
    return itemFigures(undefined, {
      lines: [border, ...parts.flatMap(({ lines }) => lines)],
      texts: parts.flatMap(({ texts }) => texts),
    });
  });
}

function titleRows(design: Design, instance: Instance): string[] {
  const field = (name: string): string => {
    const written = `\${${name}}`;
    const text = expandText(design, { instance }, written);
    return text === written ? "" : text.replace(/\s+/g, " ");
  };
  const total = hierarchyOf(design).instances.length;
  return [
    `Title: ${field("TITLE")}`,
    `Company: ${field("COMPANY")}`,
    `Date: ${field("DATE").padEnd(12)}  Revision: ${field("REVISION")}`,
    `Sheet ${instance.number} of ${total}: ${instanceTitle(instance)}`,
  ];
}

function titleBlock(frame: Box, rows: readonly { readonly text: string }[]): Figures {
  const lengths = rows.map(({ text }) =>
    Math.max(textLength(text, TEXT_SIZE), text.length * TEXT_SIZE),
  );
  const left = frame.maxX - Math.max(TITLE_WIDTH, Math.max(...lengths) + 2 * PITCH);
  const top = frame.maxY - 2 * PITCH * rows.length;
  const rules = rows.map((_, row) => {
    const y = top + 2 * PITCH * row;
    return line({ x: left, y }, { x: frame.maxX, y }, USUAL_PEN);
  });
  const side = line({ x: left, y: top }, { x: left, y: frame.maxY }, USUAL_PEN);
  const texts = rows.map(({ text }, row): TextFigure => {
    const at = { x: left + PITCH, y: top + PITCH * (2 * row + 1) };
    return { role: "frame", lettering: runningText(text, { at, angle: 0 }, TEXT_SIZE) };
  });
  return { lines: [{ role: "frame", shapes: [side, ...rules] }], texts };
}

/** The ticks and names along two opposite sides, outside the frame. */
function zones(sheet: Sheet, frame: Box, axis: "x" | "y"): Figures {
  const point = (place: Length, edge: Length): Point =>
    axis === "x" ? { x: place, y: edge } : { x: edge, y: place };
  const [end, farEdge] = axis === "x" ? [frame.maxX, frame.maxY] : [frame.maxY, frame.maxX];
  const shapes: Shape[] = [];
  const texts: TextFigure[] = [];
  for (const { edge, outside } of [
    { edge: FRAME_MARGIN, outside: FRAME_MARGIN - PITCH },
    { edge: farEdge, outside: farEdge + PITCH },
  ]) {
    for (let zone = 0; zone < zoneCount(sheet)[axis]; zone++) {
      const start = FRAME_MARGIN + zone * ZONE_SIZE;
      if (zone > 0) shapes.push(line(point(start, edge), point(start, outside), USUAL_PEN));
      const at = point(Math.round((start + Math.min(end, start + ZONE_SIZE)) / 2), outside);
      const name = axis === "x" ? String(zone + 1) : slotName(zone);
      const lettering = runningText(name, { at, angle: 0 }, TEXT_SIZE);
      texts.push({ role: "frame", lettering: { ...lettering, horizontal: undefined } });
    }
  }
  return { lines: [{ role: "frame", shapes }], texts };
}
