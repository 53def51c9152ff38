import { add, distance, type Point, rotate, round, scale, subtract } from "../../geometry/point.ts";
import type { Angle, Length } from "../../geometry/units.ts";

/** A track counts as on a heading if its far end is no further off. Sessions round to half this. */
export const STRAY: Length = 200;

/** The headings on which tracks run. */
export class Compass {
  /** One of each two opposite headings, of length 1. */
  readonly axes: readonly Point[];
  /** The axes and their opposites. */
  readonly headings: readonly Point[];
  private readonly east: Point;

  constructor(
    angle: Angle,
    readonly hasDiagonals: boolean,
  ) {
    const turns = hasDiagonals ? [0, 45, 90, 135] : [0, 90];
    this.axes = turns.map((turn) => rotate({ x: 1, y: 0 }, angle + turn));
    this.headings = [...this.axes, ...this.axes.map((axis) => scale(axis, -1))];
    this.east = rotate({ x: 1, y: 0 }, angle);
  }

  isOnHeading(from: Point, to: Point): boolean {
    return this.offHeading(from, to) <= STRAY;
  }

  /** How far one point is from the nearest heading through another. */
  offHeading(from: Point, to: Point): Length {
    const across = Math.abs(this.eastward(from, to));
    const down = Math.abs(this.southward(from, to));
    const offDiagonal = this.hasDiagonals ? Math.abs(across - down) * Math.SQRT1_2 : Infinity;
    return Math.min(across, down, offDiagonal);
  }

  /** The length of the shortest way along the headings. */
  way(from: Point, to: Point): Length {
    const across = Math.abs(this.eastward(from, to));
    const down = Math.abs(this.southward(from, to));
    return across + down - (this.hasDiagonals ? (2 - Math.SQRT2) * Math.min(across, down) : 0);
  }

  /** The corners of the shortest ways that have fewest: none, or one in either of two places. */
  doglegs(from: Point, to: Point): Point[][] {
    if (this.isOnHeading(from, to)) return [[]];
    const leg = this.shorterLeg(from, to);
    return [[round(subtract(to, leg))], [round(add(from, leg))]];
  }

  /** The corners of the shortest ways that step aside when a share of one leg is done. */
  steps(from: Point, to: Point, share: number): Point[][] {
    if (this.isOnHeading(from, to)) return [];
    const one = this.shorterLeg(from, to);
    const other = subtract(subtract(to, from), one);
    const stepping = (divided: Point, whole: Point): Point[] => {
      const first = add(from, scale(divided, share));
      return [round(first), round(add(first, whole))];
    };
    return [stepping(one, other), stepping(other, one)];
  }

  /** The diagonal of a dogleg, or without diagonals its eastward leg. */
  private shorterLeg(from: Point, to: Point): Point {
    const [across, down] = [this.eastward(from, to), this.southward(from, to)];
    if (!this.hasDiagonals) return scale(this.east, across);
    const side = Math.min(Math.abs(across), Math.abs(down));
    const [x, y] = [Math.sign(across) * side, Math.sign(down) * side];
    return { x: x * this.east.x - y * this.east.y, y: x * this.east.y + y * this.east.x };
  }

  private eastward(from: Point, to: Point): Length {
    return (to.x - from.x) * this.east.x + (to.y - from.y) * this.east.y;
  }

  private southward(from: Point, to: Point): Length {
    return (to.y - from.y) * this.east.x - (to.x - from.x) * this.east.y;
  }
}

/** Of length 1. */
export function direction(from: Point, to: Point): Point {
  const length = distance(from, to) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

export function ahead(start: Point, heading: Point, length: Length): Point {
  return round({ x: start.x + heading.x * length, y: start.y + heading.y * length });
}

/** Where two lines cross, unless they are nearly parallel. */
export function meeting(a: Point, alongA: Point, b: Point, alongB: Point): Point | undefined {
  const sine = alongA.x * alongB.y - alongA.y * alongB.x;
  if (Math.abs(sine) < 0.1) return undefined;
  return ahead(a, alongA, ((b.x - a.x) * alongB.y - (b.y - a.y) * alongB.x) / sine);
}
