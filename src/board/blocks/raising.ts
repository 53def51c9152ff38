import { type Change, put } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { isNear, isSameNet, type PlacedPour, poursInOrder } from "../pours/order.ts";

/**
 * Raises the pours of a copy above the larger ones of other nets that they lie in, which would
 * otherwise take all their copper. They keep their order among themselves.
 */
export function raisePours(board: Design, copy: Design): Change[] {
  let lift = 0;
  for (const own of poursInOrder(copy)) {
    for (const other of poursInOrder(board)) {
      const needed = other.pour.priority + 1 - own.pour.priority;
      if (needed > lift && smothers(other, own)) lift = needed;
    }
  }
  if (lift === 0) return [];
  return [...copy.pours].map(([id, pour]) =>
    put(copy, "pours", id, { ...pour, priority: pour.priority + lift }),
  );
}

/** A pour of the whole board also spreads over an outline that the copy brings along. */
function smothers(other: PlacedPour, own: PlacedPour): boolean {
  if (isSameNet(other.pour, own.pour)) return false;
  if (other.pour.wholeBoard) return other.layers.some((layer) => own.layers.includes(layer));
  return sizeOf(other) > sizeOf(own) && isNear(own, other, 0);
}

function sizeOf({ box }: PlacedPour): number {
  return (box.maxX - box.minX) * (box.maxY - box.minY);
}
