import { type Box, boxAround } from "../../geometry/box.ts";
import { add, type Point, rotate, round, subtract } from "../../geometry/point.ts";
import type { Angle, Length } from "../../geometry/units.ts";

/** A place on one layer: `layer * grid.sites + site`. */
export type Cell = number;

/** A place on the board, on no layer in particular: `row * grid.columns + column`. */
export type Site = number;

/** One of eight directions along the grid, clockwise from its X axis. Odd ones are diagonal. */
export type Heading = number;

export const HEADINGS: readonly Heading[] = [0, 1, 2, 3, 4, 5, 6, 7];
export const COLUMN_STEPS = Int8Array.of(1, 1, 0, -1, -1, -1, 0, 1);
export const ROW_STEPS = Int8Array.of(0, 1, 1, 1, 0, -1, -1, -1);

/** Rounding to whole nanometres in a turned grid moves a point by less than this. */
export const ROUNDING: Length = 3;

export interface GridPlan {
  readonly angle: Angle;
  readonly pitch: Length;
  /** Where column 0 meets row 0, on the board. */
  readonly origin: Point;
  readonly columns: number;
  readonly rows: number;
  readonly layers: number;
}

/** A lattice over the board, which may be turned against the board's axes. */
export class Grid {
  readonly pitch: Length;
  readonly columns: number;
  readonly rows: number;
  readonly sites: number;
  readonly cells: number;
  /** What a step in each heading adds to a cell or site. */
  readonly steps: Int32Array;
  private readonly axis: Point;

  constructor(readonly plan: GridPlan) {
    this.pitch = plan.pitch;
    this.columns = plan.columns;
    this.rows = plan.rows;
    this.sites = plan.columns * plan.rows;
    this.cells = this.sites * plan.layers;
    this.axis = rotate({ x: 1, y: 0 }, plan.angle);
    const offsets = HEADINGS.map(headingVector);
    this.steps = Int32Array.from(offsets, ({ x, y }) => y * this.columns + x);
  }

  /** The same lattice with a line added between each two. */
  halved(): Grid {
    const { pitch, columns, rows } = this;
    return new Grid({ ...this.plan, pitch: pitch / 2, columns: 2 * columns, rows: 2 * rows });
  }

  /** A point of the board as a column (X) and a row (Y), with fractions. */
  locate(point: Point): Point {
    const { x, y } = subtract(point, this.plan.origin);
    return {
      x: (x * this.axis.x + y * this.axis.y) / this.pitch,
      y: (y * this.axis.x - x * this.axis.y) / this.pitch,
    };
  }

  pointAt(column: number, row: number): Point {
    const x = (column * this.axis.x - row * this.axis.y) * this.pitch;
    const y = (column * this.axis.y + row * this.axis.x) * this.pitch;
    return round(add(this.plan.origin, { x, y }));
  }

  pointOf(cell: Cell): Point {
    const site = cell % this.sites;
    return this.pointAt(site % this.columns, Math.floor(site / this.columns));
  }

  layerOf(cell: Cell): number {
    return Math.floor(cell / this.sites);
  }

  /** The nearest cell; for a point past the rim, the nearest on the rim. */
  cellNear(point: Point, layer: number): Cell {
    const { x, y } = this.locate(point);
    const column = Math.max(0, Math.min(this.columns - 1, Math.round(x)));
    const row = Math.max(0, Math.min(this.rows - 1, Math.round(y)));
    return layer * this.sites + row * this.columns + column;
  }

  /** Whether a column and row have no fractions to speak of. */
  isWhole({ x, y }: Point): boolean {
    return (Math.abs(x - Math.round(x)) + Math.abs(y - Math.round(y))) * this.pitch <= ROUNDING;
  }

  has(column: number, row: number): boolean {
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows;
  }

  /** The whole columns and rows that cover some points and a margin round them. */
  window(points: readonly Point[], margin: Length): Box {
    const box = boxAround(points.map((point) => this.locate(point)));
    const spare = margin / this.pitch;
    return {
      minX: Math.max(0, Math.floor(box.minX - spare)),
      minY: Math.max(0, Math.floor(box.minY - spare)),
      maxX: Math.min(this.columns - 1, Math.ceil(box.maxX + spare)),
      maxY: Math.min(this.rows - 1, Math.ceil(box.maxY + spare)),
    };
  }

  sitesIn({ minX, minY, maxX, maxY }: Box): Site[] {
    const sites: Site[] = [];
    for (let row = minY; row <= maxY; row++) {
      for (let column = minX; column <= maxX; column++) sites.push(row * this.columns + column);
    }
    return sites;
  }

  /** The direction from one point to another in eighths of a turn, with fractions. */
  bearing(from: Point, to: Point): number {
    const { x, y } = subtract(this.locate(to), this.locate(from));
    return (Math.atan2(y, x) / (Math.PI / 4) + 8) % 8;
  }
}

function headingVector(heading: Heading): Point {
  return { x: COLUMN_STEPS[heading] ?? 0, y: ROW_STEPS[heading] ?? 0 };
}

export function opposite(heading: Heading): Heading {
  return heading ^ 4;
}

/** One bit for each heading that makes an acute angle with a track leaving on this bearing. */
export function acuteHeadings(bearing: number): number {
  let headings = 0;
  for (const heading of HEADINGS) {
    const apart = Math.abs(heading - bearing);
    if (Math.min(apart, 8 - apart) < 1.9) headings |= 1 << heading;
  }
  return headings;
}
