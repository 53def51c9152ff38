import { FreePlaces } from "../../../board/drafting/free-place.ts";
import { putPartText, roleOf, withPartText } from "../../../board/drafting/part-texts.ts";
import { type PlacedPart, placedPart, placedParts } from "../../../board/placed-part.ts";
import type { Text } from "../../../design/artwork.ts";
import { put } from "../../../design/change.ts";
import type { Design, Id } from "../../../design/design.ts";
import type { Part } from "../../../design/parts.ts";
import { valueKey } from "../../../design/stacks.ts";
import { few } from "../../../files/few.ts";
import { add, rotate, round } from "../../../geometry/point.ts";
import { footprintTexts } from "../../../library/footprints/index.ts";
import { Edit } from "../../../live/edit.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, command } from "../../command.ts";
import { count } from "../../describe.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { partsArgument } from "../parts/choosing.ts";
import { textsOf } from "./part-text-tool.ts";
import { noTextHere, textHere } from "./part-texts.ts";
import { reveal } from "./subject.ts";

/** From one line of a part's texts to the next, in heights of a letter. */
const LINE_PITCH = 1.6;

/** Gives parts new texts as one step, leaving out those that are locked. */
function retext(
  session: Session,
  label: string,
  parts: readonly PlacedPart[],
  textsFor: (part: PlacedPart) => readonly Text[],
): string {
  const revised = parts
    .map((placed) => ({ id: placed.id, old: placed.part, texts: textsFor(placed) }))
    .filter(({ old, texts }) => valueKey(texts) !== valueKey(old.texts));
  const free = revised.filter(({ old }) => !old.locked);
  const changes = free.map(({ id, old, texts }) =>
    put(session.design, "parts", id, { ...old, texts }),
  );
  session.commit(label, changes);
  const locked = revised.length - free.length;
  return `Changed ${count(free.length, "part")}.${locked > 0 ? ` Left ${locked} locked.` : ""}`;
}

function placedAmong(design: Design, ids: readonly Id[]): PlacedPart[] {
  return ids.flatMap((id) => placedPart(design, id) ?? []);
}

const ASPECTS = ["everything", "look", "size", "layer", "visibility", "angle", "place"] as const;
type Aspect = (typeof ASPECTS)[number];

/** Both texts are in their parts' own terms, so a layer means the same side of the part. */
function aspectOf(model: Text, aspect: Exclude<Aspect, "angle">): Partial<Text> {
  const { size, thickness, layer, mirrored, hidden, at, angle, upright, horizontal, vertical } =
    model;
  const place = { at, angle, upright, horizontal, vertical };
  const look = { size: { size, thickness }, layer: { layer, mirrored }, visibility: { hidden } };
  if (aspect === "place") return place;
  if (aspect !== "look" && aspect !== "everything") return look[aspect];
  return { ...look.size, ...look.layer, ...look.visibility, ...(aspect === "everything" && place) };
}

const apply = command({
  name: "apply-part-text",
  help: "Set the same text of like parts, or of all, as the one under the pointer; unless told, all take only its look",
  unless: noTextHere,
  args: {
    scope: arg.oneOf("Apply to", ["like", "all"], () => "like"),
    aspect: arg.optional(arg.oneOf("What of it", ASPECTS)),
  },
  run(session, { scope, aspect = scope === "like" ? "everything" : "look" }) {
    const { design } = session;
    const own = textHere(session);
    const model = own?.part.part.texts[own.index];
    if (!own || !model) return;
    const isInScope = ({ footprint }: PlacedPart): boolean =>
      scope === "all" || footprint.name === own.part.footprint.name;
    const textsFor = (placed: PlacedPart): readonly Text[] => {
      const texts = withWords(placed, model.text);
      const index = texts.findIndex(({ text }) => text === model.text);
      const [text, lying] = [texts[index], placed.texts[index]];
      if (!text || (!lying && (model.hidden || aspect === "angle"))) return placed.part.texts;
      if (aspect !== "angle") return texts.with(index, restyled(text, aspectOf(model, aspect)));
      const turned =
        lying && withPartText(design, placed.id, index, { ...lying, angle: own.text.angle });
      return turned?.texts ?? texts;
    };
    const parts = placedParts(design).filter(isInScope);
    session.say(retext(session, `apply ${roleOf(model)} to ${scope}`, parts, textsFor));
  },
});

