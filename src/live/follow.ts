import { markStalePours } from "../board/pours/stale.ts";
import type { Change } from "../design/change.ts";
import type { Design } from "../design/design.ts";

/** What follows from an edit. `design` is from before it, and the result goes after its changes. */
export function follow(design: Design, changes: readonly Change[]): Change[] {
  return markStalePours(design, changes);
}
