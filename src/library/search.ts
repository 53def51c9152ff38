import { compareNames } from "../design/design.ts";
import { printable } from "../files/problem.ts";
import { matchesWildcard } from "../files/wildcard.ts";
import { catalog, type ListedPart } from "./catalog.ts";
import { wordsOf } from "./file/schema.ts";
import { type Naming, namingsOf } from "./names.ts";

export interface Found {
  readonly name: string;
  readonly description: string;
}

type Test = (pattern: string, typed: string, naming: Naming) => boolean;

/** The better kinds of match come first. */
const TESTS: readonly Test[] = [
  (pattern, typed) => typed === pattern,
  (pattern, typed) => matchesWildcard(/[*?]/.test(pattern) ? pattern : `${pattern}*`, typed),
  (pattern, _, { description }) => hasWords(description, pattern, (word, own) => own === word),
  (pattern, typed, { name, part }) => isInside(pattern, typed, name === part.name),
  (pattern, typed, { description }) =>
    hasWords(`${typed} ${description}`, pattern, (word, own) => own.startsWith(word)),
  (pattern, _, { description }) =>
    pattern.length > 3 && description.toUpperCase().replace(/[ -]/g, "").includes(pattern),
];

/** Each part is listed once, under the name that matches best: `74LS*` gives 74LS00, not 7400. */
export function searchParts(pattern: string): Found[] {
  const wanted = pattern.trim().toUpperCase();
  const best = new Map<ListedPart, { rank: number; naming: Naming }>();
  for (const [typed, naming] of namingsOf(catalog())) {
    const rank = TESTS.findIndex((test) => test(wanted, typed, naming));
    const rival = best.get(naming.part)?.rank ?? Infinity;
    if (rank >= 0 && rank < rival) best.set(naming.part, { rank, naming });
  }
  return [...best.values()]
    .sort((a, b) => a.rank - b.rank || compareNames(a.naming.name, b.naming.name))
    .map(({ naming }) => ({ name: naming.name, description: printable(naming.description) }));
}

/** A letter or two of a maker's or family's name would match every chip. */
function isInside(pattern: string, typed: string, isOwnName: boolean): boolean {
  return (isOwnName || /\d/.test(pattern)) && typed.includes(pattern);
}

function hasWords(
  text: string,
  pattern: string,
  same: (word: string, own: string) => boolean,
): boolean {
  const upper = text.toUpperCase();
  const own = [...wordsOf(upper), ...upper.split(/[^\p{L}\p{N}]+/u)];
  return wordsOf(pattern).every((word) => own.some((each) => same(word, each)));
}
