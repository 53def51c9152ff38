import { applyChanges, type Change } from "../../design/change.ts";
import type { Design, Ref } from "../../design/design.ts";
import { findingText } from "../../design/finding.ts";
import { CopperDraft, refKey } from "./draft.ts";
import { newBreaches, openedNets } from "./verdict.ts";

export interface Plan {
  /** Why some records cannot be edited at all, by their keys. */
  readonly refusals?: ReadonlyMap<string, string>;
  /** For further copper that the edit adds or alters, the key of the record that it serves. */
  readonly causes?: ReadonlyMap<string, string>;
}

export type Planner = (draft: CopperDraft, refs: readonly Ref[]) => Plan | undefined;

export interface FittedEdit {
  readonly changes: readonly Change[];
  readonly design: Design;
  readonly edited: number;
  /** The reason for each record that was left out. */
  readonly leftOut: readonly string[];
}

/** Edits as many of the records as can be without breaking a lock, a rule or a connection. */
export function editWhatFits(design: Design, refs: readonly Ref[], planner: Planner): FittedEdit {
  const board = new CopperDraft(design);
  let chosen = refs.filter((ref) => board.isFree(ref));
  const leftOut = refs.filter((ref) => !board.isFree(ref)).map(() => "it is locked");
  for (;;) {
    const draft = new CopperDraft(design);
    const plan = planner(draft, chosen) ?? {};
    const { changes } = draft;
    const after = applyChanges(design, changes);
    const blamed = plan.refusals?.size ? plan.refusals : blame(draft, after, chosen, plan);
    if (blamed.size === 0) return { changes, design: after, edited: chosen.length, leftOut };
    chosen = chosen.filter((ref) => !blamed.has(refKey(ref)));
    for (const reason of blamed.values()) leftOut.push(reason);
  }
}

function blame(draft: CopperDraft, after: Design, chosen: readonly Ref[], { causes }: Plan) {
  const { design, changes } = draft;
  const keys = new Set(chosen.map(refKey));
  const causeOf = (ref: Ref): string => causes?.get(refKey(ref)) ?? refKey(ref);
  const blamed = new Map<string, string>();
  for (const { ref, finding } of newBreaches(design, after, changes)) {
    // Of two that clash with each other, one may stay.
    if (finding.refs.some((party) => blamed.has(causeOf(party)))) continue;
    const culprits = keys.has(causeOf(ref)) ? [causeOf(ref)] : keys;
    for (const key of culprits) blamed.set(key, findingText(finding));
  }
  if (blamed.size > 0) return blamed;
  for (const net of openedNets(design, after, changes)) {
    const ofNet = chosen.filter((ref) => draft.copper(ref)?.net === net);
    const suspects = ofNet.filter((ref) => losesContact(draft, ref));
    for (const ref of [suspects, ofNet, chosen].find(({ length }) => length > 0) ?? []) {
      blamed.set(refKey(ref), `it would open ${net}`);
    }
  }
  return blamed;
}

function losesContact(draft: CopperDraft, ref: Ref): boolean {
  const contactsIn = (board: CopperDraft): string[] => {
    const item = board.copper(ref);
    return item ? board.contacts(item).map(({ owner }) => refKey(owner)) : [];
  };
  const kept = new Set(contactsIn(draft));
  return contactsIn(new CopperDraft(draft.design)).some((key) => !kept.has(key));
}
