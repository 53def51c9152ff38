import { matchesInAnyCase } from "../files/wildcard.ts";
import type { Choice } from "./host.ts";

/** Choices whose text begins with what was typed, then those that hold it anywhere. */
export function matching(choices: readonly Choice[], typed: string): readonly Choice[] {
  const wanted = typed.trim().toLowerCase();
  const begins = (choice: Choice): boolean => choice.text.toLowerCase().startsWith(wanted);
  const holds = ({ text, detail = "" }: Choice): boolean =>
    `${text} ${detail}`.toLowerCase().includes(wanted) || matchesInAnyCase(wanted, text);
  return [
    ...choices.filter(begins),
    ...choices.filter((choice) => !begins(choice) && holds(choice)),
  ];
}

/** The exact name wins; failing that any letter case will do, and `*` and `?` are wild. */
export function byName<Item>(
  text: string,
  items: readonly Item[],
  nameOf: (item: Item) => string,
): Item | undefined {
  return (
    items.find((item) => nameOf(item) === text) ??
    items.find((item) => matchesInAnyCase(text, nameOf(item)))
  );
}
