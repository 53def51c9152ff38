import { connects } from "../../board/contact.ts";
import type { Copper } from "../../board/copper.ts";
import { join } from "../../board/joining.ts";
import { clearanceBetween, widestClearance } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import { type Box, boxesOverlap, growBox, joinBoxes } from "../../geometry/box.ts";
import { DisjointSets } from "../../geometry/disjoint-sets.ts";
import { approach } from "../../geometry/distance.ts";
import { memoWith } from "../../geometry/memo.ts";
import { dot, type Shape, shapesBox } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { courseOf } from "./conflicts.ts";
import { netCopper } from "./links.ts";
import type { Overlay, Snapshot } from "./overlay.ts";
import { type Cut, Remnant } from "./remnant.ts";

type Remnants = ReadonlyMap<Copper, Remnant>;

const FINEST_PITCH: Length = mm(0.05);
/** A fresh fill may come this much nearer than its clearance, at curves. */
const FILLING_ERROR: Length = mm(0.02);
const EARLIER_EDITS_WITHIN: Length = mm(10);

/**
 * A net that would be open once its pours have given way to the pushed copper. What the edit alone
 * cuts off does not count, unless the pushed copper alone would too. Room that a pour gains is left
 * out, so this errs towards an open.
 */
export function cutOffNet(board: Overlay, since: Snapshot): NetName | undefined {
  const pushed = [...board.added].filter((item) => !since.added.has(item));
  const nets = new Set(
    [...board.added].flatMap((item) => fillsNear(board, item).map(({ net }) => net)),
  );
  nets.delete("");
  return [...nets].find((net) => {
    const pieces = piecesLeft(board, net);
    if (pieces === 1) return false;
    if (pieces > piecesBefore(board, since, net)) return true;
    const alone = board.at({ hidden: board.hidden, added: new Set(pushed) });
    const unedited = { hidden: since.hidden, added: new Set<Copper>() };
    return piecesLeft(alone, net) > piecesBefore(alone, unedited, net);
  });
}

/** One, without counting, when all keeps its contact with the pours. */
function piecesLeft(board: Overlay, net: NetName): number {
  const remnants = remnantsOf(board, net, true);
  const isHarmed = [...remnants].some(([fill, remnant]) => losesContact(board, fill, remnant));
  return isHarmed ? pieceCount(netCopper(board, net), remnants) : 1;
}

function piecesBefore(board: Overlay, since: Snapshot, net: NetName): number {
  const earlier = board.at(since);
  const wasPushed = (item: Copper): boolean => !board.has(item);
  return pieceCount(netCopper(earlier, net), remnantsOf(earlier, net, false), wasPushed);
}

function fillsNear(board: Overlay, item: Copper): Copper[] {
  return board
    .fillsNear(growBox(item.box, widestClearance(board.design)))
    .filter(
      (fill) =>
        fill.net !== item.net && [...fill.shapes.keys()].some((layer) => item.shapes.has(layer)),
    );
}

/** With `losesNecks`, what is left thinner than the pour's least width is sure to go too. */
function remnantsOf(board: Overlay, net: NetName, losesNecks: boolean): Remnants {
  const cuts = new Map<Copper, Cut[]>();
  const neckOf = (fill: Copper): Length => (losesNecks ? thinnestOf(board, fill) : 0);
  for (const item of [...board.added].filter((each) => !courseOf(board, each))) {
    for (const fill of fillsNear(board, item).filter((each) => each.net === net)) {
      const own = cutsBy(board, fill, item, neckOf(fill));
      cuts.set(fill, [...(cuts.get(fill) ?? []), ...own]);
    }
  }
  return new Map(
    [...cuts].flatMap(([fill, own]): [Copper, Remnant][] => {
      const remnant = remnantOf(board, fill, own, neckOf(fill));
      return remnant ? [[fill, remnant]] : [];
    }),
  );
}

function thinnestOf(board: Overlay, fill: Copper): Length {
  return board.base.pours.get(fill.owner.id)?.minWidth ?? 0;
}

/**
 * A pour that awaits its refill has yet to give way to the copper of earlier edits. That is looked
 * for nearby, and then wherever the flood has gone, since a way round may be cut however far off.
 */
