import { connects } from "../../board/contact.ts";
import type { Copper } from "../../board/copper.ts";
import { join } from "../../board/joining.ts";
import { clearanceBetween, widestClearance } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import { boxesOverlap, growBox } from "../../geometry/box.ts";
import { DisjointSets } from "../../geometry/disjoint-sets.ts";
import { approach } from "../../geometry/distance.ts";
import { dot, type Shape, shapesBox } from "../../geometry/shape.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { courseOf } from "./conflicts.ts";
import { netCopper } from "./links.ts";
import type { Overlay, Snapshot } from "./overlay.ts";
import { type Cut, Remnant } from "./remnant.ts";

type Remnants = ReadonlyMap<Copper, Remnant>;

const FINEST_PITCH: Length = mm(0.05);
const EARLIER_EDITS_WITHIN: Length = mm(10);

/**
 * A net that would be open once its pours have given way to the pushed copper. What the edit itself
 * cuts off does not count. Room that a pour gains is left out, so this errs towards an open.
 */
export function cutOffNet(board: Overlay, since: Snapshot): NetName | undefined {
  const nets = new Set(
    [...board.added].flatMap((item) => fillsNear(board, item).map(({ net }) => net)),
  );
  nets.delete("");
  return [...nets].find((net) => {
    const remnants = remnantsOf(board, net, true);
    if (![...remnants].some(([fill, remnant]) => losesContact(board, fill, remnant))) return false;
    const pieces = pieceCount(netCopper(board, net), remnants);
    if (pieces === 1) return false;
    const earlier = board.at(since);
    const wasPushed = (item: Copper): boolean => !board.has(item);
    return pieces > pieceCount(netCopper(earlier, net), remnantsOf(earlier, net, false), wasPushed);
  });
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
  const { design } = board;
  const cuts = new Map<Copper, Cut[]>();
  const thinnestOf = (fill: Copper): Length => board.base.pours.get(fill.owner.id)?.minWidth ?? 0;
  for (const item of [...board.added].filter((each) => !courseOf(board, each))) {
    for (const fill of fillsNear(board, item).filter((each) => each.net === net)) {
      const own = [...fill.shapes.keys()].flatMap((layer) => {
        const margin =
          clearanceBetween(design, fill, item, layer) + (losesNecks ? thinnestOf(fill) : 0);
        return (item.shapes.get(layer) ?? []).map((shape) => ({ shape, margin }));
      });
      cuts.set(fill, [...(cuts.get(fill) ?? []), ...own]);
    }
  }
  return new Map(
    [...cuts].flatMap(([fill, own]): [Copper, Remnant][] => {
      const [[shape] = []] = fill.shapes.values();
      const pitch = Math.max(FINEST_PITCH, thinnestOf(fill) / 2);
      return shape?.kind === "polygon"
        ? [[fill, new Remnant(shape, pitch, [...own, ...overdueCuts(board, fill, own)])]]
        : [];
    }),
  );
}

/** A pour that awaits its refill has yet to give way to the copper of earlier edits nearby. */
function overdueCuts(board: Overlay, fill: Copper, cuts: readonly Cut[]): Cut[] {
  const [[layer, shapes] = []] = fill.shapes;
  if (!shapes || !board.base.pours.get(fill.owner.id)?.stale) return [];
  const around = growBox(shapesBox(cuts.map(({ shape }) => shape)), EARLIER_EDITS_WITHIN);
  return board
    .near(around, layer)
    .filter((item) => item.net !== fill.net && (!board.added.has(item) || courseOf(board, item)))
    .flatMap((item) => {
      const own = (layer && item.shapes.get(layer)) || [];
      const margin = clearanceBetween(board.design, fill, item, layer);
      return approach(own, shapes, margin / 2) ? own.map((shape) => ({ shape, margin })) : [];
    });
}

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
