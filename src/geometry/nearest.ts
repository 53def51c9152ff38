import { type Sweep, sweepFaces, sweepOf } from "./arc.ts";
import { memo } from "./memo.ts";
import { between, distance, nearestOnLine, ORIGIN, type Point, turn } from "./point.ts";
import type { Arc, Dot, Line } from "./shape.ts";

export type Path = Dot | Line | Arc;

interface Curve extends Sweep {
  readonly start: Point;
  readonly end: Point;
}

const curveOf = memo((arc: Arc): Curve | undefined => {
  const sweep = sweepOf(arc);
  return sweep && { ...sweep, start: arc.start, end: arc.end };
});

/** The closest pair of points found so far between centre lines. Widths play no part. */
export class Nearest {
  distance = Infinity;
  one: Point = ORIGIN;
  other: Point = ORIGIN;

  offer(one: Point, other: Point): void {
    const apart = distance(one, other);
    if (apart >= this.distance) return;
    this.distance = apart;
    this.one = one;
    this.other = other;
  }

  offerPaths(a: Path, b: Path): void {
    const curveA = a.kind === "arc" ? curveOf(a) : undefined;
    const curveB = b.kind === "arc" ? curveOf(b) : undefined;
    if (curveA && curveB) this.offerCurves(curveA, curveB);
    else if (curveA) this.offerLineAndCurve(startOf(b), endOf(b), curveA, true);
    else if (curveB) this.offerLineAndCurve(startOf(a), endOf(a), curveB, false);
    else this.offerLines(startOf(a), endOf(a), startOf(b), endOf(b));
  }

  private offerLines(startA: Point, endA: Point, startB: Point, endB: Point): void {
    const startSide = turn(startB, endB, startA);
    const endSide = turn(startB, endB, endA);
    if (startSide * endSide < 0 && turn(startA, endA, startB) * turn(startA, endA, endB) < 0) {
      // Measured, not taken as zero: rounding can make lines that are nearly in line seem to cross.
      const crossing = between(startA, endA, startSide / (startSide - endSide));
      const onB = nearestOnLine(crossing, startB, endB);
      this.offer(crossing, distance(crossing, onB) < 0.5 ? crossing : onB);
    }
    this.offer(startA, nearestOnLine(startA, startB, endB));
    this.offer(endA, nearestOnLine(endA, startB, endB));
    this.offer(nearestOnLine(startB, startA, endA), startB);
    this.offer(nearestOnLine(endB, startA, endA), endB);
  }

  private offerLineAndCurve(start: Point, end: Point, curve: Curve, curveFirst: boolean): void {
    const offer = (onLine: Point, onCurve: Point): void =>
      curveFirst ? this.offer(onCurve, onLine) : this.offer(onLine, onCurve);
    for (const crossing of lineMeetsCircle(start, end, curve)) {
      if (sweepFaces(curve, crossing)) offer(crossing, crossing);
    }
    for (const point of [start, end, nearestOnLine(curve.center, start, end)]) {
      offer(point, nearestOnCurve(point, curve));
    }
    for (const point of [curve.start, curve.end]) offer(nearestOnLine(point, start, end), point);
  }

  private offerCurves(a: Curve, b: Curve): void {
    for (const crossing of circlesMeet(a, b)) {
      if (sweepFaces(a, crossing) && sweepFaces(b, crossing)) this.offer(crossing, crossing);
    }
    for (const point of candidatesOn(a, b.center)) this.offer(point, nearestOnCurve(point, b));
    for (const point of candidatesOn(b, a.center)) this.offer(nearestOnCurve(point, a), point);
  }
}

export function startOf(path: Path): Point {
  return path.kind === "dot" ? path.at : path.start;
}

function endOf(path: Path): Point {
  return path.kind === "dot" ? path.at : path.end;
}

function nearestOnCurve(point: Point, curve: Curve): Point {
  const reach = distance(curve.center, point);
  if (reach > 0 && sweepFaces(curve, point)) {
    return between(curve.center, point, curve.radius / reach);
  }
  return distance(point, curve.start) <= distance(point, curve.end) ? curve.start : curve.end;
}

/** Where an arc can be nearest to another: at its ends, or on the line through both centres. */
function candidatesOn(curve: Curve, otherCenter: Point): Point[] {
  const apart = distance(curve.center, otherCenter);
  const fractions = apart > 0 ? [curve.radius / apart, -curve.radius / apart] : [];
  const inLine = fractions.map((fraction) => between(curve.center, otherCenter, fraction));
  return [curve.start, curve.end, ...inLine.filter((point) => sweepFaces(curve, point))];
}

function lineMeetsCircle(start: Point, end: Point, { center, radius }: Sweep): Point[] {
  const length = distance(start, end);
  if (length === 0) return [];
  const offset = turn(start, end, center) / length;
  if (Math.abs(offset) > radius) return [];
  const along = (center.x - start.x) * (end.x - start.x) + (center.y - start.y) * (end.y - start.y);
  const halfChord = Math.sqrt((radius - offset) * (radius + offset));
  return [along / length - halfChord, along / length + halfChord]
    .filter((reach) => reach >= 0 && reach <= length)
    .map((reach) => between(start, end, reach / length));
}

function circlesMeet(a: Sweep, b: Sweep): Point[] {
  const apart = distance(a.center, b.center);
  if (apart === 0 || apart > a.radius + b.radius || apart < Math.abs(a.radius - b.radius))
    return [];
  const along = (apart ** 2 + (a.radius - b.radius) * (a.radius + b.radius)) / (2 * apart);
  const across = Math.sqrt(Math.max(0, (a.radius - along) * (a.radius + along))) / apart;
  const foot = between(a.center, b.center, along / apart);
  const dx = (b.center.y - a.center.y) * across;
  const dy = (a.center.x - b.center.x) * across;
  return [
    { x: foot.x + dx, y: foot.y + dy },
    { x: foot.x - dx, y: foot.y - dy },
  ];
}
