import type { Design } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { memo } from "../geometry/memo.ts";
import { type PlacedPart, placedParts } from "./placed-part.ts";

export function isWaiting({ placement, footprint }: Part): boolean {
  return placement?.waiting === true && footprint !== undefined;
}

export function waitingParts(design: Design): PlacedPart[] {
  return placedParts(design).filter(({ part }) => isWaiting(part));
}

/** It has nets, and no pads to put them on. */
export function lacksFootprint({ footprint, padNets, omitFromBoard }: Part): boolean {
  return footprint === undefined && !omitFromBoard && Object.keys(padNets).length > 0;
}

/** The board as it would be made: parts that wait beside it have no place at all. */
export const withoutWaiting = memo((design: Design): Design => {
  if (![...design.parts.values()].some(isWaiting)) return design;
  const parts = Array.from(
    design.parts,
    ([id, part]) => [id, isWaiting(part) ? { ...part, placement: undefined } : part] as const,
  );
  return { ...design, parts: new Map(parts) };
});
