import { airlinesOf, totalAirlineLength } from "../board/airlines.ts";
import { withoutWaiting } from "../board/waiting.ts";
import type { Design } from "../design/design.ts";
import { memo } from "../geometry/memo.ts";
import type { Length } from "../geometry/units.ts";

/** All airlines as if nothing were routed or poured. Parts that wait do not count. */
export const bareLength = memo(
  (design: Design): Length => totalAirlineLength(airlinesOf(stripped(design))),
);

function stripped(design: Design): Design {
  return {
    ...withoutWaiting(design),
    // With a setup of its own, it does not become the design that `derived` revises next.
    setup: { ...design.setup },
    tracks: new Map(),
    vias: new Map(),
    pours: new Map(),
    fills: new Map(),
  };
}
