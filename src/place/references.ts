import { FreePlaces, type Obstacle } from "../board/drafting/free-place.ts";
import { roleOf, withPartText } from "../board/drafting/part-texts.ts";
import { FACES } from "../board/mask.ts";
import { outlineOf } from "../board/outline.ts";
import { type PlacedPart, placedParts } from "../board/placed-part.ts";
import { shownText } from "../board/shown-text.ts";
import { withoutWaiting } from "../board/waiting.ts";
import type { Text } from "../design/artwork.ts";
import { type Change, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import { groupBy } from "../geometry/group.ts";
import { namesOf } from "./lifting.ts";
import { Caption } from "./references/caption.ts";
import { type Seated, Seating } from "./references/seating.ts";
import { unsqueezed } from "./references/squeezing.ts";

export interface Tidied {
  readonly changes: Change[];
  /** The parts with a text that is far off, under another part or on a line. */
  readonly crowded: Id[];
  /** The parts with a text that had to be hidden. The user must be told of them. */
  readonly hidden: Id[];
}

/** Makes the silk texts of parts that were moved readable, and those of others that they cover. */
export function tidyReferences(design: Design, ids: Iterable<Id>): Tidied {
  const moved = new Set(ids);
  const seated = FACES.flatMap(({ silk }) => seatOn(withoutWaiting(design), silk, moved));
  const byPart = [...groupBy(seated, ([caption]) => caption.part.id)];
  const partsWith = (holds: (each: Seated) => boolean | undefined): Id[] =>
    byPart.flatMap(([id, own]) => (own.some(([, each]) => holds(each)) ? id : []));
  return {
    changes: byPart.flatMap(([id, own]) => changeOf(design, id, own)),
    crowded: partsWith(({ isCrowded, text }) => isCrowded && !text.hidden),
    hidden: partsWith(({ text }) => text.hidden),
  };
}

/** What the user should hear of the texts that found no good place. */
export function notesOnReferences({ parts }: Design, { crowded, hidden }: Tidied): string[] {
  const note = (words: string, ids: readonly Id[]): string[] =>
    ids.length > 0 ? [`${words} ${namesOf(ids.flatMap((id) => parts.get(id) ?? []))}`] : [];
  return [
    ...note("No good place for the reference of", crowded),
    ...note("Hidden, as there is no place off the pads: the reference of", hidden),
  ];
}

function seatOn(design: Design, layer: Layer, moved: ReadonlySet<Id>): [Caption, Seated][] {
  const isFree = (text: Text, { part }: PlacedPart): boolean =>
    text.layer === layer &&
    !(text.hidden || text.locked || part.locked) &&
    shownText(text, design.about, part).text.trim() !== "";
  const free = placedParts(design).flatMap((part) =>
    part.texts
      .map((text) => (moved.has(part.id) ? unsqueezed(text) : text))
      .flatMap((text, index) => (isFree(text, part) ? { part, index, text } : [])),
  );
  if (free.length === 0) return [];
  const places = new FreePlaces(design, layer);
  const captions = free
    .filter(({ part, index, text }) => mustMove(places, part, index, text, moved))
    .map(({ part, index, text }) => new Caption(places, part, index, unsqueezed(text)));
  for (const { part, index } of captions) places.vacate(part.id, index);
  const seating = new Seating(places, outlineOf(design));
  const references = captions.filter(({ text }) => roleOf(text) === "reference");
  const others = captions.filter(({ text }) => roleOf(text) !== "reference");
  return [references, others].flatMap((some) => [...seating.seatAll(some)]);
}

/** A plain text, such as `+` or the name of a pin, says something by its place. Only a pad moves it. */
function mustMove(
  places: FreePlaces,
  part: PlacedPart,
  index: number,
  text: Text,
  moved: ReadonlySet<Id>,
): boolean {
  const isMark = !text.text.includes("${");
  const hasMoved = moved.has(part.id);
  if (hasMoved && (!isMark || part.texts[index]?.squeezed)) return true;
  const covers = ({ kind, part: other }: Obstacle): boolean => {
    if (other === undefined || other === part.id || !(hasMoved || moved.has(other))) return false;
    return kind === "pad" || (!isMark && (kind === "body" || kind === "line"));
  };
  return places.met(places.boxOf(part, text), part.id, index).some(covers);
}

function changeOf(design: Design, id: Id, seated: readonly [Caption, Seated][]): Change[] {
  const part = design.parts.get(id);
  if (!part) return [];
  const texts = [...part.texts];
  for (const [{ index }, { text }] of seated) {
    texts.splice(index, 1, withPartText(design, id, index, text)?.texts[index] ?? text);
  }
  const isSame = JSON.stringify(texts) === JSON.stringify(part.texts);
  return isSame ? [] : [put(design, "parts", id, { ...part, texts })];
}
