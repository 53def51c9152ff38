import type { RoutingTable } from "../../../board/track-edits/draft.ts";
import { trackRun } from "../../../board/track-run.ts";
import type { Track, Via } from "../../../design/artwork.ts";
import type { Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import type { Session } from "../../session.ts";
import { pointedIn } from "./pointed-copper.ts";

const MEANINGS = {
  segment: "under the pointer",
  via: "under the pointer",
  corner: "nearest the pointer",
  track: "up to its pads and branches",
  net: "all of its net",
  "alike-in-net": "those of its net that are like it",
  like: "all that are like it",
  marked: "the selected block",
  board: "all there are",
};

export type Scope = keyof typeof MEANINGS;

export const WIDER_SCOPES = ["track", "net", "alike-in-net", "like", "marked", "board"] as const;

export function scopeArgument(scopes: readonly Scope[], usual: Scope): Argument<Scope> {
  const base = arg.oneOf("Apply to", scopes, () => usual);
  return {
    ...base,
    suggest: (session, typed) =>
      (base.suggest?.(session, typed) ?? []).map(({ text }) => ({
        text,
        detail: MEANINGS[text as Scope],
      })),
  };
}

/** The records that a scope means. Two are alike when `likeness` is the same for both. */
export function refsIn(
  session: Session,
  scope: Scope,
  tables: readonly RoutingTable[],
  likeness: (record: Track | Via) => unknown = () => undefined,
): Ref[] {
  const { design, view } = session;
  const recordOf = ({ table, id }: Ref): Track | Via | undefined =>
    tables.flatMap((each) => (each === table && design[each].get(id)) || [])[0];
  const isSound = (ref: Ref): boolean => recordOf(ref) !== undefined && !recordOf(ref)?.wrong;
  const where = (test: (record: Track | Via) => boolean): Ref[] =>
    tables.flatMap((table) =>
      [...design[table]]
        .filter(([, record]) => !record.wrong && test(record))
        .map(([id]) => ({ table, id })),
    );
  if (scope === "board") return where(() => true);
  if (scope === "marked") return view.selected.filter(isSound);
  const pointed = pointedIn(session, ...tables);
  const model = pointed && recordOf(pointed);
  if (!pointed || !model) {
    throw new Problem(`There is no ${tables[0] === "vias" ? "via" : "track"} under the pointer.`);
  }
  const isAlike = (record: Track | Via): boolean => likeness(record) === likeness(model);
  if (scope === "net") return where(({ net }) => net === model.net);
  if (scope === "like") return where(isAlike);
  if (scope === "alike-in-net") return where((each) => each.net === model.net && isAlike(each));
  return (scope === "track" ? trackRun(design, pointed, { pastLocks: true }) : [pointed]).filter(
    isSound,
  );
}
