import { type Design, type Id, sortedByName } from "../../../design/design.ts";
import type { Part } from "../../../design/parts.ts";
import { Problem } from "../../../files/problem.ts";
import { matchesWildcard } from "../../../files/wildcard.ts";
import type { Argument } from "../../command.ts";
import { matching } from "../../matching.ts";

export interface Listed {
  readonly id: Id;
  readonly part: Part;
}

/** The parts that have a place on or beside the board, by reference. */
export function boardParts(design: Design): Listed[] {
  const all = [...design.parts].flatMap(([id, part]) => (part.placement ? { id, part } : []));
  return sortedByName(all, ({ part }) => part.reference);
}

export function footprintName({ footprints }: Design, { footprint = "" }: Part): string {
  return footprints.get(footprint)?.name ?? "";
}

function attributesOf(design: Design, part: Part): [name: string, value: string][] {
  return [
    ["reference", part.reference],
    ["value", part.value],
    ["footprint", footprintName(design, part)],
    ["side", part.placement?.waiting ? "waiting" : (part.placement?.side ?? "")],
    ...Object.entries(part.fields ?? {}),
  ];
}

/** `R*,C1` goes by reference, or else by any attribute. `value=10k` names the attribute. */
export function partsMatching(design: Design, filter: string): Listed[] {
  const all = boardParts(design);
  const found = new Set<Listed>();
  for (const term of filter.toLowerCase().split(",")) {
    const [, name, pattern = ""] = /^\s*(?:([^=]*?)\s*=\s*)?(.*?)\s*$/s.exec(term) ?? [];
    const having = (wanted: string | undefined): Listed[] =>
      all.filter(({ part }) =>
        attributesOf(design, part).some(
          ([key, value]) =>
            (wanted ?? key.toLowerCase()) === key.toLowerCase() &&
            matchesWildcard(pattern, value.toLowerCase()),
        ),
      );
    const direct = having(name ?? "reference");
    for (const each of direct.length > 0 ? direct : having(name)) found.add(each);
  }
  return all.filter((each) => found.has(each));
}

export function partsArgument(label: string, initial = ""): Argument<Id[]> {
  return {
    label,
    initial: () => initial,
    suggest: ({ design }, typed) =>
      /[*?=,]/.test(typed)
        ? []
        : matching(
            boardParts(design).map(({ part }) => ({ text: part.reference, detail: part.value })),
            typed,
          ),
    parse(typed, { design }) {
      const ids = typed.trim() === "" ? [] : partsMatching(design, typed).map(({ id }) => id);
      if (ids.length > 0) return ids;
      throw new Problem(`No part on the board matches "${typed}". Try R*, C1,C2 or value=10k.`);
    },
  };
}
