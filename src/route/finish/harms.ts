import { type Subnet, subnetsOf } from "../../board/connectivity.ts";
import type { Copper } from "../../board/copper.ts";
import type { Design } from "../../design/design.ts";
import { type Box, boxesOverlap, growBox, joinBoxes } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import { groupBy } from "../../geometry/group.ts";
import type { Length } from "../../geometry/units.ts";
import type { Link } from "../link.ts";
import type { Outcome } from "../outcome.ts";
import { starvedPads } from "./shores/spokes.ts";

/** Where pours have newly been cut apart, and round the pads that newly hang on too few spokes. */
export function harmsTo(before: Design, after: Outcome): Box[] {
  const pours = [...after.design.pours.values()];
  if (pours.length === 0) return [];
  const reach = Math.max(...pours.map((pour) => 2 * (pour.clearance + pour.minWidth)));
  const cuts = [...new Set(pours.map(({ net }) => net))].flatMap((net) => {
    const strangers = after.links.filter((link) => link.net !== net);
    const [old = [], parts = []] = [before, after.design].map((each) => subnetsOf(each).get(net));
    return fallenApart(old, parts).flatMap(([largest = [], ...others]) =>
      others.flatMap((part) => cutBetween(part, largest, strangers, reach)),
    );
  });
  return [...newlyStarved(before, after.design), ...cuts];
}

function newlyStarved(before: Design, after: Design): Box[] {
  const known = new Set(starvedPads(before).map(({ pad }) => pad));
  return starvedPads(after).flatMap(({ pad, box }) => (known.has(pad) ? [] : box));
}

/** For each subnet, the parts with pads that it is in now, the largest first. */
function fallenApart(before: readonly Subnet[], after: readonly Subnet[]): Subnet[][] {
  const formerOf = new Map<Copper["pad"], Subnet>();
  for (const subnet of before) for (const { pad } of subnet) formerOf.set(pad, subnet);
  const needed = after.filter((items) => items.some(({ pad }) => pad));
  const kin = groupBy(needed, (items) => formerOf.get(items.find(({ pad }) => pad)?.pad));
  return [...kin.values()].map((parts) => parts.sort((a, b) => b.length - a.length));
}

/** Round the copper that runs between two parts, or if there is none, round the smaller part. */
function cutBetween(part: Subnet, rest: Subnet, links: readonly Link[], reach: Length): Box[] {
  const boxes = links.flatMap(({ pieces }) => {
    const copper = pieces.map((piece) => piece.copper);
    const beside = copper.filter((item) => isBeside(item, part, reach));
    const divides = beside.length > 0 && copper.some((item) => isBeside(item, rest, reach));
    return divides ? beside.map(({ box }) => box) : [];
  });
  return boxes.length > 0 ? boxes : [joinBoxes(part.map(({ box }) => box))];
}

function isBeside(item: Copper, subnet: Subnet, reach: Length): boolean {
  const box = growBox(item.box, reach);
  return subnet.some(
    (other) =>
      boxesOverlap(box, other.box) &&
      [...item.shapes].some(([layer, shapes]) =>
        approach(shapes, other.shapes.get(layer) ?? [], reach),
      ),
  );
}
