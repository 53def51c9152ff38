import { between, distance, nearestOnLine, type Point, turn } from "../geometry/point.ts";

/** The two ends of a straight line. They may be the same point. */
export interface Ends {
  readonly start: Point;
  readonly end: Point;
}

/** These make no objects, since the router asks them millions of times. */
export function squaredToLine(x: number, y: number, { start, end }: Ends): number {
  const alongX = end.x - start.x;
  const alongY = end.y - start.y;
  const fromX = x - start.x;
  const fromY = y - start.y;
  const ahead = fromX * alongX + fromY * alongY;
  const share = ahead <= 0 ? 0 : Math.min(1, ahead / (alongX * alongX + alongY * alongY));
  const offX = fromX - share * alongX;
  const offY = fromY - share * alongY;
  return offX * offX + offY * offY;
}

export function squaredBetweenLines(a: Ends, b: Ends): number {
  if (cross(a, b)) return 0;
  return Math.min(
    squaredToLine(a.start.x, a.start.y, b),
    squaredToLine(a.end.x, a.end.y, b),
    squaredToLine(b.start.x, b.start.y, a),
    squaredToLine(b.end.x, b.end.y, a),
  );
}

/** The point of one line that is nearest to another line. */
export function nearestTo(line: Ends, other: Ends): Point {
  if (cross(line, other)) {
    const before = turn(other.start, other.end, line.start);
    const after = turn(other.start, other.end, line.end);
    return between(line.start, line.end, before / (before - after));
  }
  const across = [other.start, other.end].map((tip) => nearestOnLine(tip, line.start, line.end));
  const apart = (point: Point): number =>
    distance(point, nearestOnLine(point, other.start, other.end));
  return [line.start, line.end, ...across].reduce((a, b) => (apart(b) < apart(a) ? b : a));
}

function cross(a: Ends, b: Ends): boolean {
  return (
    turn(a.start, a.end, b.start) * turn(a.start, a.end, b.end) < 0 &&
    turn(b.start, b.end, a.start) * turn(b.start, b.end, a.end) < 0
  );
}
