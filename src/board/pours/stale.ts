import { applyChanges, type Change, put } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { isCopper } from "../../design/layers.ts";
import { annotationOf } from "../drafting/annotations.ts";
import { widestClearance, widestEdgeClearance } from "../rules.ts";
import { changesWholeBoard, tracesOf } from "./edit-traces.ts";
import { leastWidthOn } from "./margins.ts";
import { isNear, isSameNet, type PlacedPour, poursInOrder } from "./order.ts";

export type WhichPours = "all" | "stale" | "stale-or-empty";

/**
 * In the order of filling, with the lower pours that must give way to them or may move in, and the
 * pours of their nets whose islands may change.
 */
export function poursToFill(design: Design, which: WhichPours): Id[] {
  const pours = poursInOrder(design);
  const chosen = new Set(pours.filter((placed) => isWanted(design, placed, which)));
  // A set's loop also visits what is added to it meanwhile.
  for (const cause of chosen) {
    const place = pours.indexOf(cause);
    for (const [index, placed] of pours.entries()) {
      if (chosen.has(placed)) continue;
      const follows = isSameNet(placed.pour, cause.pour)
        ? dropsIslands(placed)
        : index > place && isNear(placed, cause, widestClearance(design));
      if (follows) chosen.add(placed);
    }
  }
  return pours.filter((placed) => chosen.has(placed)).map(({ id }) => id);
}

/**
 * In the order of filling, with the higher pours whose removed islands they must keep out of.
 * Else a refill would flood places that filling all pours leaves bare.
 */
export function withShapingPours(design: Design, wanted: readonly PlacedPour[]): PlacedPour[] {
  const pours = poursInOrder(design);
  const chosen = new Set(wanted);
  for (const lower of chosen) {
    for (const higher of pours.slice(0, pours.indexOf(lower))) {
      if (chosen.has(higher) || !dropsIslands(higher) || isSameNet(higher.pour, lower.pour))
        continue;
      if (isNear(higher, lower, widestClearance(design))) chosen.add(higher);
    }
  }
  return pours.filter((placed) => chosen.has(placed));
}

function dropsIslands({ pour }: PlacedPour): boolean {
  return pour.net !== "" && pour.islands !== "keep";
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
  const fresh = poursInOrder(edited).filter(
    ({ id, pour }) => !pour.stale && (!isFilled(id) || movesLettering(design, changes)),
  );
  if (fresh.length === 0) return [];
  const spared = changesWholeBoard(design, edited) ? [] : unaffected(fresh, design, edited);
  return fresh
    .filter((placed) => !spared.includes(placed))
    .map(({ id, pour }) => put(edited, "pours", id, { ...pour, stale: true }));
}

/**
 * Some lettering on copper stays readable when the whole board is turned or flipped. It then lies
 * elsewhere in a fill that was carried along.
 */
function movesLettering(design: Design, changes: readonly Change[]): boolean {
  return changes.some((change) => {
    if (!("table" in change)) return false;
    if (change.table === "texts")
      return annotationOf(design, change) !== undefined && isCopper(change.before?.layer ?? "");
    if (change.table !== "parts" || change.before?.placement === change.after?.placement)
      return false;
    return change.after?.texts.some(({ upright, layer }) => upright && isCopper(layer));
  });
}

function unaffected(pours: readonly PlacedPour[], design: Design, edited: Design) {
  const clearance = Math.max(
    widestClearance(design),
    widestClearance(edited),
    widestEdgeClearance(edited),
  );
  let left = pours;
  for (const trace of tracesOf(design, edited)) {
    left = left.filter((placed) => {
      if (trace.net === placed.pour.net && dropsIslands(placed)) return false;
      const widths = placed.layers.map((layer) => leastWidthOn(edited, placed.pour, layer));
      const reach = Math.max(clearance, placed.pour.thermalGap) + Math.max(0, ...widths);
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
