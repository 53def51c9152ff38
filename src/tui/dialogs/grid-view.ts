import type { GridRequest } from "../../commands/host.ts";
import { memo } from "../../geometry/memo.ts";
import type { Key } from "../../script/keys.ts";
import { paintKeyBar } from "../windows/key-bar.ts";
import { DIALOG, type Style, WINDOW } from "../windows/style.ts";
import { type Rect, type Surface, textWidth } from "../windows/surface.ts";
import { wrap } from "../windows/wrap.ts";
import { type Canvas, popUp } from "./dialog.ts";
import type { GridCells, Rows } from "./grid-cells.ts";
import type { GridEntry } from "./grid-entry.ts";
import { keyBars } from "./grid-keys.ts";
import { paintRows, widthFor } from "./rows.ts";

const NARROWEST = 8;
const WIDEST = 24;
/** Room for the cursor's arrow and the mark. */
const GUTTER = 2;
/** A rule before each cell, and a space on both sides of its text. */
const PADDING = 3;
const MOST_CHOICES = 6;
const TYPING: Style = { ...WINDOW.text, covers: true };

/** Where a column's text goes. */
interface Column {
  readonly index: number;
  readonly left: number;
  readonly width: number;
}

const widthsOf = memo((rows: Rows) =>
  (rows[0] ?? []).map((_, column) => {
    const widest = rows.reduce((most, row) => Math.max(most, textWidth(row[column] ?? "")), 0);
    return Math.max(NARROWEST, Math.min(WIDEST, widest));
  }),
);

/** Draws a grid across the screen. The heading and the first column stay while the rest scrolls. */
export class GridView {
  private firstRow = 1;
  private firstColumn = 1;

  constructor(
    private readonly request: GridRequest,
    private readonly cells: GridCells,
  ) {}

  paint({ surface, layout }: Canvas, entry: GridEntry | undefined, fault?: string): void {
    const bars = keyBars(this.request, entry);
    const { top } = layout.graphicFrame;
    const firstBar = layout.keyRow + 1 - bars.length;
    const frame = { left: 0, top, width: surface.columns, height: firstBar - top };
    const area = popUp(surface, frame, this.request.title);
    const foot = { ...area, top: area.top + area.height - 1, height: 1 };
    const columns = this.scrollAcross(area, entry);
    const rows = this.scrollDown(area.height - 2);
    for (const [line, row] of rows.entries()) {
      this.paintRow(surface, { ...area, top: area.top + line }, row, columns, entry);
    }
    this.paintPlace(surface, frame, columns);
    this.paintFoot(surface, foot, entry);
    if (fault !== undefined) paintFault(surface, foot, fault, entry?.inCell === false);
    else if (entry) this.paintChoices(surface, area, entry, columns, rows);
    for (const [line, bar] of bars.entries()) paintKeyBar(surface, firstBar + line, bar);
  }

  /** The rows in view. */
  private scrollDown(room: number): number[] {
    const { row, rows } = this.cells;
    const following = Math.max(Math.min(this.firstRow, row), row - room + 1);
    this.firstRow = Math.max(1, Math.min(following, rows.length - room));
    return [0, ...[...rows.keys()].slice(this.firstRow, this.firstRow + room)];
  }

  /** The columns in view, of which the last may be cut short. */
  private scrollAcross(area: Rect, entry: GridEntry | undefined): Column[] {
    const { column, rows } = this.cells;
    const typed = entry?.inCell ? Math.min(WIDEST, textWidth(entry.line.text) + 1) : 0;
    const widths = widthsOf(rows).map((own, index) => Math.max(own, index === column ? typed : 0));
    const showsCursor = (): boolean =>
      placeColumns(area, widths, this.firstColumn).some(
        ({ index, width }) => index === column && width === widths[index],
      );
    this.firstColumn = Math.max(1, Math.min(this.firstColumn, column));
    while (this.firstColumn < column && !showsCursor()) this.firstColumn++;
    return placeColumns(area, widths, this.firstColumn);
  }

  private paintRow(
    surface: Surface,
    { left, top }: Rect,
    row: number,
    columns: readonly Column[],
    entry: GridEntry | undefined,
  ): void {
    const { cells } = this;
    const gutter = (row === cells.row ? ">" : " ") + (cells.marked.has(row) ? "*" : " ");
    surface.write(left, top, gutter, DIALOG.key);
    for (const column of columns) {
      const place = { left: column.left, top, width: column.width };
      const box = { left: column.left - 1, top, width: column.width + 2, height: 1 };
      const isCursor = row === cells.row && column.index === cells.column;
      const typing = isCursor && entry?.inCell;
      const style = typing ? TYPING : isCursor ? DIALOG.bar : this.styleOf(row, column.index);
      surface.write(column.left - 2, top, "│", DIALOG.dim);
      surface.clear(box, style);
      if (typing) entry.line.paint(surface, place, style, true);
      else writeCut(surface, place, cells.textAt(row, column.index), style);
      if (!entry) surface.button(box, this.keysTo(row, column.index));
    }
  }

