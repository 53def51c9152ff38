import { PITCH, type SheetTable, TEXT_SIZE } from "../design/sheets.ts";
import { type Box, boxAround } from "../geometry/box.ts";
import { memo } from "../geometry/memo.ts";
import type { Length } from "../geometry/units.ts";
import { textLength } from "./running-text.ts";

/** A rule and its text each take one row of a terminal. */
export const ROW_HEIGHT: Length = 2 * PITCH;

export interface TableLayout {
  /** Where the upright and the level rules lie, with the outer ones. */
  readonly columns: readonly Length[];
  readonly rows: readonly Length[];
  readonly box: Box;
}

export const layOutTable = memo(({ at, rows: cells }: SheetTable): TableLayout => {
  const count = cells.reduce((most, row) => Math.max(most, row.length), 1);
  const columns = [at.x];
  let right = at.x;
  for (let column = 0; column < count; column++) {
    right += cells.reduce((most, row) => Math.max(most, cellWidth(row[column] ?? "")), PITCH);
    columns.push(right);
  }
  const height = Math.max(1, cells.length);
  const rows = Array.from({ length: height + 1 }, (_, row) => at.y + row * ROW_HEIGHT);
  return { columns, rows, box: boxAround([at, { x: right, y: at.y + height * ROW_HEIGHT }]) };
});

/** Whole pitches, with room for the text both as strokes and as a terminal's characters. */
function cellWidth(text: string): Length {
  const length = Math.max(textLength(text, TEXT_SIZE), text.length * TEXT_SIZE);
  return Math.ceil((length + 3 * TEXT_SIZE) / PITCH) * PITCH;
}
