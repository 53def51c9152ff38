import type { Preferences } from "../../design/preferences.ts";
import { PITCH } from "../../design/sheets.ts";
import { type Box, boxCenter, growBox } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { type Camera, View, type WindowSize } from "../view.ts";

export const SHEET_DEFAULTS: Preferences = { unit: "in", grid: PITCH };

/**
 * Where in its text cell a point of the grid falls, as a share of the cell. In braille that is
 * the dot nearest the middle, placed so that a resistor's body lies in one row or three columns.
 */
export const GRID_PHASE: Point = { x: 0.45, y: 0.425 };

/** The nearest and furthest zoom, as powers of two of the reading scale. */
const NEAREST_STEP = -5;
const FURTHEST_STEP = 7;

const BRAILLE_ROWS = 4;

/** The view of a sheet. It zooms by doubling and pans by whole cells, so that text keeps its rows. */
export class SheetView extends View {
  constructor({ sheetUnit, sheetGrid }: Preferences, size: WindowSize) {
    super(
      { unit: sheetUnit ?? SHEET_DEFAULTS.unit, grid: sheetGrid ?? SHEET_DEFAULTS.grid },
      [],
      size,
    );
  }

  /** The scale at which pins are one text row apart, so that their names can be read. */
  get readingScale(): number {
    return PITCH / this.size.cell.y;
  }

  /** Text cells cannot shrink, so beyond the reading scale they have no room for pins' names. */
  get dropsNames(): boolean {
    return this.size.cell.y <= BRAILLE_ROWS && this.scale > this.readingScale;
  }

  zoomToRead(): void {
    this.zoom(this.scale / this.readingScale, this.pointer);
  }

  /** Goes to the nearest step, but a single step in from a fit never skips the reading scale. */
  override zoom(factor: number, center: Point): void {
    const present = Math.log2(this.scale / this.readingScale);
    const nearest = Math.round(present - Math.log2(factor));
    const step = present > 0 && nearest < 0 && factor <= 2 ? 0 : nearest;
    const scale = this.readingScale * 2 ** Math.min(FURTHEST_STEP, Math.max(NEAREST_STEP, step));
    super.zoom(this.scale / scale, center);
  }

  protected override allowed(wanted: Camera): Camera {
    const { width, height, cell } = this.size;
    const step = this.readingScale * 2 ** Math.round(Math.log2(wanted.scale / this.readingScale));
    const scale = Math.abs(wanted.scale / step - 1) < 1e-9 ? step : wanted.scale;
    const aligned = (axis: "x" | "y", dots: number): number => {
      const toCenter = dots / 2 - GRID_PHASE[axis] * cell[axis];
      const cells = Math.round((wanted.center[axis] / scale - toCenter) / cell[axis]);
      return (cells * cell[axis] + toCenter) * scale;
    };
    return { center: { x: aligned("x", width), y: aligned("y", height) }, scale };
  }

  protected override scaleIn(size: WindowSize): number {
    return (this.scale * this.size.cell.y) / size.cell.y;
  }

  /**
   * Characters do not grow, so nothing is gained by fitting closer than the reading scale. That
   * scale reads so much better than the next that it is worth a pitch of the margin on each side.
   */
  protected override framing(box: Box): Camera {
    const { readingScale, size } = this;
    const { minX, minY, maxX, maxY } = growBox(box, -PITCH);
    const fits =
      maxX - minX <= size.width * readingScale && maxY - minY <= size.height * readingScale;
    return fits ? { center: boxCenter(box), scale: readingScale } : super.framing(box);
  }
}
