import type { Family, Spot } from "./piece.ts";
import type { Microns, Rect } from "./rect.ts";

/** They should face one way, or with `isAxis` only all lie level or all upright. */
export class Facing implements Family {
  cost = 0;
  private readonly counts = new Int32Array(4);
  private size = 0;

  constructor(
    /** For each that differs from the most. */
    private readonly price: Microns,
    private readonly isAxis: boolean,
  ) {}

  count({ pose: { quarter, body } }: Spot, step: 1 | -1): number {
    const { counts, cost } = this;
    const way = this.isAxis ? Number(body.height > body.width) : quarter;
    counts[way] = (counts[way] as number) + step;
    this.size += step;
    let most = 0;
    for (let each = 0; each < counts.length; each++) most = Math.max(most, counts[each] as number);
    this.cost = this.price * (this.size - most);
    return this.cost - cost;
  }
}

/** Anchors that are no further apart count as in line. */
const LINE_WIDTH: Microns = 200;

/** Their anchors should share a few rows and columns, however far apart they are. */
export class Ranks implements Family {
  cost = 0;
  private readonly columns: Int32Array;
  private readonly rows: Int32Array;

  constructor(
    private readonly bounds: Rect,
    /** For a row or column of one. It grows by the root of their number. */
    private readonly price: Microns,
  ) {
    this.columns = new Int32Array(Math.ceil(bounds.width / LINE_WIDTH) + 1);
    this.rows = new Int32Array(Math.ceil(bounds.height / LINE_WIDTH) + 1);
  }

  count({ x, y }: Spot, step: 1 | -1): number {
    const { left, top } = this.bounds;
    const change =
      this.price * (join(this.columns, x - left, step) + join(this.rows, y - top, step));
    this.cost += change;
    return change;
  }
}

function join(lines: Int32Array, at: Microns, step: number): number {
  const line = Math.min(Math.max((at / LINE_WIDTH) | 0, 0), lines.length - 1);
  const before = lines[line] as number;
  lines[line] = before + step;
  return Math.sqrt(before + step) - Math.sqrt(before);
}
