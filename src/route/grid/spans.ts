import type { Point } from "../../geometry/point.ts";
import type { Ring } from "../../geometry/shape.ts";
import type { Ends } from "../lines.ts";
import type { Grid, Site } from "./grid.ts";

/** Receives a run of sites along one row, both ends included. */
export type SpanVisitor = (first: Site, last: Site) => void;

/** Visits the sites within `radius` of a line. Both are in columns and rows. */
export function capsuleSpans(grid: Grid, line: Ends, radius: number, visit: SpanVisitor): void {
  const top = line.start.y <= line.end.y ? line.start : line.end;
  const bottom = top === line.start ? line.end : line.start;
  const across = bottom.x - top.x;
  const down = bottom.y - top.y;
  const length = Math.sqrt(across * across + down * down);
  // The straight sides touch the round ends this far above or below their middles.
  const tilt = length > 0 ? (radius * across) / length : 0;
  const lastRow = Math.min(grid.rows - 1, Math.floor(bottom.y + radius));
  for (let row = Math.max(0, Math.ceil(top.y - radius)); row <= lastRow; row++) {
    const left = centerFor(top, bottom, row - tilt);
    const right = centerFor(top, bottom, row + tilt);
    const first = top.x + left * across - halfChord(radius, row - top.y - left * down);
    const last = top.x + right * across + halfChord(radius, row - top.y - right * down);
    visitRow(grid, row, first, last, visit);
  }
}

/** How far along a line, from 0 to 1, it is nearest to having some Y. */
function centerFor(top: Point, bottom: Point, y: number): number {
  if (y <= top.y) return 0;
  return y >= bottom.y ? 1 : (y - top.y) / (bottom.y - top.y);
}

function halfChord(radius: number, off: number): number {
  return Math.sqrt(Math.max(0, radius * radius - off * off));
}

/** Visits the sites inside some rings of the board, by the even-odd rule. */
export function ringSpans(grid: Grid, rings: readonly Ring[], visit: SpanVisitor): void {
  for (const [row, crossings] of crossingsByRow(grid, rings)) {
    crossings.sort((a, b) => a - b);
    for (let index = 1; index < crossings.length; index += 2) {
      visitRow(grid, row, crossings[index - 1] ?? 0, crossings[index] ?? 0, visit);
    }
  }
}

function crossingsByRow(grid: Grid, rings: readonly Ring[]): Map<number, number[]> {
  const byRow = new Map<number, number[]>();
  for (const ring of rings) {
    const corners = ring.map((corner) => grid.locate(corner));
    corners.forEach((start, index) => {
      const end = corners[(index + 1) % corners.length] ?? start;
      const limit = Math.min(grid.rows, Math.max(start.y, end.y));
      for (let row = Math.max(0, Math.ceil(Math.min(start.y, end.y))); row < limit; row++) {
        const crossings = byRow.get(row) ?? [];
        crossings.push(start.x + ((end.x - start.x) * (row - start.y)) / (end.y - start.y));
        byRow.set(row, crossings);
      }
    });
  }
  return byRow;
}

function visitRow(grid: Grid, row: number, left: number, right: number, visit: SpanVisitor): void {
  const first = Math.max(0, Math.ceil(left)) | 0;
  const last = Math.min(grid.columns - 1, Math.floor(right)) | 0;
  if (first <= last) visit(row * grid.columns + first, row * grid.columns + last);
}
