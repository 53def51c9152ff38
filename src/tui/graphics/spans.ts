import { memoWith } from "../../geometry/memo.ts";
import { type Polygon, type Ring, ringsOf } from "../../geometry/shape.ts";
import type { Spans } from "./raster.ts";

/** A polygon with more corners than this is a pour, whose spans are worth keeping. */
const MANY_CORNERS = 200;

/**
 * The dots whose centres a polygon covers, by the even-odd rule, in a window with its corner at
 * `left`, `top`. `across` and `down` are nanometres to a dot; `across` is negative from below.
 */
export function spansOf(
  shape: Polygon,
  ...window: [left: number, top: number, across: number, down: number, height: number]
): Spans {
  return (shape.outline.length > MANY_CORNERS ? keptSpans : scan)(shape, ...window);
}

const keptSpans = memoWith(scan);

function scan(
  shape: Polygon,
  left: number,
  top: number,
  across: number,
  down: number,
  height: number,
): Spans {
  const rowOf = (y: number): number => Math.min(height, Math.max(0, Math.round((y - top) / down)));
  const first = rowOf(shape.outline.reduce((least, { y }) => Math.min(least, y), Infinity));
  const rows: number[][] = [];
  const cross = (ring: Ring): void => {
    let from = ring.at(-1);
    let fromRow = rowOf(from?.y ?? 0);
    for (const to of ring) {
      const toRow = rowOf(to.y);
      const end = Math.max(fromRow, toRow);
      for (let row = Math.max(first, Math.min(fromRow, toRow)); from && row < end; row++) {
        const x =
          from.x + ((top + (row + 0.5) * down - from.y) * (to.x - from.x)) / (to.y - from.y);
        while (rows.length <= row - first) rows.push([]);
        rows[row - first]?.push((x - left) / across);
      }
      from = to;
      fromRow = toRow;
    }
  };
  for (const ring of ringsOf(shape)) cross(ring);
  for (const columns of rows) columns.sort((a, b) => a - b);
  return { top: first, rows };
}
