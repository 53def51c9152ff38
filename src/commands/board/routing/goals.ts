import { type Airline, airlinesOf, anchorPoints } from "../../../board/airlines.ts";
import { type Subnet, subnetsOf } from "../../../board/connectivity.ts";
import type { Copper } from "../../../board/copper.ts";
import { CopperDraft } from "../../../board/track-edits/draft.ts";
import type { Spot } from "../../../board/track-edits/joints.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import { distance, nearestOnLine, type Point } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Landing } from "../../tools/landing.ts";

export function subnetAt(design: Design, { net, at, layer }: Spot): Subnet | undefined {
  const [here] = new CopperDraft(design).covering(net, at, layer);
  return here && subnetHolding(design, here);
}

export function subnetHolding(design: Design, item: Copper): Subnet | undefined {
  return subnetsOf(design)
    .get(item.net)
    ?.find((subnet) => subnet.includes(item));
}

/** The nearest place on each piece of the net that a track has still to reach, nearest first. */
export function goalsFrom(design: Design, tip: Spot, near: Point): Landing[] {
  const own = subnetAt(design, tip);
  const others = (subnetsOf(design).get(tip.net) ?? []).filter((subnet) => subnet !== own);
  const placesOn = (subnet: Subnet): Landing[] =>
    subnet
      .filter(({ kind }) => kind !== "fill")
      .flatMap((item) => anchorPoints(item).map((at) => ({ item, at })));
  return nearestFirst(
    others.flatMap((subnet) => nearestFirst(placesOn(subnet), near).slice(0, 1)),
    near,
  );
}

/** The pads that a track is joined to already, nearest first. */
export function joinedPads(design: Design, tip: Spot, near: Point): Landing[] {
  const pads = (subnetAt(design, tip) ?? []).flatMap((item) =>
    item.pad ? { item, at: item.pad.center } : [],
  );
  return nearestFirst(pads, near);
}

export function openIn(design: Design, net: NetName): number {
  return airlinesOf(design).filter((airline) => airline.net === net).length;
}

/** The airline turned to begin at its nearer end. No track begins in a pour. */
export function fromNearerEnd(airline: Airline, point: Point): Airline {
  const away = ({ item, at }: Landing): Length =>
    item.kind === "fill" ? Infinity : distance(at, point);
  const { from, to } = airline;
  return away(from) <= away(to) ? airline : { ...airline, from: to, to: from };
}

export function airlineUnder(design: Design, point: Point, reach: Length): Airline | undefined {
  const away = ({ from, to }: Airline): Length =>
    distance(point, nearestOnLine(point, from.at, to.at));
  return airlinesOf(design)
    .filter((airline) => away(airline) <= reach)
    .sort((a, b) => away(a) - away(b))[0];
}

/** Each from its nearer end, and the nearest first. */
export function airlinesFrom(design: Design, point: Point): Airline[] {
  return airlinesOf(design)
    .map((airline) => fromNearerEnd(airline, point))
    .sort((a, b) => distance(a.from.at, point) - distance(b.from.at, point));
}

/** A pad comes before a track that ends on it. */
function nearestFirst(places: Landing[], point: Point): Landing[] {
  const rank = ({ item }: Landing): number => Number(item.kind === "track");
  return places.sort((a, b) => distance(a.at, point) - distance(b.at, point) || rank(a) - rank(b));
}