function remnantOf(
  board: Overlay,
  fill: Copper,
  own: readonly Cut[],
  neck: Length,
): Remnant | undefined {
  const [[shape] = []] = fill.shapes.values();
  if (shape?.kind !== "polygon") return undefined;
  const pitch = Math.max(FINEST_PITCH, thinnestOf(board, fill) / 2);
  if (!board.base.pours.get(fill.owner.id)?.stale) return new Remnant(shape, pitch, own);
  const cutsOf = (items: readonly Copper[]): Cut[] =>
    items.flatMap((item) => cutsBy(board, fill, item, neck));
  let searched = growBox(shapesBox(own.map((cut) => cut.shape)), EARLIER_EDITS_WITHIN);
  const near = overdueIn(board, fill, searched);
  const cuts = [...own, ...cutsOf(near)];
  let far: Copper[] = [];
  for (;;) {
    const remnant = new Remnant(shape, pitch, cuts, cutsOf(far));
    const reach = widestClearance(board.design) + neck;
    searched = joinBoxes([searched, growBox(remnant.flooded, reach)]);
    const found = overdueIn(board, fill, searched).filter((item) => !near.includes(item));
    if (found.length === far.length) return remnant;
    far = found;
  }
}

function cutsBy({ design }: Overlay, fill: Copper, item: Copper, neck: Length): Cut[] {
  return [...fill.shapes.keys()].flatMap((layer) => {
    const margin = clearanceBetween(design, fill, item, layer) + neck;
    return (item.shapes.get(layer) ?? []).map((shape) => ({ shape, margin }));
  });
}

/** The copper from before this edit that lies within its clearance of a fill. */
function overdueIn(board: Overlay, fill: Copper, box: Box): Copper[] {
  const [[layer, shapes] = []] = fill.shapes;
  if (!layer || !shapes) return [];
  const { design } = board;
  const known = intrudersOf(fill, design.rules);
  const intrudes = (item: Copper): boolean => {
    const limit = Math.max(0, clearanceBetween(design, fill, item, layer) - FILLING_ERROR);
    const found = approach(item.shapes.get(layer) ?? [], shapes, limit) !== undefined;
    known.set(item, found);
    return found;
  };
  return board
    .near(box, layer)
    .filter((item) => item.net !== fill.net && (!board.added.has(item) || courseOf(board, item)))
    .filter((item) => known.get(item) ?? intrudes(item));
}

const intrudersOf = memoWith((_fill: Copper, _rules: object) => new WeakMap<Copper, boolean>());

/** Whether something that the piece joined no longer reaches its main part. */
function losesContact(board: Overlay, fill: Copper, remnant: Remnant): boolean {
  const isKin = (item: Copper): boolean => item.net === fill.net && item !== fill;
  return [...board.ofNet(fill.net, remnant.box), ...board.fillsNear(remnant.box)]
    .filter(isKin)
    .some((item) => connects(item, fill) && !remnant.partsUnder(contactsOf(item, fill)).has(0));
}

/**
 * How many pieces a net is in, when some of its fills are cut. What `isSpared` misses no contact.
 */
function pieceCount(
  items: readonly Copper[],
  remnants: Remnants,
  isSpared: (item: Copper) => boolean = () => false,
): number {
  const { groups } = join(
    items.filter((item) => !remnants.has(item)),
    connects,
  );
  const partCount = [...remnants.values()].reduce((sum, remnant) => sum + remnant.partCount, 0);
  const sets = new DisjointSets(groups.length + partCount);
  let firstPart = groups.length;
  for (const [fill, remnant] of remnants) {
    for (const [index, group] of groups.entries()) {
      for (const item of group) {
        if (!boxesOverlap(item.box, fill.box) || !connects(item, fill)) continue;
        const parts = remnant.partsUnder(contactsOf(item, fill));
        for (const part of isSpared(item) ? [0, ...parts] : parts)
          sets.join(firstPart + part, index);
      }
    }
    firstPart += remnant.partCount;
  }
  const counted = [...groups.keys()].filter((index) =>
    groups[index]?.some(({ kind }) => kind !== "fill"),
  );
  return new Set(counted.map((index) => sets.root(index))).size;
}

/** A pour holds a track only by its ends. */
function contactsOf(item: Copper, fill: Copper): Shape[] {
  const shapes = [...fill.shapes.keys()].flatMap((layer) => item.shapes.get(layer) ?? []);
  if (item.kind !== "track") return shapes;
  return shapes.flatMap((shape) =>
    "start" in shape ? [shape.start, shape.end].map((end) => dot(end, shape.width)) : [],
  );
}
