import { type Box, boxAround } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import type { Ink } from "./inks.ts";

/** Up to this many dots, a loop is quicker than a call. */
const SHORT_SPAN = 24;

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

  /** It takes over `spare` if that has its size, since large arrays keep the collector busy. */
  copy(spare?: Raster): Raster {
    if (spare?.width === this.width && spare.height === this.height) {
      spare.dots.set(this.dots);
      return spare;
    }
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
    const { dots } = this;
    const first = row * this.width + Math.max(this.left, Math.floor(from + 0.5));
    const end = row * this.width + Math.min(this.right, Math.floor(to + 0.5));
    if (end - first > SHORT_SPAN) dots.fill(ink, first, end);
    else for (let at = first; at < end; at++) dots[at] = ink;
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
    const from = steep ? start.y : start.x;
    const to = steep ? end.y : end.x;
    const beside = steep ? start.x : start.y;
    const slope = ((steep ? end.x : end.y) - beside) / (to - from) || 0;
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const last = Math.min(Math.floor(high), (steep ? this.bottom : this.right) - 1);
    const first = Math.max(steep ? this.top : this.left, Math.floor(low));
    for (let step = first; step <= last; step++) {
      if (step % every !== 0) continue;
      const side = beside + (Math.min(high, Math.max(low, step + 0.5)) - from) * slope;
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

  /** A wide line with round ends. */
  stroke(start: Point, end: Point, radius: number, ink: Ink): void {
    const upper = start.y <= end.y ? start : end;
    const lower = upper === start ? end : start;
    const across = lower.x - upper.x;
    const down = lower.y - upper.y;
    const length = Math.sqrt(across * across + down * down);
    // How far below the ends of the middle line the left side has its ends; the right has them above.
    const sag = length === 0 ? 0 : (radius * across) / length;
    const last = Math.min(this.bottom - 1, Math.floor(lower.y + radius - 0.5));
    for (let row = Math.max(this.top, Math.ceil(upper.y - radius - 0.5)); row <= last; row++) {
      const y = row + 0.5 - upper.y;
      const left = sideAt(y, -radius, sag, across, down, length);
      const right = sideAt(y, radius, -sag, across, down, length);
      this.span(row, upper.x + left, upper.x + right, ink);
    }
  }

  /** A ring without hollows, such as most pads are. */
  fillConvex(ring: readonly Point[], ink: Ink): void {
    const { minY, maxY } = boxAround(ring);
    const end = Math.min(this.bottom, Math.round(maxY));
    for (let row = Math.max(this.top, Math.round(minY)); row < end; row++) {
      const y = row + 0.5;
      let left = Infinity;
      let right = -Infinity;
      let from = ring.at(-1);
      for (const to of ring) {
        if (from && from.y < y !== to.y < y) {
          const x = from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
          left = Math.min(left, x);
          right = Math.max(right, x);
        }
        from = to;
      }
      if (left < right) this.span(row, left, right, ink);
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

/**
 * Where one side of a stroke from the origin to `across`, `down` crosses a height: on the upper cap,
 * the lower cap or the straight between them. The radius is negative for the left side.
 */
function sideAt(
  y: number,
  radius: number,
  sag: number,
  across: number,
  down: number,
  length: number,
): number {
  if (y > sag && y < down + sag) return (y * across + radius * length) / down;
  const fromCenter = y <= sag ? y : y - down;
  const half =
    Math.sign(radius) * Math.sqrt(Math.max(0, radius * radius - fromCenter * fromCenter));
  return y <= sag ? half : across + half;
}
