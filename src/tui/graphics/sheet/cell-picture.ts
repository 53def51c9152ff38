import { add } from "../../../geometry/point.ts";
import { Painter, project } from "../painter.ts";
import type { Picture } from "../picture.ts";
import { Raster } from "../raster.ts";
import { CELL, CellGrid } from "./cell-grid.ts";
import { CellLines, cellStep, isRuled } from "./cell-lines.ts";
import { cellCaptions } from "./cell-texts.ts";
import { ERROR, OPEN_END, SHEET_GHOST, WARNING } from "./inks.ts";
import { LIGHT, type Stamp } from "./rule-glyphs.ts";
import type { Stage } from "./stage.ts";

const OPEN: Stamp = ["▫", "'"];
const FAULT: Stamp = ["X", "X"];
const DOUBT: Stamp = ["!", "!"];

/** In dots. A closer grid would bury the circuit. */
const GRID_SPACING = 16;

/** A sheet for braille and ASCII. */
export function cellPicture(stage: Stage): Picture {
  const { width, height } = stage.scene.view.size;
  const raster = new Raster(width, height);
  const cells = new CellGrid(Math.ceil(width / CELL.x), Math.ceil(height / CELL.y));
  const lines = new CellLines(stage, cells, raster);
  lines.drawItems();
  for (const { shapes, faulty } of stage.scene.ghosts ?? []) {
    const rule = { ink: faulty ? ERROR : SHEET_GHOST, weight: LIGHT } as const;
    lines.drawShapes(new Painter(raster, stage), shapes, rule);
  }
  cells.addDots(raster);
  for (const { at, severity } of stage.findings) {
    const index = cells.indexAt(project(stage, at));
    if (severity === "error") cells.stamp(index, FAULT, ERROR);
    else if (cells.inkAt(index) !== ERROR) cells.stamp(index, DOUBT, WARNING);
  }
  const captions = cellCaptions(stage, cells);
  if (isRuled(stage)) {
    markOpenEnds(stage, cells);
    const grid = stage.gridLines(GRID_SPACING);
    for (const y of grid.y) for (const x of grid.x) cells.addGridDot(x, y);
  }
  return { raster, tint: raster, captions, cells };
}

/** Where a pin's number covers its tip, the mark stands just beyond the number. */
function markOpenEnds(stage: Stage, cells: CellGrid): void {
  for (const { at, outward } of stage.openEnds) {
    const tip = project(stage, at);
    let place = tip;
    while (outward !== undefined && cells.isWritten(cells.indexAt(place))) {
      place = add(place, cellStep(outward));
    }
    const index = cells.indexAt(place);
    const isInTheWay = place === tip ? cells.isStamped(index) : cells.isUsed(index);
    if (!isInTheWay) cells.stamp(index, OPEN, OPEN_END);
  }
}
