import { copperOf } from "../board/copper.ts";
import type { Design } from "../design/design.ts";
import { copperStack, type Layer } from "../design/layers.ts";
import type { Figure } from "../drawing/figure.ts";
import { printable } from "../files/problem.ts";
import { missingCharacters } from "../geometry/font/text-shapes.ts";

const MAX_CHARACTERS_NAMED = 20;

/** A sentence for each layer that has copper on it but is not one of the board's. */
export function strayCopperNotes(design: Design): string[] {
  const stack = copperStack(design.setup.copperLayers);
  const used = new Set(copperOf(design).flatMap((item) => [...item.shapes.keys()]));
  return [...used]
    .filter((layer) => !stack.includes(layer))
    .map((layer) => `Copper on ${printable(layer)} is left out: the board has no such layer.`);
}

/** A sentence for each layer whose text has characters without a glyph. */
export function textNotes(figures: readonly Figure[]): string[] {
  const missing = new Map<Layer, Set<string>>();
  for (const { layer, text } of figures) {
    for (const character of text ? missingCharacters(text) : []) {
      missing.set(layer, (missing.get(layer) ?? new Set<string>()).add(character));
    }
  }
  return [...missing].map(([layer, characters]) => {
    const named = [...characters].slice(0, MAX_CHARACTERS_NAMED).map(characterName).join(", ");
    const more = characters.size - MAX_CHARACTERS_NAMED;
    const list = more > 0 ? `${named} and ${more} more` : named;
    return `Text on ${layer} has boxes in place of characters that the font lacks: ${list}.`;
  });
}

function characterName(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return /\p{C}/u.test(character) ? `U+${code}` : `${character} (U+${code})`;
}
