import {
  otherUses,
  partsOfInstance,
  reusedInstanceOf,
} from "../../../../board/blocks/instances.ts";
import { waits } from "../../../../board/blocks/records.ts";
import { placedPart } from "../../../../board/placed-part.ts";
import type { Design, Id } from "../../../../design/design.ts";
import { Problem } from "../../../../files/problem.ts";
import * as arg from "../../../arguments.ts";
import { busy, command } from "../../../command.ts";
import { nameOf } from "../../../describe.ts";
import { askFor } from "../../../invoke.ts";
import type { Session } from "../../../session.ts";
import { partsArgument } from "../../parts/choosing.ts";
import { asPart, partsIn } from "../part-sets.ts";
import { listed, selectionOf, sentences } from "../selection.ts";
import { Laying } from "./laying.ts";
import { pairsFor } from "./plan.ts";

const modelArgument = partsArgument("Like the block of");

function partsMeant(session: Session): Id[] | undefined {
  const candidates = [partsIn(selectionOf(session)), partsIn(session.things).slice(0, 1)];
  return candidates.find((ids) => ids.length > 0);
}

/** Those that the user meant come first, and among equals those with the most pads. */
function asAnchors(design: Design, ids: readonly Id[], meant: readonly Id[]): Id[] {
  const padsOf = (id: Id): number => placedPart(design, id)?.pads.length ?? 0;
  const rankOf = (id: Id): number => Number(meant.includes(id));
  return ids.toSorted((a, b) => rankOf(b) - rankOf(a) || padsOf(b) - padsOf(a));
}

async function layOutLike(session: Session, meant: readonly Id[], inHand: boolean) {
  const { design } = session;
  const names = (ids: readonly Id[]): string => listed(ids.map((id) => nameOf(design, asPart(id))));
  const instance = reusedInstanceOf(design, meant);
  if (!instance) {
    throw new Problem(`No one use of a sheet that is used several times holds ${names(meant)}.`);
  }
  const { own, shared } = partsOfInstance(design, instance);
  const placed = own.filter((id) => !waits(design, asPart(id)));
  if (own.length === 0) throw new Problem(`${instance.name} shares all its parts with other uses.`);
  if (placed.length === 0) throw new Problem(`Place the parts of ${instance.name} first.`);
  const model = { instance, parts: asAnchors(design, placed, meant) };
  const all = otherUses(design, instance);
  const uses = all.filter((use) =>
    [...pairsFor(design, model, use).values()].some((id) => !design.parts.get(id)?.locked),
  );
  const barren = listed(all.filter((use) => !uses.includes(use)).map(({ name }) => name));
  const none = barren && `No like part is free to move in ${barren}.`;
  if (uses.length === 0) throw new Problem(none);
  const remark = sentences(
    none,
    shared.length > 0 ? `Shared between uses, and left: ${names(shared)}.` : "",
    own.length > placed.length
      ? `Still to place: ${names(own.filter((id) => !placed.includes(id)))}.`
      : "",
  );
  const laying = new Laying(session, model, remark);
  if (inHand) laying.carry(uses);
  else await laying.anchor(uses);
}

export const layOutInstances = command({
  name: "block-instances",
  help: "Lay out every other use of a part's sheet alike: round its placed twin, or else in hand",
  args: {
    how: arg.optional(arg.oneOf("How", ["anchored", "in-hand"])),
    parts: arg.optional(modelArgument),
  },
  unless: busy,
  async run(session, { how, parts }) {
    const meant = parts ?? partsMeant(session) ?? (await askFor(session, modelArgument));
    if (meant) await layOutLike(session, meant, how === "in-hand");
  },
});