  private styleOf(row: number, column: number): Style {
    const { cells, request } = this;
    if (row === 0) return { ...DIALOG.text, weight: "bold", underline: true };
    const edited = cells.textAt(row, column) !== (cells.original[row]?.[column] ?? "");
    if (edited && !request.growable) return DIALOG.key;
    return cells.marked.has(row) ? DIALOG.good : DIALOG.text;
  }

  private keysTo(row: number, column: number): Key[] {
    const down = row - this.cells.row;
    const across = column - this.cells.column;
    return [
      ...Array<Key>(Math.abs(down)).fill(down < 0 ? "{UP}" : "{DOWN}"),
      ...Array<Key>(Math.abs(across)).fill(across < 0 ? "{LEFT}" : "{RIGHT}"),
    ];
  }

  /** On the lower border: where the cursor is, and how much is out of sight. */
  private paintPlace(surface: Surface, frame: Rect, columns: readonly Column[]): void {
    const { row, rows, headings, marked } = this.cells;
    const before = this.firstColumn - 1;
    const after = headings.length - before - columns.length;
    const notes = [
      marked.size > 0 && `${marked.size} marked`,
      before > 0 && `< ${before} more`,
      after > 0 && `${after} more >`,
      row === 0 ? "heading" : `row ${row} of ${rows.length - 1}`,
    ];
    const text = ` ${notes.filter(Boolean).join("   ")} `;
    surface.write(frame.width - text.length - 2, frame.top + frame.height - 1, text, DIALOG.text);
  }

  /** What is being asked for, or else the cursor's cell in full. */
  private paintFoot(surface: Surface, foot: Rect, entry: GridEntry | undefined): void {
    const { cells } = this;
    const { length } = cells.targets;
    const heading = (cells.row > 0 && cells.headings[cells.column]) || "Cell";
    const label = entry?.purpose.label ?? (length > 1 ? `${heading} of ${length} rows` : heading);
    const left = surface.write(foot.left + 1, foot.top, `${label}: `, DIALOG.key, foot.width / 2);
    const place = { left, top: foot.top, width: foot.width - left };
    if (entry && !entry.inCell) entry.line.paint(surface, place, DIALOG.text, true);
    else writeCut(surface, place, entry?.line.text ?? cells.text, DIALOG.text);
  }

  /** Below the cursor's cell, or above it when that is low on the screen. */
  private paintChoices(
    surface: Surface,
    area: Rect,
    { choices, picked }: GridEntry,
    columns: readonly Column[],
    rows: readonly number[],
  ): void {
    if (choices.length === 0) return;
    const height = Math.min(MOST_CHOICES, choices.length) + 2;
    const width = Math.min(area.width, Math.max(20, widthFor(choices)));
    const line = rows.indexOf(this.cells.row);
    const top = area.top + (line + height < area.height - 1 ? line + 1 : line - height);
    const cell = columns.find(({ index }) => index === this.cells.column);
    const left = Math.min((cell?.left ?? 2) - 2, area.left + area.width - width);
    paintRows(surface, popUp(surface, { left, top, width, height }, ""), choices, picked);
  }
}

function placeColumns(area: Rect, widths: readonly number[], first: number): Column[] {
  const columns: Column[] = [];
  let left = area.left + GUTTER + PADDING - 1;
  for (const index of [0, ...[...widths.keys()].slice(first)]) {
    const width = Math.min(widths[index] ?? 0, area.left + area.width - 1 - left);
    if (width < NARROWEST) break;
    columns.push({ index, left, width });
    left += width + PADDING;
  }
  return columns;
}

function writeCut(surface: Surface, place: Omit<Rect, "height">, text: string, style: Style): void {
  const { left, top, width } = place;
  surface.write(left, top, text, style, width);
  if (textWidth(text) > width) surface.write(left + width - 1, top, "…", style);
}

function paintFault(surface: Surface, foot: Rect, fault: string, sparesFoot: boolean): void {
  const lines = wrap(fault, foot.width - 2).slice(0, 3);
  const first = foot.top - lines.length + (sparesFoot ? 0 : 1);
  for (const [index, line] of lines.entries()) {
    surface.clear({ ...foot, top: first + index }, DIALOG.text);
    surface.write(foot.left + 1, first + index, line, DIALOG.alarm, foot.width - 2);
  }
}
