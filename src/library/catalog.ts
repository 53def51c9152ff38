import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { shippedPath, userPath } from "../files/installation.ts";
import { causeOf, problemAt } from "../files/problem.ts";
import { Cache } from "../geometry/memo.ts";
import {
  type FamilyEntry,
  familySchema,
  fileSchema,
  type PartEntry,
  partSchema,
} from "./file/schema.ts";
import { Source } from "./file/source.ts";

const MAX_LIKENESSES = 8;

export interface ListedPart {
  readonly name: string;
  readonly source: Source;
  /** Those of its file. */
  readonly defaults: PartEntry;
}

/** All library files as one. Parts are by their names in capitals, the user's own first. */
export interface Catalog {
  readonly parts: ReadonlyMap<string, ListedPart>;
  /** Also those that the user has replaced. */
  readonly shippedParts: ReadonlyMap<string, ListedPart>;
  readonly symbols: ReadonlyMap<string, Source>;
  readonly families: ReadonlyMap<string, FamilyEntry>;
}

type Shelf = Omit<Catalog, "shippedParts">;

const shippedShelf = new Cache<Shelf>();
const current = new Cache<Catalog>();

/** Reads the files when first asked, and again whenever one of the user's has changed. */
export function catalog(): Catalog {
  const files = filesIn(userPath("libraries"));
  return current.get([files.map(stamp).join("\n")], () => {
    const own = readShelf(files);
    const shipped = shippedShelf.get([], () => readShelf(filesIn(shippedPath("libraries"))));
    return {
      parts: preferring(own.parts, shipped.parts),
      shippedParts: shipped.parts,
      symbols: preferring(own.symbols, shipped.symbols),
      families: preferring(own.families, shipped.families),
    };
  });
}

/** A part's settings, with those that it takes from its file and from the part that it is like. */
export function entryOf(library: Catalog, part: ListedPart, depth = 0): PartEntry {
  const own = part.source.checked(partSchema);
  if (own.like === undefined) return { ...part.defaults, ...own };
  const model = modelOf(library, part, own.like.toUpperCase());
  if (!model) throw part.source.problem(`no part is called "${own.like}"`, ["like"]);
  if (depth >= MAX_LIKENESSES) {
    throw part.source.problem(`it leads in a circle, or past ${MAX_LIKENESSES} parts`, ["like"]);
  }
  const inherited = entryOf(library, model, depth + 1);
  const replacesIt = model.name.toUpperCase() === part.name.toUpperCase();
  const aliases = replacesIt ? inherited.aliases : undefined;
  return { ...part.defaults, ...inherited, aliases, ...own };
}

/** Replacing one shipped part must not change the pins of those that are like it. */
function modelOf(library: Catalog, part: ListedPart, name: string): ListedPart | undefined {
  const ownName = part.name.toUpperCase();
  const amongShipped = name === ownName || library.shippedParts.get(ownName) === part;
  return (amongShipped ? library.shippedParts : library.parts).get(name);
}

function preferring<Value>(
  first: ReadonlyMap<string, Value>,
  second: ReadonlyMap<string, Value>,
): Map<string, Value> {
  return new Map([...first, ...[...second].filter(([key]) => !first.has(key))]);
}

function readShelf(files: readonly string[]): Shelf {
  const parts = new Map<string, ListedPart>();
  const symbols = new Map<string, Source>();
  const families = new Map<string, FamilyEntry>();
  for (const file of files) {
    const root = Source.read(file);
    const { defaults, part, symbol, family } = root.checked(fileSchema);
    for (const [name, value] of Object.entries(part)) {
      const source = root.inner(["part", name], value);
      if (parts.has(name.toUpperCase())) throw source.problem("another part has that name");
      parts.set(name.toUpperCase(), { name, source, defaults });
    }
    for (const [name, value] of Object.entries(symbol)) {
      keepFirst(symbols, name, root.inner(["symbol", name], value));
    }
    for (const [name, value] of Object.entries(family)) {
      keepFirst(families, name, root.inner(["family", name], value).checked(familySchema));
    }
  }
  return { parts, symbols, families };
}

export function keepFirst<Value>(map: Map<string, Value>, key: string, value: Value): void {
  if (!map.has(key)) map.set(key, value);
}

function filesIn(folder: string): string[] {
  try {
    const names = existsSync(folder) ? readdirSync(folder).sort() : [];
    return names.filter((name) => /^[^.].*\.toml$/i.test(name)).map((name) => join(folder, name));
  } catch (error) {
    throw problemAt(folder, undefined, `cannot read: ${causeOf(error)}`);
  }
}

function stamp(file: string): string {
  const status = existsSync(file) ? statSync(file) : undefined;
  return `${file} ${status?.mtimeMs} ${status?.size}`;
}
