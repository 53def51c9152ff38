import { Problem } from "../files/problem.ts";
import { memo } from "../geometry/memo.ts";
import { type Catalog, entryOf, keepFirst, type ListedPart } from "./catalog.ts";
import { type FamilyEntry, type PartEntry, wordsOf } from "./file/schema.ts";

/** One way to ask for a part. */
export interface Naming {
  /** As it is properly spelled. For an alias, that is the part's own name. */
  readonly name: string;
  readonly part: ListedPart;
  readonly family?: FamilyEntry;
  /** For a broken part, what is wrong with it. */
  readonly description: string;
}

/** By what the user may type, in capitals. A part's own name comes before any other's alias. */
export const namingsOf = memo((library: Catalog): ReadonlyMap<string, Naming> => {
  const namings = new Map<string, Naming>();
  for (const part of library.parts.values()) {
    for (const [typed, naming] of namingsOfPart(library, part)) {
      const key = typed.toUpperCase();
      if ((library.parts.get(key) ?? part) === part) keepFirst(namings, key, naming);
    }
  }
  return namings;
});

function namingsOfPart(library: Catalog, part: ListedPart): [string, Naming][] {
  const entry = entryOrFault(library, part);
  const plain: Naming = { name: part.name, part, description: entry.about ?? "" };
  const inFamilies = familiesOf(library, part, entry).flatMap((family) =>
    wordsOf(family.names).map((pattern) => {
      const name = pattern.split("#").join(part.name.slice(family.series.length));
      return { ...plain, name, family };
    }),
  );
  const own = inFamilies.find(({ name }) => name === part.name) ?? plain;
  return [
    ...[part.name, ...wordsOf(entry.aliases)].map((typed): [string, Naming] => [typed, own]),
    ...inFamilies.map((naming): [string, Naming] => [naming.name, naming]),
  ];
}

/** A broken part keeps its names, so that asking for it tells what is wrong. */
function entryOrFault(library: Catalog, part: ListedPart): PartEntry {
  try {
    return entryOf(library, part);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const replaced = library.shippedParts.get(part.name.toUpperCase());
    const names = replaced && replaced !== part ? entryOf(library, replaced) : part.defaults;
    return { ...names, about: error.message };
  }
}

/** A slip here would otherwise only make names go missing. */
export function refuseUnknownFamilies(library: Catalog, part: ListedPart, entry: PartEntry): void {
  const unknown = wordsOf(entry.families).find((name) => !library.families.has(name));
  if (unknown) throw part.source.problem(`no family is called "${unknown}"`, ["families"]);
  const { series } = entry;
  if (series && ![...library.families.values()].some((family) => family.series === series)) {
    throw part.source.problem(`no family is of the series "${series}"`, ["series"]);
  }
}

function familiesOf(library: Catalog, part: ListedPart, entry: PartEntry): FamilyEntry[] {
  const only = wordsOf(entry.families);
  return [...library.families]
    .filter(([name]) => only.length === 0 || only.includes(name))
    .map(([, family]) => family)
    .filter(({ series }) => series === entry.series && part.name.startsWith(series));
}
