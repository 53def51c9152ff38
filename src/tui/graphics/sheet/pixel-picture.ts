import type { LineRole } from "../../../drawing/sheet/figure.ts";
import { boxAround, boxCorners, growBox } from "../../../geometry/box.ts";
import { add, type Point, rotate } from "../../../geometry/point.ts";
import { line, ringEdges, type Shape } from "../../../geometry/shape.ts";
import type { Ink } from "../inks.ts";
import { Painter, project } from "../painter.ts";
import type { Picture } from "../picture.ts";
import { Raster } from "../raster.ts";
import * as inks from "./inks.ts";
import { paintTexts } from "./pixel-texts.ts";
import type { Stage } from "./stage.ts";

/** In dots. */
const GRID_SPACING = 14;
const HALO_WIDTH = 7;
const ARM = 6;

const CROSS = [ARM, -ARM].map((y) => line({ x: -ARM, y }, { x: ARM, y: -y }));
const DIAMOND = ringEdges([0, 90, 180, 270].map((angle) => rotate({ x: ARM, y: 0 }, angle)));

/** The fewest dots across, so that these stay distinct from wires when zoomed out. */
const LEAST_WIDTH: Partial<Record<LineRole, number>> = { bus: 2, junction: 3 };

/** Beyond this distance the marks on open ends would only be noise. */
const FURTHEST_MARKS = 2.5;

/** A sheet for sixel. */
export function pixelPicture(stage: Stage): Picture {
  const { width, height } = stage.scene.view.size;
  const raster = new Raster(width, height);
  const painter = new Painter(raster, stage);
  paintBackground(stage, painter);
  for (const item of stage.items) {
    for (const figure of item.lines) {
      if (figure.role === "shade") continue;
      const ink = stage.lineInk(item, figure);
      const least = ink === inks.LIT_NET ? 3 : (LEAST_WIDTH[figure.role] ?? 1);
      paintCrisply(painter, figure.shapes, ink, least);
    }
  }
  paintTexts(stage, raster);
  if (stage.distance <= FURTHEST_MARKS) markOpenEnds(stage, raster);
  for (const { shapes, faulty } of stage.scene.ghosts ?? []) {
    painter.paint(shapes, faulty ? inks.ERROR : inks.SHEET_GHOST, { every: 2 });
  }
  markFindings(stage, raster);
  return { raster, tint: raster, captions: [] };
}

function paintBackground(stage: Stage, painter: Painter): void {
  for (const { lines } of stage.items) {
    for (const { role, shapes } of lines) if (role === "shade") painter.paint(shapes, inks.SHADE);
  }
  if (stage.distance <= 1) {
    const grid = stage.gridLines(GRID_SPACING);
    for (const y of grid.y) for (const x of grid.x) painter.raster.plot(x, y, inks.SHEET_GRID);
  }
  for (const { lines } of stage.items.filter((item) => stage.isMarked(item))) {
    for (const { shapes } of lines) paintCrisply(painter, shapes, inks.HALO, HALO_WIDTH);
  }
}

/** Widths are whole dots, so that equal lines look equal wherever they lie. */
function paintCrisply(painter: Painter, shapes: readonly Shape[], ink: Ink, least: number): void {
  const { raster, projection } = painter;
  for (const shape of shapes) {
    const dots = Math.max(least, Math.round(shape.width / projection.scale - 0.25));
    if (shape.kind === "dot") {
      const { x, y } = dotAt(painter, shape.at);
      raster.disc({ x: x + 0.5, y: y + 0.5 }, dots / 2, ink);
    } else if (shape.kind === "line" && isSquare(shape.start, shape.end)) {
      const core = boxAround([dotAt(painter, shape.start), dotAt(painter, shape.end)]);
      const box = growBox(core, Math.floor(dots / 2));
      const spare = 1 - (dots % 2);
      raster.fillBox({ ...box, minX: box.minX + spare, minY: box.minY + spare }, ink);
    } else painter.paint([{ ...shape, width: dots * projection.scale }], ink);
  }
}

function isSquare(start: Point, end: Point): boolean {
  return start.x === end.x || start.y === end.y;
}

function dotAt({ projection }: Pick<Painter, "projection">, point: Point): Point {
  const { x, y } = project(projection, point);
  return { x: Math.floor(x), y: Math.floor(y) };
}

function markOpenEnds(stage: Stage, raster: Raster): void {
  const half = stage.distance > 1.5 ? 2 : 3;
  for (const { at } of stage.openEnds) {
    const square = growBox(boxAround([project(stage, at)]), half);
    for (const { start, end } of ringEdges(boxCorners(square))) {
      raster.hairline(start, end, inks.OPEN_END);
    }
  }
}

/** A cross for an error, and a diamond for a warning. */
function markFindings(stage: Stage, raster: Raster): void {
  for (const { at, severity } of stage.findings) {
    const middle = project(stage, at);
    const [strokes, ink] = severity === "error" ? [CROSS, inks.ERROR] : [DIAMOND, inks.WARNING];
    for (const { start, end } of strokes)
      raster.stroke(add(middle, start), add(middle, end), 1, ink);
  }
}
