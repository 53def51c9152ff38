import type { Anchor } from "../../board/airlines.ts";
import { padsByNet } from "../../board/nets.ts";
import { type PlacedPart, placedPart } from "../../board/placed-part.ts";
import type { Design, Id } from "../../design/design.ts";
import { memo } from "../../geometry/memo.ts";
import { add, distance, ORIGIN, type Point, scale, subtract } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { placedAirlines } from "./placed-airlines.ts";

/** Supplies have more pads than this on all but the smallest boards, and buses fewer. */
export const USUAL_FORCE_PADS = 12;

/** How a part's airlines pull at it. */
export interface Force {
  readonly placed: PlacedPart;
  /** The centroid of its pads. */
  readonly at: Point;
  /** The sum of its airlines, each taken from its own pad to the other end. */
  readonly pull: Point;
  readonly strength: Length;
  readonly airlines: number;
}

/** Only nets with fewer pads than this pull. */
export function forcePadsOf({ preferences }: Design): number {
  return preferences.forcePads ?? USUAL_FORCE_PADS;
}

/** Of each part that an airline pulls at, the strongest first. */
export const forcesOf = memo((design: Design): readonly Force[] =>
  [...pullsByPart(design)]
    .flatMap(([id, pulls]) => {
      const placed = placedPart(design, id);
      return placed ? forceOn(placed, pulls) : [];
    })
    .sort((a, b) => b.strength - a.strength),
);

function pullsByPart(design: Design): Map<Id, Point[]> {
  const [nets, limit] = [padsByNet(design), forcePadsOf(design)];
  const pulls = new Map<Id, Point[]>();
  const pull = (own: Anchor, other: Anchor): void => {
    const id = own.item.pad?.partId;
    if (id === undefined || id === other.item.pad?.partId) return;
    const known = pulls.get(id) ?? [];
    known.push(subtract(other.at, own.at));
    pulls.set(id, known);
  };
  for (const { net, from, to } of placedAirlines(design)) {
    if ((nets.get(net)?.length ?? 0) >= limit) continue;
    pull(from, to);
    pull(to, from);
  }
  return pulls;
}

function forceOn(placed: PlacedPart, pulls: readonly Point[]): Force {
  const pull = pulls.reduce(add);
  const at = centroidOf(placed);
  return { placed, at, pull, strength: distance(ORIGIN, pull), airlines: pulls.length };
}

const centroidOf = memo(
  ({ pads }: PlacedPart): Point =>
    scale(pads.map((pad) => pad.center).reduce(add), 1 / pads.length),
);
