import type { Tap, Wire } from "../../design/sheets.ts";
import { groupBy } from "../../geometry/group.ts";

interface Span {
  readonly position: number;
  /** The row or column that it lies in. */
  readonly lane: number;
  readonly from: number;
  readonly to: number;
}

/**
 * Pairs of level or upright wires, by their positions, of which one runs on from within the other.
 * They look like one wire, and KiCad makes them one.
 */
export function overlaps(wires: readonly (Wire | Tap)[]): [number, number][] {
  const lanes = [spansOf(wires, "x", "y"), spansOf(wires, "y", "x")].flatMap((spans) => [
    ...groupBy(spans, ({ lane }) => lane).values(),
  ]);
  const pairs: [number, number][] = [];
  for (const spans of lanes) {
    let reaching: Span | undefined;
    for (const span of spans.sort((a, b) => a.from - b.from)) {
      if (reaching && span.to <= reaching.to) continue;
      if (reaching && span.from < reaching.to) pairs.push([reaching.position, span.position]);
      reaching = span;
    }
  }
  return pairs;
}

function spansOf(wires: readonly (Wire | Tap)[], along: "x" | "y", across: "x" | "y"): Span[] {
  const spans: Span[] = [];
  wires.forEach(({ start, end }, position) => {
    if (start[across] !== end[across]) return;
    const [from, to] = [Math.min(start[along], end[along]), Math.max(start[along], end[along])];
    spans.push({ position, lane: start[across], from, to });
  });
  return spans;
}
