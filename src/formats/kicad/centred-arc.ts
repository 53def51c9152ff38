import { type ArcPoints, sweepOf } from "../../geometry/arc.ts";
import { add, distance, type Point, rotate, round, scale, subtract } from "../../geometry/point.ts";

/** An arc as files before KiCad 6 have it. Its angle is in degrees, clockwise. */
export interface CentredArc {
  readonly center: Point;
  readonly start: Point;
  readonly angle: number;
}

export function threePoints({ center, start, angle }: CentredArc): ArcPoints {
  const sweep = Math.max(-360, Math.min(360, angle));
  const after = (turn: number): Point => round(add(center, rotate(subtract(start, center), -turn)));
  return { start, mid: after(sweep / 2), end: after(sweep) };
}

/** With the roundest figures that give the same points. Undefined if they lie in a line. */
export function centred(points: ArcPoints): CentredArc | undefined {
  const exact = sweepOf(points);
  if (!exact) return undefined;
  const degrees = (exact.sweep * 180) / Math.PI;
  const candidates = [1, 3, 6, 9].flatMap((decimals) =>
    [1000, 100, 10, 1].map((grid) => ({
      center: scale(round(scale(exact.center, 1 / grid)), grid),
      start: points.start,
      angle: Number(degrees.toFixed(decimals)),
    })),
  );
  const fits = (candidate: CentredArc): boolean => {
    const { mid, end } = threePoints(candidate);
    return distance(mid, points.mid) <= 1 && distance(end, points.end) <= 1;
  };
  return candidates.find(fits) ?? candidates.at(-1);
}
