import type { Box } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import type { Ink } from "./inks.ts";

/** An area. For each row from `top` on, the columns at which it begins and ends in turn. */
export interface Spans {
  readonly top: number;
  readonly rows: readonly (readonly number[])[];
}

/** A grid of inks. Coordinates are in dots, and a dot is set when its centre is covered. */
export class Raster {
  readonly dots: Uint8Array;
  /** Only the dots from `left` and `top` up to, but not including, these can be set. */
  private right: number;
  private bottom: number;
  private left = 0;
  private top = 0;

  constructor(
    readonly width: number,
    readonly height: number,
    dots?: Uint8Array,
  ) {
    this.dots = dots ?? new Uint8Array(width * height);
    this.right = width;
    this.bottom = height;
  }

  /** The same dots, of which only those in a box can be set. It includes its edges. */
  clippedTo({ minX, minY, maxX, maxY }: Box): Raster {
    const clipped = new Raster(this.width, this.height, this.dots);
    clipped.left = Math.max(0, minX);
    clipped.top = Math.max(0, minY);
    clipped.right = Math.min(this.width, maxX + 1);
    clipped.bottom = Math.min(this.height, maxY + 1);
    return clipped;
  }

  /** Sets all that can be set as it is in another of the same size. */
  restore({ dots }: Raster): void {
    for (let row = this.top; row < this.bottom && this.left < this.right; row++) {
      const start = row * this.width;
      this.dots.set(dots.subarray(start + this.left, start + this.right), start + this.left);
    }
  }

  copy(): Raster {
    return new Raster(this.width, this.height, this.dots.slice());
  }

  /** Lays another over it, with its top left corner at a dot. It must fit. */
  paste({ dots, width, height }: Raster, { x, y }: Point): void {
    for (let row = 0; row < height; row++) {
      this.dots.set(dots.subarray(row * width, (row + 1) * width), (y + row) * this.width + x);
    }
  }

  plot(x: number, y: number, ink: Ink): void {
    if (x < this.left || y < this.top || x >= this.right || y >= this.bottom) return;
    this.dots[Math.floor(y) * this.width + Math.floor(x)] = ink;
  }

  span(row: number, from: number, to: number, ink: Ink): void {
    if (row < this.top || row >= this.bottom) return;
    const first = Math.max(this.left, Math.round(from));
    const end = Math.min(this.right, Math.round(to));
    if (first < end) this.dots.fill(ink, row * this.width + first, row * this.width + end);
  }

  /** The box is in whole dots, and includes its edges. */
  fillBox({ minX, minY, maxX, maxY }: Box, ink: Ink): void {
    const last = Math.min(maxY, this.height - 1);
    for (let row = Math.max(0, minY); row <= last; row++) this.span(row, minX, maxX + 1, ink);
  }

  /** Whether any dot in a box has an ink above this one. */
  hasInk({ minX, minY, maxX, maxY }: Box, above: Ink): boolean {
    const [right, bottom] = [Math.min(maxX, this.width - 1), Math.min(maxY, this.height - 1)];
    for (let row = Math.max(0, minY); row <= bottom; row++) {
      for (let column = Math.max(0, minX); column <= right; column++) {
        if ((this.dots[row * this.width + column] ?? 0) > above) return true;
      }
    }
    return false;
  }

  /** A line one dot wide. With `every`, only each so-manyth dot is set. */
  hairline(start: Point, end: Point, ink: Ink, every = 1): void {
    const steep = Math.abs(end.y - start.y) > Math.abs(end.x - start.x);
    const [along, across] = steep ? (["y", "x"] as const) : (["x", "y"] as const);
    const [low, high] = start[along] <= end[along] ? [start, end] : [end, start];
    const slope = (high[across] - low[across]) / (high[along] - low[along]) || 0;
    const last = Math.min(Math.floor(high[along]), (steep ? this.bottom : this.right) - 1);
    const first = Math.max(steep ? this.top : this.left, Math.floor(low[along]));
    for (let step = first; step <= last; step++) {
      if (step % every !== 0) continue;
      const position = Math.min(high[along], Math.max(low[along], step + 0.5));
      const side = low[across] + (position - low[along]) * slope;
      if (steep) this.plot(side, step, ink);
      else this.plot(step, side, ink);
    }
  }

  disc({ x, y }: Point, radius: number, ink: Ink): void {
    const last = Math.min(this.bottom - 1, Math.floor(y + radius));
    for (let row = Math.max(this.top, Math.floor(y - radius)); row <= last; row++) {
      const squared = radius * radius - (row + 0.5 - y) ** 2;
      if (squared > 0) this.span(row, x - Math.sqrt(squared), x + Math.sqrt(squared), ink);
    }
  }

  /** A wide line, cut off square at its ends. */
  band(start: Point, end: Point, radius: number, ink: Ink): void {
    const length = Math.hypot(end.x - start.x, end.y - start.y);
    if (length === 0) return;
    const alongX = (end.x - start.x) / length;
    const alongY = (end.y - start.y) / length;
    const reach = Math.abs(alongX) * radius;
    const last = Math.min(this.bottom, Math.round(Math.max(start.y, end.y) + reach));
    for (
      let row = Math.max(this.top, Math.round(Math.min(start.y, end.y) - reach));
      row < last;
      row++
    ) {
      // Where this row passes between the line's two ends, and between its two sides.
      const down = row + 0.5 - start.y;
      const ends = crossing(-down * alongY, length - down * alongY, alongX);
      const sides = crossing(down * alongX - radius, down * alongX + radius, alongY);
      this.span(
        row,
        start.x + Math.max(ends.from, sides.from),
        start.x + Math.min(ends.to, sides.to),
        ink,
      );
    }
  }

  fill({ top, rows }: Spans, ink: Ink): void {
    const end = Math.min(this.bottom, top + rows.length);
    for (let row = Math.max(this.top, top); row < end; row++) {
      const columns = rows[row - top] ?? [];
      for (let index = 1; index < columns.length; index += 2) {
        this.span(row, columns[index - 1] ?? 0, columns[index] ?? 0, ink);
      }
    }
  }
}

/** The X for which `x * rate` lies between two bounds. At a rate of 0 that is all X or none. */
function crossing(low: number, high: number, rate: number): { from: number; to: number } {
  if (rate === 0) return { from: low <= 0 && high >= 0 ? -Infinity : Infinity, to: Infinity };
  return rate > 0 ? { from: low / rate, to: high / rate } : { from: high / rate, to: low / rate };
}
