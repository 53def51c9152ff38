import { relayer } from "../../../board/track-edits/relayer.ts";
import { editWhatFits, type FittedEdit } from "../../../board/track-edits/what-fits.ts";
import type { Design, Ref } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { type ViaStack, valueKey, viaStackOf, withViaStack } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import type { Length } from "../../../geometry/units.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";

export function withWidth(design: Design, refs: readonly Ref[], width: Length): FittedEdit {
  const others = refs.filter(({ id }) => design.tracks.get(id)?.width !== width);
  return editWhatFits(design, others, (draft, chosen) => {
    for (const ref of chosen) {
      const track = draft.track(ref);
      if (track) draft.putTrack({ ...track, width }, ref.id);
    }
    return undefined;
  });
}

export function onLayer(design: Design, refs: readonly Ref[], layer: Layer): FittedEdit {
  const others = refs.filter(({ id }) => design.tracks.get(id)?.layer !== layer);
  return editWhatFits(design, others, relayer(design, layer));
}

export function withStack(design: Design, refs: readonly Ref[], stack: ViaStack): FittedEdit {
  const wanted = valueKey(viaStackOf(stack));
  const others = refs.filter(
    ({ id }) => valueKey(viaStackOf(design.vias.get(id) ?? stack)) !== wanted,
  );
  return editWhatFits(design, others, (draft, chosen) => {
    for (const ref of chosen) {
      const via = draft.via(ref);
      if (via) draft.putVia(withViaStack(via, stack), ref.id);
    }
    return undefined;
  });
}

/** Throws if all of it was left out. */
export function requireSome(edit: FittedEdit): FittedEdit {
  const [reason] = edit.leftOut;
  if (edit.edited === 0 && reason !== undefined) throw new Problem(`Not changed: ${reason}.`);
  return edit;
}

/** Commits what fits, and says what did not. */
export function commitFitted(
  session: Session,
  label: string,
  noun: string,
  edit: FittedEdit,
): void {
  const { changes, design, edited, leftOut } = requireSome(edit);
  const vias = changes.flatMap((change) =>
    "table" in change && change.table === "vias" ? change : [],
  );
  const added = vias.filter(({ before }) => !before).length;
  const dropped = vias.filter(({ after }) => !after).length;
  const deeds = [
    `Changed ${count(edited, noun)}`,
    added > 0 ? `added ${count(added, "via")}` : "",
    dropped > 0 ? `dropped ${count(dropped, "via")}` : "",
  ];
  const rest = leftOut.length > 0 ? ` Left out ${leftOut.length}: ${leftOut[0]}.` : "";
  session.commit(label, changes, design);
  session.say(
    edited > 0 ? `${deeds.filter(Boolean).join(", ")}.${rest}` : "Nothing needs changing.",
  );
}
