import { dotProduct } from "../../board/track-edits/lines.ts";
import { distance, nearestOnLine, type Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { type Ends, squaredBetweenLines, squaredToLine } from "../lines.ts";
import { ahead, type Compass, direction } from "./compass.ts";
import type { Land } from "./land.ts";
import type { Stretch } from "./web/web.ts";

/** Blemishes, in lanes of track that it is worth to avoid them. */
const CORNER = 1;
const RIGHT_ANGLE = 4;
const ACUTE_ANGLE = 14;
const HIDDEN_ACUTE_ANGLE = 6;
const BENT_TRUNK = 2.5;
const SKEW = 6;
const CRUMB = 1.5;
const SLANTED_ENTRY = 4.5;
const CORNER_ENTRY = 0.3;
const GRAZE = 2;
const OFF_CENTER = 0.4;

/** What a length costs beyond itself, as a share of it. */
const SKEW_SHARE = 0.15;
const OFF_CENTER_SHARE = 1.5;

/** Cosines, with some play. */
const HALF_RIGHT = 0.69;
const RIGHT = 0.02;
const SQUARE_TO_EDGE = 0.92;

/** A pad is large if its centre is this many lanes from its edge. Tracks then end less deep. */
const LARGE_PAD = 3.5;
const DEPTH = 1.5;

/** A track can only graze its pad within so many legs of leaving it. */
const GRAZING_LEGS = 2;

/** What a run meets at one of its ends. */
export interface End {
  readonly land?: Land;
  /** The legs on which other tracks leave, on the same layer. */
  readonly others: readonly Ends[];
  /** In a pad, their first legs. */
  readonly firstLegs?: readonly Ends[];
}

export const OPEN_END: End = { others: [] };

/** Prices a way of drawing a track: its length, and what a person would not like about it. */
export class Taste {
  readonly corner: Length;
  /** A shorter leg is a crumb. */
  readonly shortestLeg: Length;
  /** A change that gains less is not worth making. */
  readonly trifle: Length;

  constructor(
    private readonly compass: Compass,
    readonly width: Length,
    readonly lane: Length,
  ) {
    this.corner = CORNER * lane;
    this.shortestLeg = Math.min(width, lane / 2);
    this.trifle = lane / 25;
  }

  costOf(points: readonly Point[], start: End, end: End): Length {
    return this.costOfLegs(points, start, end) + this.costOfEnds(points, start, end);
  }

  /** If given a list, it adds what the legs so far cost, after each. */
  costOfLegs(points: readonly Point[], start: End, end: End, sums?: Length[]): Length {
    const last = points.length - 1;
    let cost = 0;
    let beforeX = 0;
    let beforeY = 0;
    for (let leg = 0; leg < last; leg++) {
      const from = points[leg] as Point;
      const to = points[leg + 1] as Point;
      const length = distance(from, to);
      const x = (to.x - from.x) / length;
      const y = (to.y - from.y) / length;
      cost += length < this.shortestLeg ? length + CRUMB * this.lane : length;
      if (!this.compass.isOnHeading(from, to)) {
        const isDoorway =
          (leg === 0 && start.land?.isSquareTo({ x, y })) ||
          (leg === last - 1 && end.land?.isSquareTo({ x, y }));
        if (!isDoorway) cost += SKEW * this.lane + SKEW_SHARE * length;
        else cost += length;
      }
      if (leg > 0) cost += this.turnCost(beforeX * x + beforeY * y);
      beforeX = x;
      beforeY = y;
      sums?.push(cost);
    }
    return cost;
  }

  costOfEnds(points: readonly Point[], start: End, end: End): Length {
    const last = points.length - 1;
    return last < 1 ? 0 : this.endCost(points, start, 0, 1) + this.endCost(points, end, last, -1);
  }

  turnAt(points: readonly Point[], index: number): Length {
    const corner = points[index] as Point;
    const arriving = direction(points[index - 1] as Point, corner);
    return this.turnCost(dotProduct(arriving, direction(corner, points[index + 1] as Point)));
  }

  /** For two tracks that leave one place on these headings. */
  forkCost(one: Point, other: Point): Length {
    return dotProduct(one, other) > RIGHT ? ACUTE_ANGLE * this.lane : 0;
  }

  /** For a fork at which no track goes straight on. */
  trunkCost(headings: readonly Point[]): Length {
    const goesOn = (one: Point): boolean =>
      headings.some((other) => dotProduct(one, other) < RIGHT - 1);
    return headings.length < 3 || headings.some(goesOn) ? 0 : BENT_TRUNK * this.lane;
  }

  /** For the tracks from a fork, if they run along the edge of a pad that they do not end on. */
  passingCost(stretches: readonly Stretch[], land: Land): Length {
    const grazes = ({ from, to }: Stretch): boolean =>
      Math.min(land.gapTo(from), land.gapTo(nearestOnLine(land.center, from, to))) <
      this.grazingGap();
    return stretches.slice(0, GRAZING_LEGS).some(grazes) ? SLANTED_ENTRY * this.lane : 0;
  }

  /** How far past a pad's edge a track should run before it turns by 45 degrees, and by 90. */
  doorsteps(): Length[] {
    return [0.5 * this.width + 0.1 * this.lane, 1.02 * this.grazingGap()];
  }

  /** How far into a pad a track need go, if the pad is so large that its centre is further. */
  depthInto(land: Land): Length | undefined {
    const isLarge = !land.isRound && land.gapTo(land.center) < -LARGE_PAD * this.lane;
    return isLarge ? DEPTH * this.lane : undefined;
  }

  areClose(one: Ends, other: Ends): boolean {
    return squaredBetweenLines(one, other) < (0.9 * this.lane) ** 2;
  }

  private isWellWithin(at: Point, land: Land): boolean {
    return land.gapTo(at) <= this.trifle - (this.depthInto(land) ?? Infinity);
  }

  private grazingGap(): Length {
    return this.width / 2 + 0.7 * (this.lane - this.width);
  }

  private turnCost(cosine: number): Length {
    if (cosine > HALF_RIGHT) return this.corner;
    if (cosine < -RIGHT) return ACUTE_ANGLE * this.lane;
    return this.compass.hasDiagonals ? RIGHT_ANGLE * this.lane : this.corner;
  }

  private endCost(points: readonly Point[], end: End, first: number, step: number): Length {
    const { land, others } = end;
    if (!land && others.length === 0) return 0;
    const outside = firstOutside(points, land, first, step);
    const exit = { start: points[outside - step] as Point, end: points[outside] as Point };
    const heading = direction(exit.start, exit.end);
    let cost = 0;
    for (const other of others) {
      if (!land || this.areClose(exit, other)) cost += this.forkCost(heading, headingOf(other));
    }
    if (!land) return cost;
    for (const leg of end.firstLegs ?? []) {
      cost += this.hiddenForkCost(points[first] as Point, points[first + step] as Point, leg);
    }
    const offCenter = distance(points[first] as Point, land.center);
    if (offCenter > 1 && !this.isWellWithin(points[first] as Point, land)) {
      cost += OFF_CENTER * this.lane + OFF_CENTER_SHARE * offCenter;
    }
    const isStraightOut =
      offCenter <= 1 && outside === first + step && (land.isRound || land.isSquareTo(heading));
    if (!isStraightOut) cost += this.entryCost(land, exit.start, heading);
    return cost + this.grazeCost(points, land, outside, step);
  }

  /** An acute angle within a pad does no harm, but shows in the drawing. */
  private hiddenForkCost(start: Point, end: Point, other: Ends): Length {
    const meets = (at: Point, leg: Ends): boolean =>
      squaredToLine(at.x, at.y, leg) <= (this.width / 2) ** 2;
    if (!meets(start, other) && !meets(other.start, { start, end })) return 0;
    const cosine = dotProduct(direction(start, end), headingOf(other));
    const isAcute =
      distance(start, other.start) < this.width ? cosine > RIGHT : Math.abs(cosine) > RIGHT;
    return isAcute ? HIDDEN_ACUTE_ANGLE * this.lane : 0;
  }

  private entryCost(land: Land, inside: Point, heading: Point): Length {
    const edge = land.edgeFrom(inside, heading);
    if (land.facing(edge, heading, this.width) < SQUARE_TO_EDGE) return SLANTED_ENTRY * this.lane;
    if (land.isRound) return 0;
    if (!land.isSquareTo(heading)) return CORNER_ENTRY * this.lane;
    const depth = Math.min(this.width, -0.8 * land.gapTo(land.center));
    const isAtCorner = land.gapTo(ahead(edge, heading, -depth)) > -0.8 * depth;
    return isAtCorner ? SLANTED_ENTRY * this.lane : 0;
  }

  private grazeCost(points: readonly Point[], land: Land, outside: number, step: number): Length {
    let cost = 0;
    for (let leg = 0; leg < GRAZING_LEGS; leg++) {
      const from = points[outside + leg * step];
      const to = points[outside + (leg + 1) * step];
      if (!from || !to) break;
      const gap = land.gapTo(from);
      if (gap < this.width / 2) cost += (GRAZE / 2) * this.lane;
      const nearest = Math.min(gap, land.gapTo(nearestOnLine(land.center, from, to)));
      if (nearest >= this.grazingGap()) continue;
      if (land.facing(from, direction(from, to), this.width) < 0.5) cost += GRAZE * this.lane;
    }
    return cost;
  }
}

/** The leg on which a track leaves the pad or joint at its start. */
export function legOut(points: readonly Point[], land: Land | undefined): Ends {
  const outside = firstOutside(points, land, 0, 1);
  const start = points[outside - 1] as Point;
  return { start, end: points[outside] ?? start };
}

export function headingOf({ start, end }: Ends): Point {
  return direction(start, end);
}

/** The index of the point that ends the leg on which a track leaves its pad or joint. */
function firstOutside(
  points: readonly Point[],
  land: Land | undefined,
  first: number,
  step: number,
): number {
  let index = first + step;
  while (land && points[index + step] && land.gapTo(points[index] as Point) <= 0) index += step;
  return index;
}
