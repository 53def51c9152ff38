import { placedParts } from "../../../board/placed-part.ts";
import { isWaiting, waitingParts } from "../../../board/waiting.ts";
import { compareNames, type Design, type Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { matchesInAnyCase } from "../../../files/wildcard.ts";
import { groupBy } from "../../../geometry/group.ts";
import { roleOf } from "../../../place/lore/roles.ts";
import { strayParts } from "../../../place/unplace.ts";

/** Reads `J1,P*`. Unlike a filter it goes by references alone, so that no value is taken for one. */
export function partsToKeep(design: Design, list: string): Id[] {
  const terms = list.split(",").map((term) => term.trim());
  const found = terms.filter(Boolean).map((term) => ({ term, ids: partsReferred(design, term) }));
  const unknown = found.flatMap(({ term, ids }) => (ids.length === 0 ? `"${term}"` : []));
  if (unknown.length === 0) return found.flatMap(({ ids }) => ids);
  throw new Problem(`No part to keep is called ${unknown.join(" or ")}.`);
}

/** KiCad calls new parts `REF**`, so a term is a wildcard only if no reference is just that. */
function partsReferred({ parts }: Design, term: string): Id[] {
  const having = (suits: (reference: string) => boolean): Id[] =>
    [...parts].flatMap(([id, { reference }]) => (suits(reference) ? id : []));
  const named = having((reference) => reference.toLowerCase() === term.toLowerCase());
  return named.length > 0 ? named : having((reference) => matchesInAnyCase(term, reference));
}

/** A part that waits has no place to keep. */
export function withoutKept(design: Design, ids: readonly Id[], kept: readonly Id[]): Id[] {
  const staying = new Set(kept);
  for (const { id } of waitingParts(design)) staying.delete(id);
  return ids.filter((id) => !staying.has(id));
}

/** The connectors, whose places a case dictates, with `J*` for a whole family. */
export function usualKeepList(design: Design): string {
  const strays = new Set(strayParts(design));
  const movable = placedParts(design).filter(({ part }) => !part.locked && !isWaiting(part));
  const connectors = movable.filter(
    ({ id }) => !strays.has(id) && roleOf(design, id) === "connector",
  );
  const others = movable.filter((each) => !connectors.includes(each));
  const references = new Set(connectors.flatMap(({ part }) => part.reference || []));
  const families = groupBy([...references].sort(compareNames), (name) => name.replace(/\d+$/, "*"));
  const isPure = (pattern: string): boolean =>
    !others.some(({ part }) => matchesInAnyCase(pattern, part.reference));
  return [...families]
    .flatMap(([pattern, names]) => (names.length > 2 && isPure(pattern) ? pattern : names))
    .join(",");
}