/** Glyphs that another program set have the old size. */
function restyled(text: Text, fields: Partial<Text>): Text {
  const isResized = fields.size && valueKey(fields.size) !== valueKey(text.size);
  return { ...text, ...fields, ...(isResized && { glyphs: undefined }) };
}

/** The part's texts, with one more beside the last if it has a value for those words but no text. */
function withWords({ part, footprint }: PlacedPart, words: string): readonly Text[] {
  if (part.texts.some(({ text }) => text === words) || !wordsFor(part).includes(words))
    return part.texts;
  const [usual] = footprintTexts({ ...footprint, texts: undefined });
  const neighbour = part.texts.findLast(({ hidden, layer }) => !hidden && layer === usual?.layer);
  const model = neighbour ?? usual;
  if (!model) return part.texts;
  const rise = rotate({ x: 0, y: neighbour ? -LINE_PITCH * model.size.y : 0 }, model.angle);
  const { foreign, glyphs, ...setting } = model;
  return [...part.texts, { ...setting, text: words, at: round(add(model.at, rise)) }];
}

/** The texts that can stand for something of a part. */
function wordsFor({ fields = {} }: Part): string[] {
  return ["REFERENCE", "VALUE", ...Object.keys(fields)].map((name) => `\${${name}}`);
}

function rolesIn(design: Design): string[] {
  const parts = [...design.parts.values()];
  const words = parts.flatMap((part) => [...wordsFor(part), ...part.texts.map(({ text }) => text)]);
  return [...new Set(words.map((text) => roleOf({ text })))];
}

const roleArgument: Argument<string> = {
  label: "Which text",
  initial: () => "reference",
  suggest: ({ design }, typed) =>
    matching(
      rolesIn(design).map((text) => ({ text })),
      typed,
    ),
  parse: (typed, session) => arg.oneOf("Which text", rolesIn(session.design)).parse(typed, session),
};

const manyArguments = { text: roleArgument, parts: partsArgument("Of parts", "*") };

const hide = command({
  name: "hide-part-texts",
  help: "Hide the reference, value or a field of many parts, as in `hide-part-texts value R*`",
  unless: busy,
  args: manyArguments,
  run(session, { text: role, parts }) {
    const textsFor = ({ part }: PlacedPart): Text[] =>
      part.texts.map((text) => (roleOf(text) === role ? { ...text, hidden: true } : text));
    session.say(retext(session, `hide each ${role}`, placedAmong(session.design, parts), textsFor));
  },
});

const show = command({
  name: "show-part-texts",
  help: "Show the reference, value or a field of many parts, adding a text to those that have none",
  unless: busy,
  args: manyArguments,
  run(session, { text: role, parts }) {
    const textsFor = (placed: PlacedPart): Text[] => {
      const words = wordsFor(placed.part).find((text) => roleOf({ text }) === role) ?? "";
      return withWords(placed, words).map((text) =>
        roleOf(text) === role ? { ...text, hidden: undefined } : text,
      );
    };
    session.say(retext(session, `show each ${role}`, placedAmong(session.design, parts), textsFor));
    const shown = placedAmong(session.design, parts).flatMap(({ texts }) => texts);
    for (const text of shown) if (roleOf(text) === role) reveal(session, text.layer);
  },
});

const clear = command({
  name: "clear-part-texts",
  help: "Move those silkscreen texts of many parts that lie on a part, pad, edge or other text to a free place",
  unless: busy,
  args: manyArguments,
  run(session, { text: role, parts }) {
    const { design } = session;
    const edit = new Edit(design);
    const stuck: string[] = [];
    for (const layer of ["F.Silkscreen", "B.Silkscreen"]) {
      const places = new FreePlaces(design, layer);
      const texts = placedAmong(design, parts)
        .filter(({ part }) => !part.locked && !part.placement?.waiting)
        .flatMap(textsOf)
        .filter(({ text }) => roleOf(text) === role && text.layer === layer && !text.hidden);
      for (const { part, index, text } of texts) {
        if (places.isFree(part, index, text)) continue;
        const found = places.take(part, index, text);
        if (found) edit.apply(putPartText(edit.design, part.id, index, found));
        else stuck.push(part.part.reference);
      }
    }
    session.commit(`clear each ${role}`, edit.changes);
    const left = stuck.length > 0 ? ` No room for ${stuck.length}: ${few(stuck)}.` : "";
    session.say(`Moved ${count(edit.changes.length, "text")}.${left}`);
  },
});

export const manyTextCommands = [apply, hide, show, clear];
