import { memo } from "../geometry/memo.ts";
import type { Design } from "./design.ts";

/** What was last worked out, for a design that has the same `setup` and is about as large. */
export interface Earlier<Value> {
  readonly design: Design;
  readonly value: Value;
}

/**
 * Like `memo`, for what is quicker to revise than to work out afresh. The result must be the same
 * with or without `earlier`, and must not refer to it: then only the latest design is kept alive.
 */
export function derived<Value>(
  derive: (design: Design, earlier: Earlier<Value> | undefined) => Value,
): (design: Design) => Value {
  const latestFor = memo((_setup: Design["setup"]) => new Map<number, Earlier<Value>>());
  return memo((design: Design): Value => {
    const [latest, size] = [latestFor(design.setup), magnitudeOf(design)];
    const value = derive(design, latest.get(size));
    latest.set(size, { design, value });
    return value;
  });
}

/** So that an extract of a board, such as a block, does not take the place of the whole. */
function magnitudeOf({ parts, tracks, vias }: Design): number {
  return Math.floor(Math.log2(1 + parts.size + tracks.size + vias.size) / 3);
}
