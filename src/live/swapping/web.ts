import type { Copper } from "../../board/copper.ts";
import { type Box, boxAround, boxCenter, boxesOverlap } from "../../geometry/box.ts";
import { distance, type Point, turn } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";

interface Span {
  from: Point;
  readonly to: Point;
  length: Length;
}

/** The airlines of one net's bare pads. */
export interface Web {
  readonly spans: readonly Readonly<Span>[];
  readonly length: Length;
  readonly box: Box;
}

export function centerOf({ pad, box }: Copper): Point {
  return pad?.center ?? boxCenter(box);
}

/** The shortest tree, by Prim's method. */
export function webOf(pads: readonly Copper[]): Web {
  const points = pads.map(centerOf);
  const waiting = points.map((to): Span => ({ from: to, to, length: Infinity }));
  const spans: Span[] = [];
  let length = 0;
  for (let joined = waiting.pop(); joined && waiting.length > 0; ) {
    let shortest = waiting[0] as Span;
    for (const span of waiting) {
      const way = distance(joined.to, span.to);
      if (way < span.length) {
        span.from = joined.to;
        span.length = way;
      }
      if (span.length < shortest.length) shortest = span;
    }
    waiting.splice(waiting.indexOf(shortest), 1);
    spans.push(shortest);
    length += shortest.length;
    joined = shortest;
  }
  return { spans, length, box: boxAround(points) };
}

export function crossingsBetween(one: Web, other: Web): number {
  if (!boxesOverlap(one.box, other.box)) return 0;
  let count = 0;
  for (const a of one.spans) {
    for (const b of other.spans) if (parts(a, b) && parts(b, a)) count++;
  }
  return count;
}

/** Whether the second's ends lie on either side of the first. */
function parts({ from, to }: Span, other: Span): boolean {
  return turn(from, to, other.from) * turn(from, to, other.to) < 0;
}
