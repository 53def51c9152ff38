import type { Preferences } from "../../design/settings.ts";
import { PITCH } from "../../design/sheets.ts";
import { View, type WindowSize } from "../view.ts";

export const SHEET_DEFAULTS: Preferences = { unit: "in", grid: PITCH };

/** The view of a sheet. */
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
}
