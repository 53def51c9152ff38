import { partText, putPartText, roleOf } from "../../../board/drafting/part-texts.ts";
import { type PlacedPart, placedPart, placedParts } from "../../../board/placed-part.ts";
import { shownText } from "../../../board/shown-text.ts";
import { Problem } from "../../../files/problem.ts";
import { boxCenter } from "../../../geometry/box.ts";
import { distance } from "../../../geometry/point.ts";
import { anyOf, busy, type Condition, command } from "../../command.ts";
import { unlocked } from "../../groups/editing.ts";
import type { Choice } from "../../host.ts";
import type { Session } from "../../session.ts";
import { partTextThing, textIndexOf } from "../../things.ts";
import { subjectOf } from "./forms.ts";
import { type PartText, PartTextTool, textsOf, titleOf } from "./part-text-tool.ts";
import { reveal } from "./subject.ts";

function partHere({ design, things }: Session): PlacedPart | undefined {
  const thing = things.find(({ table }) => table === "parts");
  return thing && placedPart(design, thing.id);
}

function referenceOf(part: PlacedPart): PartText | undefined {
  return textsOf(part).find(({ text }) => roleOf(text) === "reference");
}

/** The part's text that is pointed at, or else the reference of the part that is. */
export function textHere(session: Session): PartText | undefined {
  const [thing, part] = [session.things.find(({ table }) => table === "parts"), partHere(session)];
  if (!thing || !part) return undefined;
  return textsOf(part)[textIndexOf(thing) ?? -1] ?? referenceOf(part) ?? textsOf(part)[0];
}

export const noTextHere: Condition = anyOf(busy, (session) =>
  textHere(session) ? undefined : "There is no part with a text under the pointer.",
);

function editableText(session: Session): PartText {
  const own = textHere(session);
  if (!own) throw new Problem("There is no part with a text under the pointer.");
  unlocked(session, { table: "parts", id: own.part.id });
  return own;
}

function nearestReference({ design, view }: Session): PartText | undefined {
  const away = ({ part }: PartText): number => distance(boxCenter(part.box), view.pointer);
  return placedParts(design)
    .filter(({ part }) => !part.locked && !part.placement?.waiting)
    .flatMap((part) => referenceOf(part) ?? [])
    .filter(({ text }) => !text.hidden && view.shown.has(text.layer))
    .sort((a, b) => away(a) - away(b))[0];
}

const tidy = command({
  name: "tidy-texts",
  help: "Take in hand the text or reference of the part under the pointer, and then its neighbours' in turn",
  unless: busy,
  popUp: { label: "Move its text", on: ["part", "text"], unless: noTextHere },
  run(session) {
    const own = textHere(session) ? editableText(session) : nearestReference(session);
    if (!own) throw new Problem("No part shows its reference.");
    session.tool = new PartTextTool(session, own);
  },
});

function inHand(name: string, help: string, act: (tool: PartTextTool) => void) {
  return command({
    name,
    help,
    unless: ({ tool }) => (tool instanceof PartTextTool ? undefined : "No part's text is in hand."),
    run({ tool }) {
      if (tool instanceof PartTextTool) act(tool);
    },
  });
}

function toggle(session: Session, own: PartText): void {
  const { part, index, text } = own;
  const changes = putPartText(session.design, part.id, index, {
    ...text,
    hidden: !text.hidden || undefined,
  });
  session.commit(`${text.hidden ? "show" : "hide"} ${titleOf(own)}`, changes);
  if (text.hidden) reveal(session, text.layer);
  session.say(`The ${titleOf(own)} is ${text.hidden ? "shown" : "hidden"}.`);
}

const toggleText = command({
  name: "toggle-part-text",
  help: "Hide the part's text under the pointer, or hide or show the reference of the part there",
  unless: noTextHere,
  run: (session) => toggle(session, editableText(session)),
});

const list = command({
  name: "part-texts",
  help: "List the texts of the part under the pointer: Space shows or hides one, and Enter opens its form",
  unless: noTextHere,
  popUp: { label: "Its texts", on: ["part", "text"] },
  async run(session) {
    const { part, index: selected } = editableText(session);
    const current = (index: number): PartText | undefined => {
      const text = partText(session.design, part.id, index);
      return text && { part, index, text };
    };
    const row = (index: number): Choice => {
      const text = current(index)?.text;
      if (!text) return { text: "" };
      const [words] = shownText(text, session.design.about, part.part).text.split("\n");
      return {
        text: `[${text.hidden ? " " : "x"}] ${words}`,
        detail: `${roleOf(text)}, ${text.layer}`,
      };
    };
    const chosen = await session.host.choose({
      title: `Texts of ${part.part.reference}`,
      choices: part.texts.map((_, index) => row(index)),
      selected,
      onToggle(index) {
        const own = current(index);
        if (own) toggle(session, own);
        return row(index);
      },
    });
    if (chosen !== undefined) await subjectOf(session, partTextThing(part.id, chosen))?.ask();
  },
});

export const partTextCommands = [
  tidy,
  inHand("tidy-next", "Leave the part's text in hand as it was, and take the next", (tool) =>
    tool.next(),
  ),
  inHand("tidy-hide", "Hide the part's text in hand, and take the next", (tool) => tool.hide()),
  inHand("tidy-place", "Carry the part's text in hand to the nearest free place", (tool) =>
    tool.findPlace(),
  ),
  toggleText,
  list,
];
