import type { Point } from "../../geometry/point.ts";
import type { Spot } from "./piece.ts";
import type { Microns } from "./rect.ts";
import type { Wire } from "./wire.ts";

const EVEN: Point = { x: 1, y: 1 };

/** Told of each branch of a tree. */
export type Branching = (from: number, to: number) => void;

/** Where every pad is, and the middle of every piece and block. */
export class Pins {
  readonly xs: Int32Array;
  readonly ys: Int32Array;
  /** For Prim's method: the pins that are not joined yet, with the nearest that is. */
  private readonly loose: Int32Array;
  private readonly nearest: Int32Array;
  private readonly squares: Float64Array;

  constructor(
    count: number,
    /** What lengths along X and along Y count for in a cost. */
    readonly weights: Point,
  ) {
    this.xs = new Int32Array(count);
    this.ys = new Int32Array(count);
    this.loose = new Int32Array(count);
    this.nearest = new Int32Array(count);
    this.squares = new Float64Array(count);
  }

  follow({ piece, pose, x, y }: Spot): void {
    const { xs, ys } = this;
    const { pins } = pose;
    for (let index = 0, pin = piece.firstPin; index < pins.length; index += 2, pin++) {
      xs[pin] = x + (pins[index] as number);
      ys[pin] = y + (pins[index + 1] as number);
    }
  }

  distance(one: number, other: number, weights = EVEN): number {
    const across = ((this.xs[one] as number) - (this.xs[other] as number)) * weights.x;
    const down = ((this.ys[one] as number) - (this.ys[other] as number)) * weights.y;
    return Math.sqrt(across * across + down * down);
  }

  costOf({ pins, weight }: Wire): Microns {
    const length =
      pins.length === 2
        ? this.distance(pins[0] as number, pins[1] as number, this.weights)
        : this.span(pins, undefined, this.weights);
    return (length * weight) | 0;
  }

  /** The length of the shortest tree. */
  span(pins: readonly number[], branch?: Branching, weights = EVEN): number {
    const { x: level, y: upright } = weights;
    const { xs, ys, loose, nearest, squares } = this;
    let count = pins.length - 1;
    for (let index = 0; index < count; index++) {
      loose[index] = pins[index] as number;
      squares[index] = Infinity;
    }
    let length = 0;
    for (let joined = pins[count] as number; count > 0; ) {
      const x = xs[joined] as number;
      const y = ys[joined] as number;
      let best = 0;
      let least = Infinity;
      for (let index = 0; index < count; index++) {
        const pin = loose[index] as number;
        const across = ((xs[pin] as number) - x) * level;
        const down = ((ys[pin] as number) - y) * upright;
        let square = across * across + down * down;
        if (square < (squares[index] as number)) {
          squares[index] = square;
          nearest[index] = joined;
        } else square = squares[index] as number;
        if (square < least) {
          least = square;
          best = index;
        }
      }
      length += Math.sqrt(least);
      joined = loose[best] as number;
      branch?.(nearest[best] as number, joined);
      count--;
      loose[best] = loose[count] as number;
      nearest[best] = nearest[count] as number;
      squares[best] = squares[count] as number;
    }
    return length;
  }
}
