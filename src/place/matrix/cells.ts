import { Problem } from "../../files/problem.ts";
import { type Box, boxCenter } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { type Piece, sizeOf } from "./pieces.ts";

export const MOST_CELLS = 10_000;

/** While parts are left over, a matrix with this many times the cells is tried. */
const GROWTH = 1.15;
const MOST_TRIES = 16;

/** What is not given is found. */
export interface Division {
  readonly area: Box;
  readonly columns?: number;
  readonly rows?: number;
  readonly pitch?: Point;
  /** A pitch that is found, and the first pads, keep to it where the cells have room. */
  readonly grid: Length;
}

/** Equal cells, numbered row by row from the top left. */
export interface Cells {
  readonly columns: number;
  readonly rows: number;
  readonly corner: Point;
  readonly pitch: Point;
  readonly grid: Length;
}

/** The origin of a piece in the middle of a cell. */
export function originIn(
  { columns, corner, pitch, grid }: Cells,
  cell: number,
  piece: Piece,
): Point {
  const along = (axis: "x" | "y", index: number): Length => {
    const centred = corner[axis] + (index + 0.5) * pitch[axis] - boxCenter(piece.box)[axis];
    const hasRoom = pitch[axis] % grid === 0 && piece.size[axis] + grid <= pitch[axis];
    const pad = piece.pads[0]?.at[axis] ?? 0;
    return hasRoom ? Math.round((centred + pad) / grid) * grid - pad : Math.round(centred);
  };
  return { x: along("x", cell % columns), y: along("y", Math.floor(cell / columns)) };
}

/** The matrices to try, the one with the largest cells first. */
export function* matricesFor(division: Division, pieces: readonly Piece[]): Generator<Cells> {
  if (division.pitch) return yield atPitch(division, division.pitch);
  const [largest, smallest] = [Math.max, Math.min].map((pick) => ({
    x: pick(...pieces.map(({ size }) => size.x)),
    y: pick(...pieces.map(({ size }) => size.y)),
  })) as [Point, Point];
  let wanted = pieces.length;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const columns = division.columns ?? columnsFor(division, wanted, largest);
    const rows = division.rows ?? Math.ceil(wanted / columns);
    const cells = spread(division, columns, rows, largest);
    const isTooFine = cells.pitch.x < smallest.x && cells.pitch.y < smallest.y;
    if (tries > 0 && (isTooFine || columns * rows > MOST_CELLS)) return;
    yield limited(cells);
    if (division.columns && division.rows) return;
    wanted = Math.ceil(columns * rows * GROWTH);
  }
}

function limited(cells: Cells): Cells {
  const count = cells.columns * cells.rows;
  if (count <= MOST_CELLS) return cells;
  throw new Problem(`That makes ${count} cells, and the limit is ${MOST_CELLS}.`);
}

/** It begins in the top left corner. */
function atPitch({ area, grid, ...given }: Division, pitch: Point): Cells {
  const size = sizeOf(area);
  const [mostColumns, mostRows] = [Math.floor(size.x / pitch.x), Math.floor(size.y / pitch.y)];
  const { columns = mostColumns, rows = mostRows } = given;
  if (columns * rows === 0 || columns > mostColumns || rows > mostRows) {
    throw new Problem(`At that pitch the area holds only ${mostColumns} x ${mostRows} cells.`);
  }
  return limited({ columns, rows, corner: { x: area.minX, y: area.minY }, pitch, grid });
}

/** As many as leave the most room round a part, along the axis where it has less. */
function columnsFor({ area, rows }: Division, count: number, part: Point): number {
  if (rows) return Math.ceil(count / rows);
  const size = sizeOf(area);
  const roomWith = (columns: number): number =>
    Math.min(size.x / columns / part.x, size.y / Math.ceil(count / columns) / part.y);
  let best = 1;
  for (let columns = 2; columns <= count; columns++) {
    if (roomWith(columns) > roomWith(best)) best = columns;
  }
  return best;
}

function spread({ area, grid }: Division, columns: number, rows: number, part: Point): Cells {
  const [size, middle] = [sizeOf(area), boxCenter(area)];
  const pitchAlong = (axis: "x" | "y", count: number): Length => {
    const onGrid = Math.floor(size[axis] / count / grid) * grid;
    return onGrid >= part[axis] + grid ? onGrid : Math.floor(size[axis] / count);
  };
  const pitch = { x: pitchAlong("x", columns), y: pitchAlong("y", rows) };
  const corner = { x: middle.x - (columns * pitch.x) / 2, y: middle.y - (rows * pitch.y) / 2 };
  return { columns, rows, corner, pitch, grid };
}
