import { middleOfPads } from "../../board/blocks/exchanging.ts";
import { type PlacedPart, placedPart } from "../../board/placed-part.ts";
import { isWaiting } from "../../board/waiting.ts";
import { type Design, type Id, sortedByName } from "../../design/design.ts";
import type { Length } from "../../geometry/units.ts";
import { References } from "../../live/references.ts";
import { othersThan, type Renumbering, renaming } from "../../live/renumber.ts";

export const SCANS = ["rows", "columns"] as const;
export const CORNERS = ["top-left", "top-right", "bottom-left", "bottom-right"] as const;

export interface Scan {
  readonly by: (typeof SCANS)[number];
  /** Where it begins, as each side is seen from outside. */
  readonly from: (typeof CORNERS)[number];
  /** Parts within this distance of the first of a row or column belong to it. */
  readonly band: Length;
  readonly first: number;
  /** Without it, the back goes on from the front. */
  readonly firstOnBack?: number;
}

/** The `R` of `R12`, `R?` or `R***`. A reference that ends otherwise is a name, and has none. */
export function stemOf(reference: string): string | undefined {
  let end = reference.length;
  while (/[\d?*]/.test(reference.charAt(end - 1))) end--;
  return end > 0 && end < reference.length ? reference.slice(0, end) : undefined;
}

export function lacksNumber(reference: string): boolean {
  return /[?*]$/.test(reference);
}

/** The front, then the back, and last the parts that wait. Other parts keep their numbers. */
export function renumberByPosition(design: Design, ids: readonly Id[], scan: Scan): Renumbering {
  const parts = ids
    .flatMap((id) => placedPart(design, id) ?? [])
    .filter(({ part }) => stemOf(part.reference) !== undefined);
  const on = (side: string): PlacedPart[] =>
    scanned(
      parts.filter(({ part }) => !isWaiting(part) && part.placement?.side === side),
      scan,
    );
  const waiting = sortedByName(
    parts.filter(({ part }) => isWaiting(part)),
    ({ part }) => part.reference,
  );
  const groups = [
    [on("front"), scan.first],
    [on("back"), scan.firstOnBack ?? scan.first],
    [waiting, scan.first],
  ] as const;
  const taken = othersThan(design, new Set(parts.map(({ id }) => id)));
  const wanted = groups.flatMap(([group, first]) => {
    const references = new References(taken, first);
    return group.map(({ id, part }) => {
      const reference = references.take(stemOf(part.reference) ?? "");
      taken.push({ ...part, reference });
      return [id, reference] as const;
    });
  });
  return renaming(design, wanted);
}

function scanned(parts: readonly PlacedPart[], { by, from, band }: Scan): PlacedPart[] {
  const spots = parts.map((placed) => {
    const middle = middleOfPads(placed);
    const isMirrored = from.endsWith("right") !== (placed.part.placement?.side === "back");
    const x = isMirrored ? -middle.x : middle.x;
    const y = from.startsWith("bottom") ? -middle.y : middle.y;
    return by === "rows" ? { placed, across: y, along: x } : { placed, across: x, along: y };
  });
  let bandStart = -Infinity;
  return spots
    .sort((a, b) => a.across - b.across)
    .map((spot) => {
      if (spot.across - bandStart > band) bandStart = spot.across;
      return { ...spot, bandStart };
    })
    .sort((a, b) => a.bandStart - b.bandStart || a.along - b.along)
    .map(({ placed }) => placed);
}
