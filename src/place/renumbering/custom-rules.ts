import { matchesName } from "../../board/rules/places.ts";
import { type Change, revise } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import type { WasIs } from "../../live/renumber.ts";

type Renamed = Pick<WasIs, "was" | "is">;

export interface Renames {
  readonly parts: readonly Renamed[];
  readonly nets: readonly Renamed[];
}

/** A quoted word of a condition, after what shows it to be a reference, if anything does. */
const QUOTATION =
  /(reference\s*[=!]=\s*|(?:courtyard|memberOfFootprint)\s*\(\s*)?'((?:\\'|[^'])*)'/gi;

/** Keeps the custom rules with the parts and nets that they name. `design` has the old names. */
export function requoteRules(design: Design, renames: Renames): Change[] {
  const { special } = design.rules;
  const custom = special?.custom?.map((rule) => {
    const condition = rule.condition?.replace(QUOTATION, (all, head = "", word: string) => {
      const heir = heirOf(design, renames, head, word);
      return heir === undefined ? all : `${head}'${heir}'`;
    });
    return condition === rule.condition ? rule : { ...rule, condition };
  });
  const isSame = custom?.every((rule, index) => rule === special?.custom?.[index]) ?? true;
  return isSame ? [] : [revise(design, "rules", { special: { ...special, custom } })];
}

/** The names of the rules that mean other parts or nets afterwards, as those with wildcards may. */
export function misledRules(design: Design, renames: Renames, isRequoted: boolean): string[] {
  const all = [...renames.parts, ...renames.nets];
  const misleads = ([, head = "", word = ""]: RegExpMatchArray): boolean =>
    !(isRequoted && heirOf(design, renames, head, word)) &&
    all.some(({ was, is }) => matchesName(word, was) !== matchesName(word, is));
  return (design.rules.special?.custom ?? [])
    .filter(({ condition = "" }) => [...condition.matchAll(QUOTATION)].some(misleads))
    .map(({ name }) => name);
}

/** None for a word that stands for several parts, or whose new name could not be quoted. */
function heirOf(design: Design, { parts, nets }: Renames, head: string, word: string) {
  const isWord = (name: string): boolean => name.toLowerCase() === word.toLowerCase();
  const namesakes = [...design.parts.values()].filter(({ reference }) => isWord(reference));
  const heir = (head ? parts : nets).find(({ was }) => isWord(was))?.is;
  return namesakes.length > 1 || /['*?\\]/.test(word + heir) ? undefined : heir;
}
