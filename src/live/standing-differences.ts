import { derived } from "../design/derived.ts";
import type { Id } from "../design/design.ts";
import { differingIds } from "../design/difference.ts";
import type { Finding } from "../design/finding.ts";
import type { Part } from "../design/parts.ts";
import { differences } from "./differences.ts";

const READ = ["sheets", "items", "partTypes", "footprints", "about"] as const;

/** As `differences`, without comparing the sides again after an edit of the layout alone. */
export const standingDifferences = derived<readonly Finding[]>((design, earlier) => {
  if (!earlier || READ.some((name) => earlier.design[name] !== design[name])) {
    return differences(design);
  }
  const changesNothing = (id: Id): boolean =>
    isOnlyMoved(earlier.design.parts.get(id), design.parts.get(id)) &&
    !earlier.value.some(({ refs }) => refs.some((ref) => ref.id === id));
  const isSame = differingIds(earlier.design.parts, design.parts).every(changesNothing);
  return isSame ? earlier.value : differences(design);
});

function isOnlyMoved(before: Part | undefined, after: Part | undefined): boolean {
  if (!before?.placement || !after?.placement) return false;
  const fields = Object.keys({ ...before, ...after }) as (keyof Part)[];
  return fields.every((field) => field === "placement" || before[field] === after[field]);
}
