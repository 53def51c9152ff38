import type { Airline } from "../../board/airlines.ts";
import { type Box, boxHolds } from "../../geometry/box.ts";
import type { Length } from "../../geometry/units.ts";

const OVERLAP = 0.25;
/** Along each side. On a larger board the windows grow. */
const MOST_WINDOWS = 8;

/**
 * Overlapping windows that cover an area. The sweep starts where most airlines lie and goes up, then
 * down; and so for each column to the left, and then to the right.
 */
export function sweepWindows(area: Box, size: Length, airlines: readonly Airline[]): Box[] {
  const columns = spans(area.minX, area.maxX, size).map(([minX, maxX]) =>
    spans(area.minY, area.maxY, size).map(([minY, maxY]): Box => ({ minX, minY, maxX, maxY })),
  );
  const load = (window: Box): number =>
    airlines.filter(({ from, to }) => boxHolds(window, from.at) && boxHolds(window, to.at)).length;
  const [start] = columns
    .flatMap((windows, column) => windows.map((it, row) => ({ column, row, load: load(it) })))
    .sort((a, b) => b.load - a.load);
  if (!start) return [];
  return outwards(columns, start.column).flatMap((windows) => outwards(windows, start.row));
}

function spans(from: Length, to: Length, size: Length): [Length, Length][] {
  const coveredBy = (count: number): number => 1 + (count - 1) * (1 - OVERLAP);
  const needed = Math.ceil(((to - from) / size - OVERLAP) / (1 - OVERLAP));
  const count = Math.max(1, Math.min(MOST_WINDOWS, needed));
  const width = (to - from) / coveredBy(count);
  return Array.from({ length: count }, (_, index) => {
    const end = from + width * coveredBy(index + 1);
    return [Math.round(end - width), Math.round(end)];
  });
}

/** From one item back to the first, and then on from that item to the last. */
function outwards<Item>(items: readonly Item[], start: number): Item[] {
  return [...items.slice(0, start + 1).reverse(), ...items.slice(start + 1)];
}
