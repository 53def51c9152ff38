import type { Change } from "../../design/change.ts";
import type { Design, Ref } from "../../design/design.ts";
import { growBox } from "../../geometry/box.ts";
import { type Copper, copperIndex, copperOf } from "../copper.ts";
import { widestClearance } from "../rules.ts";
import { CopperDraft, isRouting } from "../track-edits/draft.ts";
import { pruneStubs } from "../track-edits/stubs.ts";
import { violationsBetween } from "../violations.ts";
import { RefSet } from "./records.ts";

function solidCopperOf(design: Design, refs: readonly Ref[]): Copper[] {
  const owners = new RefSet(refs);
  return copperOf(design).filter(({ kind, owner }) => kind !== "fill" && owners.has(owner));
}

/** The tracks and vias that are joined to the copper of those records. */
export function routingOn(design: Design, refs: readonly Ref[]): Ref[] {
  const draft = new CopperDraft(design);
  const joined = solidCopperOf(design, refs).flatMap((item) => draft.contacts(item));
  return [...new RefSet(joined.filter(isRouting).map(({ owner }) => owner))];
}

/** The other tracks and vias that those records touch or come too near. */
export function routingInTheWay(design: Design, refs: readonly Ref[]): Ref[] {
  const [own, reach] = [new RefSet(refs), widestClearance(design)];
  const clash = (one: Copper, other: Copper): boolean =>
    violationsBetween(design, one, other).some(({ severity }) => severity === "error");
  const found = solidCopperOf(design, refs).flatMap((item) =>
    copperIndex(design)
      .search(growBox(item.box, reach))
      .filter((other) => isRouting(other) && !own.has(other.owner) && clash(item, other)),
  );
  return [...new RefSet(found.map(({ owner }) => owner))];
}

/**
 * Takes away `doomed`, and what then leads nowhere, there or among `suspects`, back to the next pad
 * or junction. Locked routing stays, and so does `spared`.
 */
export function liftRouting(
  design: Design,
  doomed: readonly Ref[],
  suspects: readonly Ref[],
  spared = new RefSet(),
): Change[] {
  const draft = new CopperDraft(design);
  const free = doomed.filter((ref) => draft.isFree(ref) && !spared.has(ref));
  const starts = [...suspects, ...routingOn(design, free)];
  for (const ref of free) draft.remove(ref);
  pruneStubs(draft, starts, { isSpared: (ref) => spared.has(ref) });
  return draft.changes;
}
