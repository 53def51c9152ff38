import { removeAnnotation } from "../../../board/drafting/annotations.ts";
import { type Change, put } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import type { Thing } from "../../thing.ts";
import { textIndexOf } from "../../things.ts";

/**
 * How to delete a thing that is not just one record: an annotation goes with its members, and a
 * part's text is hidden. Undefined for any other thing.
 */
export function draftingRemoval(design: Design, thing: Thing): Change[] | undefined {
  if (thing.table === "annotations") return removeAnnotation(design, thing.id);
  const index = textIndexOf(thing);
  if (index === undefined) return undefined;
  const part = design.parts.get(thing.id);
  const text = part?.texts[index];
  if (!part || !text) return [];
  const texts = part.texts.with(index, { ...text, hidden: true });
  return [put(design, "parts", thing.id, { ...part, texts })];
}
