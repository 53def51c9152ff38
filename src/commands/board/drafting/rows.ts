import { isBack } from "../../../board/drafting/sides.ts";
import { EDGE, expandLayers, isCopper, type Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import type { Point } from "../../../geometry/point.ts";
import { type Angle, type Length, normalAngle } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import type { Session } from "../../session.ts";
import { type Setting, setting } from "../copper/setting.ts";

/**
 * The active layer, unless that is copper, which is active for the sake of tracks and pads. Then
 * it is the one that was last drawn on, or else the silkscreen of that side.
 */
export function drawingLayer({ view, design }: Session, last?: Layer): Layer {
  if (!isCopper(view.layer)) return view.layer;
  if (last && expandLayers([last], design.setup.copperLayers).length > 0) return last;
  return isBack(view.layer) ? "B.Silkscreen" : "F.Silkscreen";
}

/** As for any drawing, but never the outline. */
export function annotationLayer(session: Session, last?: Layer): Layer {
  return session.view.layer === EDGE ? (last ?? "F.Silkscreen") : drawingLayer(session, last);
}

/** For what is no part of the board's shape. */
export function offOutline(layer: Layer): Layer {
  if (layer === EDGE) throw new Problem(`On ${EDGE} a fab would mill it. Choose another layer.`);
  return layer;
}

function nameOf(label: string): string {
  return label.toLowerCase().replaceAll(" ", "-");
}

/** A row that is named after its label. */
export function row<Subject, Value>(
  label: string,
  argument: (label: string, subject: Subject) => Argument<Value>,
  fields: (value: Value, subject: Subject) => Partial<Subject>,
): Setting<Subject> {
  return setting(nameOf(label), (subject: Subject) => argument(label, subject), fields);
}

export function sizeRow<Subject>(
  label: string,
  get: (subject: Subject) => Length,
  set: (size: Length, subject: Subject) => Partial<Subject>,
): Setting<Subject> {
  return row(label, (text, subject: Subject) => arg.size(text, () => get(subject)), set);
}

/** A length that may be zero, or more than a size may. */
export function lengthRow<Subject>(
  label: string,
  get: (subject: Subject) => Length,
  set: (length: Length, subject: Subject) => Partial<Subject>,
): Setting<Subject> {
  const argument = (text: string, subject: Subject): Argument<Length> => {
    const base = arg.coordinate(text, () => get(subject));
    return {
      ...base,
      parse(typed, session) {
        const length = base.parse(typed, session);
        if (length < 0) throw new Problem(`${text} cannot be negative.`);
        return length;
      },
    };
  };
  return row(label, argument, set);
}

export function wordRow<Subject, const Word extends string>(
  label: string,
  words: readonly Word[],
  get: (subject: Subject) => NoInfer<Word>,
  set: (word: NoInfer<Word>, subject: Subject) => Partial<Subject>,
): Setting<Subject> {
  return row(label, (text, subject: Subject) => arg.oneOf(text, words, () => get(subject)), set);
}

export function switchRow<Subject>(
  label: string,
  get: (subject: Subject) => boolean | undefined,
  set: (isOn: true | undefined) => Partial<Subject>,
): Setting<Subject> {
  return wordRow<Subject, "yes" | "no">(
    label,
    ["yes", "no"],
    (subject) => (get(subject) ? "yes" : "no"),
    (word) => set(word === "yes" || undefined),
  );
}

/** The two rows of a point, such as "Start X" and "Start Y". */
export function pointRows<Subject>(
  label: string,
  get: (subject: Subject) => Point,
  set: (point: Point, subject: Subject) => Partial<Subject>,
): Setting<Subject>[] {
  return (["x", "y"] as const).map((axis) =>
    row(
      `${label} ${axis.toUpperCase()}`.trim(),
      (text, subject: Subject) => arg.position(text, axis, () => get(subject)[axis]),
      (value, subject) => set({ ...get(subject), [axis]: value }, subject),
    ),
  );
}

export interface Posed {
  readonly at: Point;
  readonly angle: Angle;
}

export function poseRows<Subject extends Posed>(): Setting<Subject>[] {
  return [
    row(
      "Angle",
      (label, subject: Subject) => arg.number(label, () => subject.angle),
      (angle, subject) => ({ ...subject, angle: normalAngle(angle) }),
    ),
    ...pointRows<Subject>(
      "",
      ({ at }) => at,
      (at, subject) => ({ ...subject, at }),
    ),
  ];
}

export function layerRow<Subject extends { readonly layer: Layer }>(
  onLayer: (subject: Subject, layer: Layer) => Subject = (subject, layer) => ({
    ...subject,
    layer,
  }),
): Setting<Subject> {
  return row(
    "Layer",
    (label, subject: Subject) => arg.layer(label, "any", () => subject.layer),
    (layer, subject) => onLayer(subject, layer),
  );
}

export function penRow<Subject extends { readonly width: Length }>(): Setting<Subject> {
  return sizeRow<Subject>(
    "Pen",
    ({ width }) => width,
    (width, subject) => ({ ...subject, width }),
  );
}

/** The same row, with a hint after its label. */
export function noted<Subject>(note: string, base: Setting<Subject>): Setting<Subject> {
  return {
    ...base,
    argument(subject) {
      const argument = base.argument(subject);
      return { ...argument, label: `${argument.label} (${note})` };
    },
  };
}
