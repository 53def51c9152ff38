import { type Copper, copperOf } from "../../board/copper.ts";
import { CopperDraft, refKey } from "../../board/track-edits/draft.ts";
import { pruneNewStubs } from "../../board/track-edits/stubs.ts";
import { breachesOf, routingRefs } from "../../board/track-edits/verdict.ts";
import type { Design, Ref } from "../../design/design.ts";
import { type Finding, withSeverities, withWaivers } from "../../design/finding.ts";
import { type Brief, edited, noted, type State } from "./state.ts";

export function liftRouting(state: State, { reach }: Brief): State {
  const { design } = state;
  const { changes } = reach.lifting(design);
  return noted(edited(state, changes), ...notesOnLosses(design, routingRefs(changes)));
}

/** Names what no pass lays again. */
function notesOnLosses(design: Design, lifted: readonly Ref[]): string[] {
  const board = new CopperDraft(design);
  const items = lifted.flatMap((ref) => board.copper(ref) ?? []).filter(({ wrong }) => !wrong);
  const isStitch = (item: Copper): boolean =>
    item.kind === "via" &&
    item.net !== "" &&
    board.contacts(item).every((it) => it.kind === "fill");
  const losses = [
    ["stitching vias", items.filter(isStitch).length],
    ["tracks and vias without a net", items.filter(({ net }) => net === "").length],
  ] as const;
  return losses
    .filter(([, number]) => number > 0)
    .map(([what, number]) => `Lifted for good (lock them to keep them), ${what}: ${number}`);
}

/** Lifts one party to each error, the worst offenders first, and the stubs that this leaves. */
export function liftViolations(state: State, { reach }: Brief): State {
  const { design } = state;
  const liftable = new Set(routingRefs(reach.lifting(design).changes).map(refKey));
  const offenders = copperOf(design)
    .filter(({ owner }) => liftable.has(refKey(owner)))
    .map((item) => ({ item, errors: errorsOf(design, item) }))
    .filter(({ errors }) => errors.length > 0)
    .sort((a, b) => b.errors.length - a.errors.length);
  const draft = new CopperDraft(design);
  const isSpared = (ref: Ref): boolean => !liftable.has(refKey(ref));
  const stands = ({ refs }: Finding): boolean =>
    refs.every((ref) => isSpared(ref) || draft.copper(ref));
  for (const { item, errors } of offenders) {
    if (!errors.some(stands)) continue;
    const neighbours = draft.contacts(item).map(({ owner }) => owner);
    draft.remove(item.owner);
    pruneNewStubs(draft, neighbours, { isSpared });
  }
  return edited(state, draft.changes);
}

function errorsOf(design: Design, item: Copper): Finding[] {
  return withWaivers(design, withSeverities(design, breachesOf(design, item))).filter(
    ({ severity, waived }) => severity === "error" && !waived,
  );
}
