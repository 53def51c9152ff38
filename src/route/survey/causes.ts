import type { Airline, Anchor } from "../../board/airlines.ts";
import { type Subnet, subnetsOf } from "../../board/connectivity.ts";
import { type Copper, copperIndex } from "../../board/copper.ts";
import { isRouting } from "../../board/exemptions.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { approach } from "../../geometry/distance.ts";
import { memo } from "../../geometry/memo.ts";
import { between, distance, type Point } from "../../geometry/point.ts";
import { line, shapeBox } from "../../geometry/shape.ts";
import { distinct, inWords, placeText } from "./wording.ts";

export type Reason =
  | "off-board"
  | "no-layer"
  | "no-way-out"
  | "barred"
  | "congestion"
  | "cut-pour"
  | "stopped"
  | "not-found";

/** Why one connection is open. */
export interface Cause {
  readonly reason: Reason;
  /** Where it is blocked. */
  readonly at: Point;
  /** The pads, keep-outs, tracks or nets in its way. */
  readonly blockers: readonly string[];
  readonly words: string;
}

export function unblocked({ from, to }: Airline, reason: Reason, words: string): Cause {
  return { reason, at: between(from.at, to.at), blockers: [], words };
}

/** `words` stand before the list of blockers. */
export function blockedBy(design: Design, { words, blockers, ...cause }: Cause): Cause {
  const place = placeText(design, cause.at);
  const names = blockers.length > 0 ? inWords(blockers) : "other copper";
  return { ...cause, blockers: distinct(blockers), words: `${words} ${names} near ${place}` };
}

/** If both ends have a piece of pour. */
export function cutPour(routed: Design, airline: Airline): Cause | undefined {
  const fills = [airline.from, airline.to].map(({ item }) => fillsIn(subnetOf(routed, item)));
  if (fills.some(({ length }) => length === 0)) return undefined;
  const layers = [...new Set(fills.flat().flatMap(({ shapes }) => [...shapes.keys()]))];
  const cuts = crossingsOf(routed, airline).filter(({ item }) =>
    layers.some((layer) => item.shapes.has(layer)),
  );
  return blockedBy(routed, {
    reason: "cut-pour",
    at: cuts[0]?.at ?? between(airline.from.at, airline.to.at),
    blockers: cuts.map(({ item }) => item.net),
    words: "its pour is cut apart by",
  });
}

/** With the nets that it gave way to, or if none are known, with those that lie across it. */
export function congestion(
  routed: Design,
  airline: Airline,
  rivals: readonly NetName[],
): Cause | undefined {
  const crossings = crossingsOf(routed, airline);
  const blockers = rivals.length > 0 ? rivals : crossings.map(({ item }) => item.net);
  if (blockers.length === 0) return undefined;
  const met = crossings.find(({ item }) => blockers.includes(item.net));
  const at = met?.at ?? between(airline.from.at, airline.to.at);
  return blockedBy(routed, { reason: "congestion", at, blockers, words: "congestion with" });
}

/** A net that had given way by then still names its rivals. */
export function stopped(routed: Design, airline: Airline, rivals: readonly NetName[]): Cause {
  const words = "routing was stopped";
  const met = rivals.length > 0 ? congestion(routed, airline, rivals) : undefined;
  if (!met) return unblocked(airline, "stopped", words);
  return { ...met, reason: "stopped", words: `${words} in ${met.words}` };
}

export function subnetOf(design: Design, item: Copper): Subnet {
  return subnetByItem(subnetsOf(design).get(item.net) ?? []).get(item) ?? [item];
}

const subnetByItem = memo(
  (subnets: readonly Subnet[]) =>
    new Map(subnets.flatMap((subnet) => subnet.map((item) => [item, subnet] as const))),
);

const fillsIn = memo((subnet: Subnet) => subnet.filter(({ kind }) => kind === "fill"));

/** The tracks and vias of other nets that lie on an airline, from its start on. */
function crossingsOf(design: Design, { net, from, to }: Airline): Anchor[] {
  const way = line(from.at, to.at);
  return copperIndex(design)
    .search(shapeBox(way))
    .filter((item) => isRouting(item) && item.net !== "" && item.net !== net)
    .flatMap((item) => {
      const [shapes = []] = item.shapes.values();
      const met = approach([way], shapes, 0);
      return met ? { item, at: met.at } : [];
    })
    .sort((a, b) => distance(from.at, a.at) - distance(from.at, b.at));
}
