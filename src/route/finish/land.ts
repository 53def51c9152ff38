import { dotProduct } from "../../board/track-edits/lines.ts";
import { type Box, boxCenter } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import { add, type Point, rotate, scale, subtract } from "../../geometry/point.ts";
import { dot, type Shape } from "../../geometry/shape.ts";
import type { Angle, Length } from "../../geometry/units.ts";
import { ahead } from "./compass.ts";

/** The cosine that still counts as a right angle. */
const SQUARE = 0.002;

/** A pad's copper on one layer, taken as a box with round corners, to judge how tracks enter it. */
export class Land {
  private readonly middle: Point;
  private readonly along: Point;
  private readonly across: Point;
  private readonly halfLength: Length;
  private readonly halfWidth: Length;

  constructor(
    /** Where tracks should end. */
    readonly center: Point,
    angle: Angle,
    /** Without the rounding, along the pad's own axes. */
    box: Box,
    private readonly radius: Length,
    private readonly copper: readonly Shape[],
  ) {
    this.middle = rotate(boxCenter(box), angle);
    this.along = rotate({ x: 1, y: 0 }, angle);
    this.across = rotate({ x: 0, y: 1 }, angle);
    this.halfLength = (box.maxX - box.minX) / 2 + radius;
    this.halfWidth = (box.maxY - box.minY) / 2 + radius;
  }

  get isRound(): boolean {
    return Math.max(this.halfLength, this.halfWidth) <= this.radius + 1;
  }

  /** From the edge to a point. It is negative inside. */
  gapTo({ x, y }: Point): Length {
    const { middle, along, across, radius } = this;
    const dx = x - middle.x;
    const dy = y - middle.y;
    const beyond = Math.abs(dx * along.x + dy * along.y) - this.halfLength + radius;
    const beside = Math.abs(dx * across.x + dy * across.y) - this.halfWidth + radius;
    if (beyond <= 0 || beside <= 0) return Math.max(beyond, beside) - radius;
    return Math.sqrt(beyond * beyond + beside * beside) - radius;
  }

  /** Whether a point is so deep inside, and on the real copper too. */
  holds(point: Point, depth: Length): boolean {
    return this.gapTo(point) <= -depth && touching([dot(point)], this.copper);
  }

  /** The cosine between a heading and the way the edge faces near a point, for a track so wide. */
  facing(at: Point, heading: Point, width: Length): number {
    const offset = subtract(at, this.middle);
    const x = dotProduct(offset, this.along);
    const y = dotProduct(offset, this.across);
    const radius = Math.max(this.radius, Math.min(width / 2, this.halfLength, this.halfWidth));
    const beyond = Math.abs(x) - this.halfLength + radius;
    const beside = Math.abs(y) - this.halfWidth + radius;
    const outX = Math.sign(x) * dotProduct(heading, this.along);
    const outY = Math.sign(y) * dotProduct(heading, this.across);
    if (beyond <= 0 || beside <= 0) return beyond > beside ? outX : outY;
    return (outX * beyond + outY * beside) / Math.sqrt(beyond * beyond + beside * beside);
  }

  /** About where a line from inside crosses the edge. */
  edgeFrom(inside: Point, heading: Point): Point {
    const offset = subtract(inside, this.middle);
    let length = Math.min(
      untilSide(dotProduct(offset, this.along), dotProduct(heading, this.along), this.halfLength),
      untilSide(dotProduct(offset, this.across), dotProduct(heading, this.across), this.halfWidth),
    );
    if (this.radius > 0) length -= this.gapTo(ahead(inside, heading, length));
    return ahead(inside, heading, length);
  }

  isSquareTo(heading: Point): boolean {
    const along = Math.abs(dotProduct(this.along, heading));
    return Math.min(along, Math.abs(dotProduct(this.across, heading))) < SQUARE;
  }

  /** Straight out from a point and a margin past the edge, on the sides that face another. */
  doorstepsTowards(aim: Point, margin: Length, from: Point = this.center): Point[] {
    const offset = subtract(from, this.middle);
    const step = (axis: Point, half: Length): Point => {
      const side = dotProduct(subtract(aim, this.middle), axis) < 0 ? -1 : 1;
      return ahead(from, axis, side * (half + margin) - dotProduct(offset, axis));
    };
    return [step(this.along, this.halfLength), step(this.across, this.halfWidth)];
  }

  /** The nearest point of those that are at least so far from each side. */
  innerPointNear(aim: Point, depth: Length): Point {
    const offset = subtract(aim, this.middle);
    const within = (axis: Point, half: Length): Length =>
      Math.max(depth - half, Math.min(half - depth, dotProduct(offset, axis)));
    const onAxis = add(this.middle, scale(this.along, within(this.along, this.halfLength)));
    return ahead(onAxis, this.across, within(this.across, this.halfWidth));
  }
}

function untilSide(place: Length, rate: number, side: Length): Length {
  return rate === 0 ? Infinity : (Math.sign(rate) * side - place) / rate;
}
