import type { Text } from "../design/artwork.ts";
import type { Part } from "../design/parts.ts";
import type { About } from "../design/settings.ts";
import { memoWith } from "../geometry/memo.ts";

/** A field may name another; this ends any circle of them. */
const MAX_DEPTH = 4;

/** The text with each `${NAME}` filled in. Names that mean nothing stay as they are. */
export const shownText = memoWith((text: Text, about: About, part: Part | undefined): Text => {
  if (!text.text.includes("${")) return text;
  const values = new Map(Object.entries({ ...about.variables, ...part?.fields }));
  values.set("LAYER", text.layer);
  if (part) values.set("REFERENCE", part.reference).set("VALUE", part.value);
  return { ...text, text: fillIn(text.text, values, MAX_DEPTH) };
});

function fillIn(text: string, values: ReadonlyMap<string, string>, depth: number): string {
  return text.replace(/\$\{([^}]+)\}/g, (whole, name: string) => {
    const value = values.get(name);
    return value === undefined || depth === 0 ? whole : fillIn(value, values, depth - 1);
  });
}
