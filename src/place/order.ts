import { type PlacedPart, placedPart, placedParts } from "../board/placed-part.ts";
import { isWaiting } from "../board/waiting.ts";
import type { NetName } from "../design/artwork.ts";
import { type Design, type Id, sortedByName } from "../design/design.ts";
import { DEFAULT_IO_WEIGHT } from "../design/preferences.ts";
import { boxArea } from "../geometry/box.ts";
import { roleOf } from "./lore/roles.ts";
import { suppliesOf } from "./lore/supplies.ts";

interface Member {
  readonly id: Id;
  readonly isConnector: boolean;
  /** Its nets but the supplies, each with what it counts towards the parts placed so far. */
  readonly links: Map<NetName, number>;
  score: number;
}

/**
 * All of `ids`, with the one that has most nets in common with the parts before it next. Every
 * other part that does not wait comes before them all. Supplies do not count, and a net that joins
 * a part to a connector counts `ioWeight` times. Of equals, the larger comes first.
 */
export function placingOrder(
  design: Design,
  ids: readonly Id[],
  ioWeight = DEFAULT_IO_WEIGHT,
): Id[] {
  const wanted = new Set(ids);
  const left = largestFirst(design, [...wanted]).map((id) => memberOf(design, id));
  const onNet = membersByNet(left);
  const settle = (placed: Member): void => {
    for (const net of placed.links.keys()) {
      for (const member of onNet.get(net) ?? []) {
        link(member, net, placed.isConnector || member.isConnector ? ioWeight : 1);
      }
    }
  };
  for (const { id, part } of placedParts(design)) {
    if (!wanted.has(id) && !isWaiting(part)) settle(memberOf(design, id));
  }
  const order: Id[] = [];
  while (left.length > 0) {
    const next = left.reduce((best, each) => (each.score > best.score ? each : best));
    left.splice(left.indexOf(next), 1);
    order.push(next.id);
    settle(next);
  }
  return order;
}

/** A net counts once, however many placed parts it reaches: a bus is one track to each. */
function link(member: Member, net: NetName, weight: number): void {
  const gain = weight - (member.links.get(net) ?? 0);
  if (gain <= 0) return;
  member.links.set(net, weight);
  member.score += gain;
}

function memberOf(design: Design, id: Id): Member {
  const { rails, grounds } = suppliesOf(design);
  const nets = Object.values(design.parts.get(id)?.padNets ?? {});
  const signals = nets.filter((net) => net !== "" && !rails.has(net) && !grounds.has(net));
  const links = new Map(signals.map((net) => [net, 0]));
  return { id, isConnector: roleOf(design, id) === "connector", links, score: 0 };
}

function membersByNet(members: readonly Member[]): Map<NetName, Member[]> {
  const onNet = new Map<NetName, Member[]>();
  for (const member of members) {
    for (const net of member.links.keys()) {
      const known = onNet.get(net);
      if (known) known.push(member);
      else onNet.set(net, [member]);
    }
  }
  return onNet;
}

function largestFirst(design: Design, ids: readonly Id[]): Id[] {
  const areaOf = (placed: PlacedPart | undefined): number => (placed ? boxArea(placed.box) : 0);
  return sortedByName(ids, (id) => design.parts.get(id)?.reference ?? "")
    .map((id) => ({ id, area: areaOf(placedPart(design, id)) }))
    .sort((a, b) => b.area - a.area)
    .map(({ id }) => id);
}
