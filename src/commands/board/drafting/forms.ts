import { putAnnotation } from "../../../board/drafting/annotations.ts";
import { type LonePad, lonePadIn, putLonePad } from "../../../board/drafting/lone-pads.ts";
import { partText, putPartText } from "../../../board/drafting/part-texts.ts";
import type { Annotation } from "../../../design/annotations.ts";
import { type Change, put } from "../../../design/change.ts";
import type { Layer } from "../../../design/layers.ts";
import { valueKey } from "../../../design/stacks.ts";
import { gatesByPart } from "../../../schematic/placed-gate.ts";
import * as arg from "../../arguments.ts";
import { type Condition, command } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import { unlocked } from "../../groups/editing.ts";
import { type FormFinder, Pointed } from "../../groups/pointed.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import type { Thing } from "../../thing.ts";
import { textIndexOf } from "../../things.ts";
import type { Settings } from "../copper/setting.ts";
import { dimensionSettings } from "./dimension-settings.ts";
import { graphicSettings } from "./figure-settings.ts";
import { asHole, holeStamp, testPointStamp } from "./holes.ts";
import { markerStamp, targetStamp } from "./marks.ts";
import { reveal, type Subject, subject, subjectInHand } from "./subject.ts";
import { partTextSettings, reworded, textSettings, typedWords } from "./texts.ts";

function stored<Value extends object>(
  session: Session,
  thing: Thing,
  settings: Settings<Value>,
  value: Value & { readonly layer?: Layer },
  changes: (value: Value) => Change[],
): Subject {
  const title = nameOf(session.design, thing);
  const store = (after: Value & { readonly layer?: Layer }): void => {
    if (valueKey(after) === valueKey(value)) return;
    session.commit(`edit ${title}`, changes(after));
    if (after.layer) reveal(session, after.layer);
    session.goTo({ at: session.view.pointer, thing });
    session.say(`Changed ${title}.`);
  };
  return subject(session, { title, settings, value, store });
}

function annotationSubject(session: Session, thing: Thing, annotation: Annotation): Subject {
  const changes = (after: Annotation): Change[] => putAnnotation(session.design, thing.id, after);
  switch (annotation.kind) {
    case "dimension":
      return stored(session, thing, dimensionSettings(annotation), annotation, changes);
    case "target":
      return stored(session, thing, targetStamp.settings, annotation, changes);
    case "marker":
      return stored(session, thing, markerStamp.settings, annotation, changes);
  }
}

function partSubject(session: Session, thing: Thing): Subject | undefined {
  const { design } = session;
  const { id } = thing;
  const index = textIndexOf(thing);
  if (index !== undefined) {
    const text = partText(design, id, index);
    return (
      text &&
      stored(session, thing, partTextSettings, text, (after) =>
        putPartText(design, id, index, after),
      )
    );
  }
  const [part, lone] = [design.parts.get(id), lonePadIn(design, id)];
  if (!part || !lone || gatesByPart(design).has(id)) return undefined;
  const changes = (after: LonePad): Change[] => putLonePad(design, id, part, after);
  return lone.role === "hole"
    ? stored(session, thing, holeStamp.settings, asHole(lone), changes)
    : stored(session, thing, testPointStamp.settings, lone, changes);
}

export function subjectOf(session: Session, thing: Thing): Subject | undefined {
  const { design } = session;
  const { table, id } = thing;
  if (table === "parts") return partSubject(session, thing);
  const annotation = table === "annotations" && design.annotations.get(id);
  if (annotation) return annotationSubject(session, thing, annotation);
  const text = table === "texts" && design.texts.get(id);
  if (text)
    return stored(session, thing, textSettings, text, (after) => [put(design, table, id, after)]);
  const graphic = table === "graphics" && design.graphics.get(id);
  if (!graphic) return undefined;
  return stored(session, thing, graphicSettings(graphic), graphic, (after) => [
    put(design, table, id, after),
  ]);
}

function thingHere(session: Session): Thing | undefined {
  return session.tool ? undefined : session.things.find((thing) => subjectOf(session, thing));
}

function subjectHere(session: Session): Subject | undefined {
  const thing = thingHere(session);
  return thing ? subjectOf(session, thing) : subjectInHand(session);
}

function editable(session: Session): Subject | undefined {
  if (!session.tool) unlocked(session, thingHere(session));
  return subjectHere(session);
}

const noSubject: Condition = (session) =>
  subjectHere(session) ? undefined : "No text, figure, hole, dimension or mark is here or in hand.";

const form = command({
  name: "draft-form",
  help: "Open the form of the text, figure, hole, test point, dimension or mark in hand or under the pointer",
  unless: noSubject,
  run: (session) => editable(session)?.ask(),
});

const set = command({
  name: "draft-set",
  help: "Change one row of that form, as in `draft-set layer B.Mask` or `draft-set end-x 20`",
  unless: noSubject,
  args: {
    name: {
      ...arg.text("Setting"),
      suggest: (session, typed) =>
        matching(
          (subjectHere(session)?.names ?? []).map((text) => ({ text })),
          typed,
        ),
    },
    value: arg.optional(arg.text("Value")),
  },
  async run(session, { name, value }) {
    if (value === undefined) await editable(session)?.ask(name);
    else editable(session)?.set(name, value);
  },
});

const text = new Pointed("texts", "text");

const editText = command({
  name: "edit-text",
  help: "Change the words of the text under the pointer; \\n starts a new line",
  unless: text.missing,
  args: {
    text: arg.text("Text", (session) => {
      const record = text.record(session);
      return record && typedWords(record);
    }),
  },
  run(session, values) {
    const record = text.record(session);
    if (record) text.replace(session, reworded(record, values.text));
  },
});

export const formCommands = [form, set, editText];

export const draftingForm: FormFinder = (thing, session) => subjectOf(session, thing) && form;
