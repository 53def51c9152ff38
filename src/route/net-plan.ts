import { type Airline, netAirlines } from "../board/airlines.ts";
import { joinTouching, type Subnet } from "../board/connectivity.ts";
import type { Copper } from "../board/copper.ts";
import type { NetName } from "../design/artwork.ts";
import { type Layer, layerSpan } from "../design/layers.ts";
import { boxHolds } from "../geometry/box.ts";
import { DisjointSets } from "../geometry/disjoint-sets.ts";
import { touching } from "../geometry/distance.ts";
import { memo, memoWith } from "../geometry/memo.ts";
import { dot } from "../geometry/shape.ts";
import type { Gauge } from "./gauge.ts";
import type { Footing, Link, LinkId, Piece, Place, Waypoint } from "./link.ts";

/** Copper that is joined: subnets, and the links between them. */
export interface Group {
  readonly items: readonly Copper[];
  readonly links: readonly Link[];
  /** False for loose pieces of pour, which may be used but need not be connected. */
  readonly needed: boolean;
}

export interface NetFacts {
  readonly name: NetName;
  /** From 1, for the maps. */
  readonly number: number;
  readonly gauge: Gauge;
  /** Its copper before routing, without pours. */
  readonly fixed: readonly Copper[];
  readonly stack: readonly Layer[];
}

/** What one net has to connect, given how its pours are filled. */
export class NetPlan {
  private readonly subnets: readonly Subnet[];
  private readonly subnetOf = new Map<Copper, number>();
  /** The shortest first. A net with pours has none: its pads go to whatever is nearest. */
  readonly airlines: readonly Airline[];

  constructor(
    readonly facts: NetFacts,
    readonly fills: readonly Copper[],
  ) {
    this.subnets = joinTouching([...facts.fixed, ...fills]);
    this.subnets.forEach((items, subnet) => {
      for (const item of items) this.subnetOf.set(item, subnet);
    });
    this.airlines = fills.length > 0 ? [] : netAirlines(this.subnets);
  }

  /** Lists of links are never changed in place. */
  readonly groups = memo((links: readonly Link[]): readonly Group[] => {
    const { subnets } = this;
    const sets = new DisjointSets(subnets.length + links.length);
    const memberOf = new Map<LinkId, number>();
    links.forEach((link, index) => {
      const member = subnets.length + index;
      memberOf.set(link.id, member);
      for (const subnet of this.subnetsReached(link)) sets.join(member, subnet);
      for (const { on } of link.ends) {
        if (typeof on === "number") sets.join(member, memberOf.get(on) ?? member);
      }
    });
    return sets.groups<Subnet | Link>([...subnets, ...links]).map(toGroup);
  });

  /** The connections still to be made. */
  missing(links: readonly Link[]): number {
    return Math.max(0, this.groups(links).filter(({ needed }) => needed).length - 1);
  }

  /** Whether a link ended on a pour that has since drawn back. */
  dangles(end: Footing): boolean {
    return typeof end.on !== "number" && end.on.kind === "fill" && !this.fillAt(end);
  }

  private subnetsReached({ ends, waypoints, pieces }: Link): number[] {
    const reached = this.fills.length > 0 ? [...this.pouredSubnets(waypoints, pieces)] : [];
    for (const { on } of ends) {
      const subnet = typeof on === "number" ? undefined : this.subnetOf.get(on);
      if (subnet !== undefined) reached.push(subnet);
    }
    return reached;
  }

  /** A track that only crosses a pour does not count, since not every program counts it. */
  private readonly pouredSubnets = memoWith(
    (waypoints: readonly Waypoint[], pieces: readonly Piece[]): number[] => {
      const { stack } = this.facts;
      const rings = pieces.flatMap((piece) =>
        "via" in piece
          ? layerSpan(piece.via.from, piece.via.to, stack.length).map((name) => ({
              at: piece.via.at,
              layer: stack.indexOf(name),
            }))
          : [],
      );
      const fills = [...waypoints, ...rings].flatMap((place) => this.fillAt(place) ?? []);
      return fills.flatMap((fill) => this.subnetOf.get(fill) ?? []);
    },
  );

  fillAt({ at, layer }: Place): Copper | undefined {
    const name = this.facts.stack[layer] ?? "";
    return this.fills.find(
      ({ box, shapes }) => boxHolds(box, at) && touching([dot(at)], shapes.get(name) ?? []),
    );
  }
}

function toGroup(members: readonly (Subnet | Link)[]): Group {
  const items: Copper[] = [];
  const links: Link[] = [];
  for (const member of members) {
    if ("ends" in member) links.push(member);
    else for (const item of member) items.push(item);
  }
  return { items, links, needed: items.some((item) => item.kind !== "fill") };
}
