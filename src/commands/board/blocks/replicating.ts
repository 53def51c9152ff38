import { extract, leavingNets, netsIn } from "../../../board/blocks/extract.ts";
import {
  allRecords,
  type BoardRecord,
  isLocked,
  netsOfRecord,
  recordOf,
} from "../../../board/blocks/records.ts";
import { wholeOf } from "../../../board/drafting/annotations.ts";
import { placedPart } from "../../../board/placed-part.ts";
import { applyChanges, type Change, put, remove } from "../../../design/change.ts";
import type { Design, Id, Ref } from "../../../design/design.ts";
import type { Part, Placement } from "../../../design/parts.ts";
import { valueKey } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { normalAngle } from "../../../geometry/units.ts";
import { isSupply } from "../../../schematic/checks/supply-names.ts";
import { command } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { type Motion, reposition } from "../../tools/reposition.ts";
import { partsArgument } from "../parts/choosing.ts";
import { Copier, placeCopy } from "./copier.ts";
import { Counterparts, haveLikePads, sameGateOf } from "./counterparts.ts";
import { listed, noSelection, selectionOf, sentences } from "./selection.ts";
import { settle } from "./settling.ts";

interface Replica {
  readonly changes: readonly Change[];
  /** Names of what could not be repeated. */
  readonly missed: readonly string[];
}

const asPart = (id: Id): Ref => ({ table: "parts", id });

function partsIn(refs: readonly Ref[]): Id[] {
  return refs.flatMap(({ table, id }) => (table === "parts" ? id : []));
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

function motionBetween(from: Placement, to: Placement): Motion {
  const flipped = from.side !== to.side;
  const angle = normalAngle(to.angle - (flipped ? 180 - from.angle : from.angle));
  return { from: from.at, to: to.at, angle, flipped };
}

/** A part in the place of another after a motion, with its own words where that has its. */
function laidLike(design: Design, source: Id, part: Part, motion: Motion): Part {
  const model = applyChanges(design, reposition(design, asPart(source), motion)).parts.get(source);
  const texts = part.texts.map((text) => {
    const twin = model?.texts.find((each) => each.text === text.text);
    return twin ? { ...twin, foreign: text.foreign } : text;
  });
  return { ...part, placement: model?.placement, texts };
}

/** The tracks and vias of the nets that lie wholly among some parts. */
function innerRouting(design: Design, parts: readonly Ref[]): Ref[] {
  const [all, leaving] = [netsIn(design, parts), leavingNets(design, parts)];
  const isInner = (ref: Ref): boolean =>
    netsOfRecord(recordOf(design, ref)).some((net) => all.has(net) && !leaving.has(net));
  return allRecords(design).filter(
    (ref) =>
      (ref.table === "tracks" || ref.table === "vias") && !isLocked(design, ref) && isInner(ref),
  );
}

/** So that repeating a layout a second time doubles nothing. An annotation's members go with it. */
function withoutDoubles(design: Design, changes: readonly Change[]): Change[] {
  const incidental = { foreign: undefined, locked: undefined, stale: undefined, priority: 0 };
  const keyOf = (record: object | undefined): string => valueKey({ ...record, ...incidental });
  const present = new Set(allRecords(design).map((ref) => keyOf(recordOf(design, ref))));
  const after = applyChanges(design, changes);
  return changes.filter((change) => {
    const whole = "table" in change ? recordOf(after, wholeOf(after, change)) : undefined;
    return !whole || !present.has(keyOf(whole));
  });
}

function replicate(design: Design, refs: readonly Ref[], target: Id): Replica {
  const sources = partsIn(refs);
  const anchor = anchorFor(design, sources, target);
  const twins = new Counterparts(design, sources, anchor, target);
  const [from, to] = [anchor, target].map((id) => design.parts.get(id)?.placement);
  if (!from || !to) return { changes: [], missed: [] };
  const motion = motionBetween(from, to);
  const missed = sources
    .filter((id) => !twins.parts.has(id))
    .map((id) => nameOf(design, asPart(id)));
  const placing = [...twins.parts].flatMap(([source, id]) => {
    const part = design.parts.get(id);
    if (part?.locked && id !== target) missed.push(`locked ${part.reference}`);
    return part && !part.locked
      ? put(design, "parts", id, laidLike(design, source, part, motion))
      : [];
  });
  const old = innerRouting(design, [...twins.parts.values()].map(asPart));
  const cleared = [...placing, ...old.map((ref) => remove(design, ref))];
  const netFor = (net: string): string | undefined =>
    !twins.reaches(net) && isSupply(net) ? net : twins.netFor(net);
  const hasNet = (record: BoardRecord | undefined): boolean =>
    !(record && "wrong" in record && record.wrong) && netsOfRecord(record).every(netFor);
  const artwork = refs.filter(({ table }) => table !== "parts");
  const copied = artwork.filter((ref) => hasNet(recordOf(design, ref)));
  const left = artwork.filter((ref) => !hasNet(recordOf(design, ref)));
  const copy = new Copier(design, extract(design, copied), netFor).next();
  const added = withoutDoubles(applyChanges(design, cleared), placeCopy(design, copy, motion));
  return {
    changes: [...cleared, ...added],
    missed: [...missed, ...left.map((ref) => nameOf(design, ref))],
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
