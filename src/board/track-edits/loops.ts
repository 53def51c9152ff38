import type { Ref } from "../../design/design.ts";
import { distance, type Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import type { Copper } from "../copper.ts";
import { totalLength } from "../statistics.ts";
import { cutSegment } from "./cut.ts";
import { type CopperDraft, isRouting, refKey } from "./draft.ts";
import { mergeInLine, type Spot } from "./joints.ts";
import { nearEnd } from "./lines.ts";
import { jointOn, pruneNewStubs, staysJoinedWithout } from "./stubs.ts";

/**
 * Takes away the old way between the two ends of a new track, but for what feeds a branch. A way
 * that passes a pad or a lock stays. It says whether anything went; if not, drop the draft.
 */
export function removeLoop(
  draft: CopperDraft,
  from: Spot,
  to: Spot,
  isNew: (ref: Ref) => boolean,
): boolean {
  const isOld = ({ owner }: Copper): boolean =>
    !(draft.design[owner.table].has(owner.id) && isNew(owner));
  for (const { net, at, layer } of [from, to]) {
    const here = draft.covering(net, at, layer).filter(isOld);
    if (here.every(({ kind }) => kind === "track")) for (const item of here) cutAt(draft, item, at);
  }
  const way = oldWay(draft, from, to, isOld);
  if (way.some(({ owner }) => !draft.isFree(owner))) return false;
  const pieces = way.flatMap((item) => cutAtBranches(draft, item, isOld));
  const savings = new Map(pieces.map((ref) => [ref, savingOf(draft, ref)]));
  let removed = false;
  for (const ref of pieces.sort((a, b) => (savings.get(b) ?? 0) - (savings.get(a) ?? 0))) {
    removed = lift(draft, ref, isOld) || removed;
  }
  for (const spot of [from, to]) mergeInLine(draft, spot);
  return removed;
}

/** The tracks and vias of the way with fewest of them. */
function oldWay(draft: CopperDraft, from: Spot, to: Spot, isOld: (item: Copper) => boolean) {
  const at = ({ net, at, layer }: Spot): Copper[] => {
    const here = draft.covering(net, at, layer).filter(isOld);
    const lands = here.filter(({ kind }) => kind !== "track");
    return lands.length > 0 ? lands : here;
  };
  const ends = new Set(at(to));
  const ways = new Map(at(from).map((item) => [item, item.kind === "track" ? [item] : []]));
  for (const [item, way] of ways) {
    if (ends.has(item)) return way;
    const pads = draft.contacts(item).filter(({ kind }) => kind === "pad");
    for (const next of draft.contacts(item).filter(isOld)) {
      if (ways.has(next) || !(isRouting(next) || ends.has(next))) continue;
      const meetsOnPad = (pad: Copper): boolean =>
        !ways.has(pad) && !ends.has(pad) && draft.contacts(pad).includes(next);
      if (!pads.some(meetsOnPad)) ways.set(next, isRouting(next) ? [...way, next] : way);
    }
  }
  return [];
}

/** A cut nearer than half its width to an end of the segment would only leave a crumb. */
function cutAt(draft: CopperDraft, item: Copper, at: Point): Copper[] {
  const track = draft.isFree(item.owner) ? draft.track(item.owner) : undefined;
  if (!track) return [];
  const end = nearEnd(track, at);
  const isCrumb = distance(end, at) < track.width / 2;
  return isCrumb ? [] : cutSegment(draft, item.owner.id, at);
}

function cutAtBranches(draft: CopperDraft, item: Copper, isOld: (item: Copper) => boolean): Ref[] {
  const track = draft.track(item.owner);
  if (!track) return [];
  for (const other of draft.contacts(item).filter(isOld)) {
    const halves = other.kind === "fill" ? [] : cutAt(draft, item, jointOn(track, other));
    if (halves.length > 0) return halves.flatMap((half) => cutAtBranches(draft, half, isOld));
  }
  return [item.owner];
}

function lift(draft: CopperDraft, ref: Ref, isOld: (item: Copper) => boolean = () => true) {
  const item = draft.copper(ref);
  if (!item || !staysJoinedWithout(draft, item, { byPours: false })) return false;
  const neighbours = draft.contacts(item).filter(isRouting).filter(isOld);
  draft.remove(ref);
  pruneNewStubs(
    draft,
    neighbours.map(({ owner }) => owner),
    { byPours: false },
  );
  return true;
}

/** How much track would go with one piece. */
function savingOf(draft: CopperDraft, ref: Ref): Length {
  const trial = draft.branch();
  lift(trial, ref);
  const refs = trial.changes.flatMap((change) => ("table" in change ? change : []));
  const pieces = new Map([...refs, ...draft.edited.map(({ owner }) => owner)].map(keyed));
  const lengthIn = (board: CopperDraft): Length =>
    totalLength([...pieces.values()].flatMap((each) => board.track(each) ?? []));
  return lengthIn(draft) - lengthIn(trial);
}

function keyed(ref: Ref): [string, Ref] {
  return [refKey(ref), ref];
}
