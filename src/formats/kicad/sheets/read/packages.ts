import type { Design, Id } from "../../../../design/design.ts";
import { groupBy } from "../../../../geometry/group.ts";
import { placeName } from "../../../../schematic/zones.ts";
import type { Notes } from "../../notes.ts";
import { statedLink } from "../links.ts";
import type { Occurrence } from "./occurrences.ts";

/** The symbols that make one part, lowest unit first. */
export type Package = [Occurrence, ...Occurrence[]];

export function placeOf({ instance, symbol }: Occurrence): string {
  return placeName(instance, symbol.gate.at);
}

/** Symbols of one reference share a package, unless they are the same unit or lack a number. */
export function packagesOf(occurrences: readonly Occurrence[], notes: Notes): Package[] {
  const packages: Package[] = [];
  const byReference = new Map<string, { first: Occurrence; packages: Package[] }>();
  const repeats = new Map<string, number>();
  for (const each of occurrences) {
    const { reference, slot } = each;
    const named = byReference.get(reference) ?? { first: each, packages: [] };
    if (!reference.endsWith("?")) byReference.set(reference, named);
    const earlier = repeats.get(`${slot} ${reference}`) ?? 0;
    repeats.set(`${slot} ${reference}`, earlier + 1);
    const open = named.packages[earlier];
    if (open) {
      open.push(each);
      continue;
    }
    if (named.first !== each) {
      notes.add(
        `Duplicate reference ${reference} on ${placeOf(each)}: it is also on ${placeOf(named.first)}`,
      );
    }
    const opened: Package = [each];
    named.packages.push(opened);
    packages.push(opened);
  }
  return packages.map((members) => members.sort((a, b) => a.slot - b.slot));
}

/** Finds each package's part on the board: by link and reference, then by either alone. */
export function matchToBoard(packages: readonly Package[], { parts }: Design): Map<Package, Id> {
  const candidates = [...parts].map(([id, part]) => ({ id, part, link: statedLink(part) }));
  const byLink = groupBy(candidates, ({ link }) => link);
  const byReference = groupBy(candidates, ({ part }) => part.reference);
  const linked = (members: Package) =>
    members.flatMap(({ links }) => links.flatMap((link) => byLink.get(link) ?? []));
  const searches = [
    (members: Package) =>
      linked(members).filter(({ part }) => part.reference === members[0].reference),
    linked,
    ([{ reference }]: Package) => (reference.endsWith("?") ? [] : byReference.get(reference)),
  ];
  const matches = new Map<Package, Id>();
  const taken = new Set<Id>();
  for (const search of searches) {
    for (const members of packages.filter((each) => !matches.has(each))) {
      const found = search(members)?.find(({ id }) => !taken.has(id));
      if (!found) continue;
      matches.set(members, found.id);
      taken.add(found.id);
    }
  }
  return matches;
}
