import type { Airline } from "../../../board/airlines.ts";
import type { Copper } from "../../../board/copper.ts";
import { groupBy } from "../../../geometry/group.ts";
import { type Point, rotate, subtract } from "../../../geometry/point.ts";
import { type Angle, type Length, mm, normalAngle } from "../../../geometry/units.ts";

/** Places that differ by less than this count as the same. */
export const SLACK: Length = mm(0.01);

/** One connection of a bus, from the middle of a pad to that of another. */
export interface Strand {
  readonly pads: readonly [Copper, Copper];
  readonly start: Point;
  readonly end: Point;
  /** The way it mostly runs: a multiple of 90 degrees to its first pad. */
  readonly angle: Angle;
  /** From start to end, along that way and across it. */
  readonly span: Point;
}

/** The airlines that start abreast and run alike, in order across their way. The shortest bus first. */
export function busesAmong(airlines: readonly Airline[]): Strand[][] {
  const strands = airlines.flatMap((airline) => strandOf(airline) ?? []);
  const keyOf = (strand: Strand): string => {
    const lengths = [startOf(strand).x, strand.span.x, strand.span.y];
    return [strand.angle, ...lengths.map((length) => Math.round(length / SLACK) + 0)].join();
  };
  return [...groupBy(strands, keyOf).values()]
    .map((bus) => bus.sort((a, b) => startOf(a).y - startOf(b).y))
    .sort(([a], [b]) => Math.round(((a?.span.x ?? 0) - (b?.span.x ?? 0)) / SLACK));
}

/** In the strand's own axes. */
export function startOf({ start, angle }: Strand): Point {
  return rotate(start, -angle);
}

function strandOf({ from, to }: Airline): Strand | undefined {
  if (!from.item.pad || !to.item.pad) return undefined;
  const upright = normalAngle(4 * from.item.pad.transform.angle) / 4;
  const apart = rotate(subtract(to.at, from.at), -upright);
  const angle = Math.abs(apart.x) >= Math.abs(apart.y) ? upright : upright + 90;
  const [first, last] = rotate(subtract(to.at, from.at), -angle).x > 0 ? [from, to] : [to, from];
  const span = rotate(subtract(last.at, first.at), -angle);
  if (span.x <= SLACK) return undefined;
  return { pads: [first.item, last.item], start: first.at, end: last.at, angle, span };
}
