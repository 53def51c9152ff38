import { distance, type Point } from "../../geometry/point.ts";
import type { Ring } from "../../geometry/shape.ts";
import type { Grid, Site } from "./grid.ts";

/** Receives a run of sites along one row, both ends included. */
export type SpanVisitor = (first: Site, last: Site) => void;

/** Visits the sites within `radius` of a line. All three are in columns and rows. */
export function capsuleSpans(
  grid: Grid,
  [start, end]: readonly [Point, Point],
  radius: number,
  visit: SpanVisitor,
): void {
  const firstRow = Math.max(0, Math.ceil(Math.min(start.y, end.y) - radius));
  const lastRow = Math.min(grid.rows - 1, Math.floor(Math.max(start.y, end.y) + radius));
  const length = distance(start, end);
  const sideX = length > 0 ? ((end.y - start.y) / length) * radius : 0;
  const sideY = length > 0 ? ((start.x - end.x) / length) * radius : 0;
  const extent = new Extent();
  for (let row = firstRow; row <= lastRow; row++) {
    extent.clear();
    extent.addDisc(start, radius, row);
    extent.addDisc(end, radius, row);
    extent.addCrossing(start, end, sideX, row - sideY);
    extent.addCrossing(start, end, -sideX, row + sideY);
    visitRow(grid, row, extent.left, extent.right, visit);
  }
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
        crossings.push(columnAt(start, end, row));
        byRow.set(row, crossings);
      }
    });
  }
  return byRow;
}

function columnAt(start: Point, end: Point, row: number): number {
  return start.x + ((end.x - start.x) * (row - start.y)) / (end.y - start.y);
}

function visitRow(grid: Grid, row: number, left: number, right: number, visit: SpanVisitor): void {
  const first = Math.max(0, Math.ceil(left));
  const last = Math.min(grid.columns - 1, Math.floor(right));
  if (first <= last) visit(row * grid.columns + first, row * grid.columns + last);
}

/** How far a convex shape reaches along one row. */
class Extent {
  left = Infinity;
  right = -Infinity;

  clear(): void {
    this.left = Infinity;
    this.right = -Infinity;
  }

  addDisc(center: Point, radius: number, row: number): void {
    const squared = radius * radius - (row - center.y) ** 2;
    if (squared < 0) return;
    this.add(center.x - Math.sqrt(squared));
    this.add(center.x + Math.sqrt(squared));
  }

  addCrossing(start: Point, end: Point, shift: number, row: number): void {
    if (start.y > row !== end.y > row) this.add(columnAt(start, end, row) + shift);
  }

  private add(column: number): void {
    this.left = Math.min(this.left, column);
    this.right = Math.max(this.right, column);
  }
}
