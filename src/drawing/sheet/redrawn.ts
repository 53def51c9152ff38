import type { Id } from "../../design/design.ts";
import type { ShownText } from "../../schematic/shown.ts";
import type { ItemFigures } from "./figure.ts";

interface Kept {
  readonly words: readonly string[];
  readonly figures: ItemFigures;
}

const kept = new WeakMap<object, Kept>();

/**
 * Draws an item again only when its record or its words have changed. Words may derive from
 * anything in the design, so they are compared instead of all that they could come from.
 */
export function redrawn(
  record: object,
  id: Id | undefined,
  texts: readonly { readonly text: string }[],
  draw: () => ItemFigures,
): ItemFigures {
  const before = kept.get(record);
  const isSame =
    before !== undefined &&
    before.figures.id === id &&
    before.words.length === texts.length &&
    texts.every(({ text }, index) => text === before.words[index]);
  if (isSame) return before.figures;
  const figures = draw();
  kept.set(record, { words: texts.map(({ text }) => text), figures });
  return figures;
}

export function isVisible({ hidden, text }: ShownText): boolean {
  return !hidden && text !== "" && text !== "~";
}
