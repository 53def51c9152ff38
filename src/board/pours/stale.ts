import { applyChanges, type Change, put } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { widestClearance } from "../rules.ts";
import { changesWholeBoard, tracesOf } from "./edit-traces.ts";
import { isNear, isSameNet, type PlacedPour, poursInOrder } from "./order.ts";

export type WhichPours = "all" | "stale" | "stale-or-empty";

/** In the order of filling, with the lower pours that must give way to them or may move in. */
export function poursToFill(design: Design, which: WhichPours): Id[] {
  const chosen: PlacedPour[] = [];
  for (const placed of poursInOrder(design)) {
    const follows = (higher: PlacedPour): boolean =>
      !isSameNet(placed.pour, higher.pour) && isNear(placed, higher, widestClearance(design));
    if (isWanted(design, placed, which) || chosen.some(follows)) chosen.push(placed);
  }
  return chosen.map(({ id }) => id);
}

/**
 * The further changes that mark the pours which an edit may affect. `design` is from before the
 * edit, and the result goes after its changes. A pour that the edit itself fills is left alone.
 */
export function markStalePours(
  design: Design,
  changes: readonly Change[],
  edited = applyChanges(design, changes),
): Change[] {
  const isFilled = (id: Id): boolean =>
    changes.some(
      (change) =>
        "table" in change &&
        change.table === "fills" &&
        change.id === id &&
        change.after !== undefined,
    );
  const fresh = poursInOrder(edited).filter(({ id, pour }) => !pour.stale && !isFilled(id));
  if (fresh.length === 0) return [];
  const spared = changesWholeBoard(design, edited) ? [] : unaffected(fresh, design, edited);
  return fresh
    .filter((placed) => !spared.includes(placed))
    .map(({ id, pour }) => put(edited, "pours", id, { ...pour, stale: true }));
}

function unaffected(pours: readonly PlacedPour[], design: Design, edited: Design) {
  const clearance = Math.max(
    widestClearance(design),
    widestClearance(edited),
    edited.rules.edgeClearance,
  );
  let left = pours;
  for (const trace of tracesOf(design, edited)) {
    left = left.filter((placed) => {
      const reach = Math.max(clearance, placed.pour.thermalGap) + placed.pour.minWidth;
      return !isNear(placed, trace, reach + (trace.reach ?? 0));
    });
    if (left.length === 0) break;
  }
  return left;
}

function isWanted(design: Design, { id, pour }: PlacedPour, which: WhichPours): boolean {
  if (which === "all" || pour.stale) return true;
  return which === "stale-or-empty" && (design.fills.get(id)?.pieces.length ?? 0) === 0;
}
