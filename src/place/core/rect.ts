import type { Box } from "../../geometry/box.ts";
import type { Length } from "../../geometry/units.ts";

/** The placer counts in whole micrometres, which stay small integers however large the board. */
export type Microns = number;

export const MICRON: Length = 1000;

export function microns(length: Length): Microns {
  return Math.round(length / MICRON) | 0;
}

export class Rect {
  constructor(
    readonly left: Microns,
    readonly top: Microns,
    readonly right: Microns,
    readonly bottom: Microns,
  ) {}

  /** It has a micrometre to spare, for what rounding does to a part's position. */
  static round({ minX, minY, maxX, maxY }: Box): Rect {
    const [left, top] = [microns(minX) - 2, microns(minY) - 2];
    return new Rect(left, top, microns(maxX) + 2, microns(maxY) + 2);
  }

  get width(): Microns {
    return this.right - this.left;
  }

  get height(): Microns {
    return this.bottom - this.top;
  }

  get area(): number {
    return this.width * this.height;
  }

  get middleX(): Microns {
    return (this.left + this.right) >> 1;
  }

  get middleY(): Microns {
    return (this.top + this.bottom) >> 1;
  }
}
