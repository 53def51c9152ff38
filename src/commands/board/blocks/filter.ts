import { ALL_KINDS, KINDS, type Kind, layersOfRecord } from "../../../board/blocks/records.ts";
import type { Ref } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { memo } from "../../../geometry/memo.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import type { Choice } from "../../host.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import type { View } from "../../view.ts";

/** What selecting may take. A field that is left out admits everything. */
export interface Filter {
  kinds?: readonly Kind[];
  layers?: readonly Layer[];
}

export const filterOf = memo((_: View): Filter => ({}));

export function admitted(
  { design, view }: Pick<Session, "design" | "view">,
  refs: readonly Ref[],
): Ref[] {
  const { kinds, layers } = filterOf(view);
  const isOnLayers = (ref: Ref): boolean =>
    !layers || layersOfRecord(design, ref).some((layer) => layers.includes(layer));
  return refs.filter((ref) => (!kinds || kinds.some((it) => it === ref.table)) && isOnLayers(ref));
}

/** `tracks, vias on F.Cu`, or nothing while all is admitted. */
export function filterText(view: View): string {
  const { kinds, layers } = filterOf(view);
  return [kinds?.map(pluralOf).join(", "), layers && `on ${layers.join(", ")}`]
    .filter(Boolean)
    .join(" ");
}

export function filterRemark(view: View): string {
  return filterText(view) && `Filter: ${filterText(view)}.`;
}

function pluralOf(kind: Kind): string {
  return `${KINDS[kind]}s`;
}

export function wordsOf(typed: string): string[] {
  return typed.split(/[\s,]+/).filter(Boolean);
}

function meansAll(typed: string): boolean {
  return /^\s*(all|\*)?\s*$/i.test(typed);
}

/** Completes the last word of a list. */
function completions(words: readonly string[], typed: string): readonly Choice[] {
  const earlier = /^.*[\s,]/.exec(typed)?.[0] ?? "";
  const choices = words.map((text) => ({ text }));
  const wanted = meansAll(typed) ? "" : typed.slice(earlier.length);
  return matching(choices, wanted).map(({ text }) => ({ text: earlier + text }));
}

export const kindsArgument: Argument<Filter["kinds"]> = {
  label: "Kinds",
  initial: ({ view }) => filterOf(view).kinds?.map(pluralOf).join(",") ?? "all",
  suggest: (_, typed) => completions(["all", ...ALL_KINDS.map(pluralOf)], typed),
  parse(typed) {
    if (meansAll(typed)) return undefined;
    return wordsOf(typed).map((word) => {
      const [kind, other] = ALL_KINDS.filter((it) => pluralOf(it).startsWith(word.toLowerCase()));
      if (kind && !other) return kind;
      throw new Problem(`"${word}" is none of ${ALL_KINDS.map(pluralOf).join(", ")}.`);
    });
  },
};

export const layersArgument: Argument<Filter["layers"]> = {
  label: "Layers",
  initial: ({ view }) => filterOf(view).layers?.join(",") ?? "all",
  suggest: ({ design }, typed) =>
    completions(["all", "active", "shown", ...arg.layersOf(design)], typed),
  parse(typed, session) {
    if (meansAll(typed)) return undefined;
    return wordsOf(typed).flatMap((word) => {
      if (word.toLowerCase() === "active") return session.view.layer;
      if (word.toLowerCase() === "shown") return [...session.view.shown];
      return arg.layer("Layer", "any").parse(word, session);
    });
  },
};
