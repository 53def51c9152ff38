import type { Area } from "../../../design/artwork.ts";
import { ALL_COPPER, type Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import type { Field } from "../../host.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";

/** One row of a record's form, which a script can also set by its name. */
export interface Setting<Subject> {
  readonly name: string;
  /** What asks for it, offering the record's own value. */
  argument(subject: Subject): Argument<unknown>;
  /** Throws a Problem when the text will not do. */
  apply(subject: Subject, text: string, session: Session): Subject;
}

export interface Settings<Subject> {
  readonly rows: readonly Setting<Subject>[];
  /** Throws a Problem when the settings do not go together. */
  check(subject: Subject, session: Session): void;
}

export function setting<Subject, Value>(
  name: string,
  argument: (subject: Subject) => Argument<Value>,
  fields: (value: Value, subject: Subject) => Partial<Subject>,
): Setting<Subject> {
  return {
    name,
    argument,
    apply: (subject, text, session) => ({
      ...subject,
      ...fields(argument(subject).parse(text, session), subject),
    }),
  };
}

/** Opens the form. A row that is left alone is not judged, so odd imported values survive. */
export async function askSettings<Subject>(
  session: Session,
  title: string,
  { rows, check }: Settings<Subject>,
  subject: Subject,
): Promise<Subject | undefined> {
  const initials = rows.map((row) => row.argument(subject).initial?.(session) ?? "");
  const isChanged = (texts: readonly string[], index: number): boolean =>
    texts[index] !== initials[index];
  const applied = (texts: readonly string[], count = rows.length): Subject =>
    rows
      .slice(0, count)
      .reduce(
        (draft, row, index) =>
          isChanged(texts, index) ? row.apply(draft, texts[index] ?? "", session) : draft,
        subject,
      );
  const fields = rows.map((row, index): Field => {
    const { label, suggest } = row.argument(subject);
    return {
      label,
      initial: initials[index] ?? "",
      suggest: suggest && ((typed) => suggest(session, typed)),
      check(text, all) {
        if (all?.length !== rows.length) return void row.argument(subject).parse(text, session);
        const draft = applied(all, index + 1);
        if (rows.findLastIndex((_, each) => isChanged(all, each)) === index) check(draft, session);
      },
    };
  });
  const texts = await session.host.fill(title, fields);
  return texts && applied(texts);
}

export function withSetting<Subject>(
  session: Session,
  { rows, check }: Settings<Subject>,
  subject: Subject,
  { name, value }: { readonly name: string; readonly value: string },
): Subject {
  const row = rows.find((each) => each.name === name);
  if (!row) throw new Problem(`The ${name} of this one cannot be set.`);
  const changed = row.apply(subject, value, session);
  check(changed, session);
  return changed;
}

export function nameSetting<Subject extends Area>(): Setting<Subject> {
  return setting(
    "name",
    ({ name }: Subject) => arg.text("Name", () => name),
    (name) => ({ name: name.trim() || undefined }) as Partial<Subject>,
  );
}

export function layersSetting<Subject extends Area>(): Setting<Subject> {
  return setting(
    "layers",
    ({ layers }: Subject) => copperLayers(() => layers),
    (layers) => ({ layers }) as Partial<Subject>,
  );
}

/** An argument that takes some words, or else what `other` takes. */
export function wordOr<const Word extends string, Value>(
  words: readonly Word[],
  other: Argument<Value>,
  what: string,
): Argument<Word | Value> {
  const choice = arg.oneOf(other.label, words);
  return {
    ...other,
    suggest: choice.suggest,
    parse(typed, session) {
      if (/\d/.test(typed)) return other.parse(typed, session);
      const word = typed.trim().toLowerCase();
      if (word && words.some((each) => each.startsWith(word))) return choice.parse(typed, session);
      throw new Problem(`${other.label} is ${words.join(", ")} or ${what}, not "${typed}".`);
    },
  };
}

/** Copper layers with commas or spaces between them, or `all`. */
export function copperLayers(
  initial: (session: Session) => readonly Layer[],
): Argument<readonly Layer[]> {
  const one = arg.layer("Layers", "copper");
  return {
    label: one.label,
    initial(session) {
      const layers = initial(session);
      return layers.length === 1 && layers[0] === ALL_COPPER ? "all" : layers.join(" ");
    },
    suggest: (session, typed) =>
      matching(
        [...session.copperLayers, "all"].map((text) => ({ text })),
        typed,
      ),
    parse(typed, session) {
      const names = typed.split(typed.includes(",") ? "," : /\s+/).filter((name) => name.trim());
      if (names.length === 0) throw new Problem("Name at least one layer, or all.");
      if (names.some((name) => /^\s*(all|\*\.cu)\s*$/i.test(name))) return [ALL_COPPER];
      const chosen = names.map((name) => one.parse(name, session));
      return session.copperLayers.filter((layer) => chosen.includes(layer));
    },
  };
}
