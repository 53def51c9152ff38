import { innerCopper, isRoutingRef } from "../../../board/blocks/own-copper.ts";
import { isLocked } from "../../../board/blocks/records.ts";
import { placedPart } from "../../../board/placed-part.ts";
import { applyChanges, type Change, remove } from "../../../design/change.ts";
import type { Design, Id, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { command } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { partsArgument } from "../parts/choosing.ts";
import { Counterparts, haveLikePads, sameGateOf } from "./counterparts.ts";
import { asPart, partsIn } from "./part-sets.ts";
import { motionBetween, Replica } from "./replica.ts";
import { listed, noSelection, selectionOf, sentences } from "./selection.ts";
import { settle } from "./settling.ts";

interface Replication {
  readonly changes: readonly Change[];
  /** Names of what could not be repeated. */
  readonly missed: readonly string[];
}

/** The selected part that a target stands for: the same gate, or else the first like it. */
function anchorFor(design: Design, sources: readonly Id[], target: Id): Id {
  const part = design.parts.get(target);
  const name = nameOf(design, asPart(target));
  if (sources.includes(target))
    throw new Problem(`${name} is selected. Name one of the other channel.`);
  if (part?.placement?.waiting)
    throw new Problem(`Place ${name} first: the others gather round it.`);
  const like = sources.filter((id) => haveLikePads(design, id, target));
  const [first, second] = like.filter((id) => design.parts.get(id)?.value === part?.value);
  const anchor = like.find((id) => sameGateOf(design, id, target)) ?? (second ? undefined : first);
  if (anchor !== undefined) return anchor;
  const number = second ? "Several selected parts are" : "No selected part is";
  throw new Problem(`${number} like ${name}. Name a part that a channel has only one of.`);
}

function replicate(design: Design, refs: readonly Ref[], target: Id): Replication {
  const sources = partsIn(refs);
  const anchor = anchorFor(design, sources, target);
  const twins = Counterparts.round(design, sources, anchor, target);
  const [from, to] = [anchor, target].map((id) => design.parts.get(id)?.placement);
  if (!from || !to) return { changes: [], missed: [] };
  const parts = Array.from(twins.parts.values(), asPart);
  const clearing = innerCopper(design, parts)
    .filter((ref) => isRoutingRef(ref) && !isLocked(design, ref))
    .map((ref) => remove(design, ref));
  const artwork = refs.filter(({ table }) => table !== "parts");
  const replica = new Replica(applyChanges(design, clearing), twins, design, artwork);
  const name = (ref: Ref): string => nameOf(design, ref);
  const unpaired = sources.filter((id) => !twins.parts.has(id)).map(asPart);
  const locked = parts.filter((ref) => ref.id !== target && isLocked(design, ref));
  return {
    changes: [...clearing, ...replica.changes(motionBetween(from, to))],
    missed: [
      ...unpaired.map(name),
      ...locked.map((ref) => `locked ${name(ref)}`),
      ...replica.left.map(name),
    ],
  };
}

/** The parts that show the same gate as the largest of the selected ones. */
function otherChannels(session: Session): string {
  const { design } = session;
  const sources = partsIn(selectionOf(session));
  const padsOf = (id: Id): number => placedPart(design, id)?.pads.length ?? 0;
  const [largest = ""] = sources.toSorted((a, b) => padsOf(b) - padsOf(a));
  const twins = [...design.parts].filter(
    ([id]) => !sources.includes(id) && sameGateOf(design, largest, id),
  );
  return twins.map(([, { reference }]) => reference).join(",");
}

export const replicateLayout = command({
  name: "block-replicate",
  help: "Lay out other channels like the selection, each round one of its parts that you name",
  args: { parts: { ...partsArgument("Round which parts"), initial: otherChannels } },
  unless: noSelection,
  async run(session, { parts }) {
    const refs = selectionOf(session);
    let { design } = session;
    const replicas = parts.map((target) => {
      const replica = replicate(design, refs, target);
      design = applyChanges(design, replica.changes);
      return replica;
    });
    const changes = replicas.flatMap((replica) => replica.changes);
    const round = listed(parts.map((id) => nameOf(design, asPart(id))));
    const missed = [...new Set(replicas.flatMap((replica) => replica.missed))];
    const remark = missed.length > 0 ? `Not repeated: ${listed(missed)}.` : "";
    const report = sentences(`Laid out round ${round}.`, remark);
    await settle(session, `lay out round ${round}`, { changes, bodies: [] }, report);
  },
});
