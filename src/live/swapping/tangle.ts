import { type Copper, copperOf } from "../../board/copper.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { groupBy } from "../../geometry/group.ts";
import { distance, type Point, scale } from "../../geometry/point.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import type { Length } from "../../geometry/units.ts";
import { centerOf, crossingsBetween, type Web, webOf } from "./web.ts";

/** In a net of more pads, such as a supply, a pad costs the way to its nearest neighbour. */
const MOST_PADS = 40;

/** The net that each of some pads gets. Every kind of swap comes to this. */
export type Moves = ReadonlyMap<Copper, NetName>;

/** The pads of two pins. The net of the first goes to the second. */
export type Pass = readonly [from: readonly Copper[], to: readonly Copper[]];

export function both(one: readonly Copper[], other: readonly Copper[]): Pass[] {
  return [
    [one, other],
    [other, one],
  ];
}

/** The airlines between a board's pads, in a form on which a swap is quickly tried. */
export class Tangle {
  /** The pads that have another net by now than in the design. */
  readonly moved = new Map<Copper, NetName>();
  /** Poured nets are left out, since they are wherever their pads are. */
  private readonly pads: Map<NetName, readonly Copper[]>;
  private readonly webs = new Map<NetName, Web>();
  private readonly index: SpatialIndex<Copper>;

  constructor(design: Design) {
    const poured = new Set([...design.pours.values()].map(({ net }) => net));
    const all = copperOf(design).filter(({ pad }) => pad);
    const wired = all.filter(({ net }) => net !== "" && !poured.has(net));
    this.pads = groupBy(wired, (pad) => pad.net);
    this.index = new SpatialIndex(all, ({ box }) => box);
    for (const [net, pads] of this.pads) {
      if (pads.length <= MOST_PADS) this.webs.set(net, webOf(pads));
    }
  }

  netOf(pad: Copper): NetName {
    return this.moved.get(pad) ?? pad.net;
  }

  movesFor(passes: readonly Pass[]): Moves {
    const moves = new Map<Copper, NetName>();
    for (const [[from], to] of passes) {
      const net = from ? this.netOf(from) : "";
      for (const pad of to) if (this.netOf(pad) !== net) moves.set(pad, net);
    }
    return moves;
  }

  /** How much shorter the airlines would be. */
  savingOf(moves: Moves): Length {
    let saved = 0;
    for (const [net, web] of this.websAfter(moves)) {
      saved += (this.webs.get(net)?.length ?? 0) - web.length;
    }
    for (const [pad, net] of moves) {
      saved +=
        this.wayToLargeNet(pad, this.netOf(pad), moves) - this.wayToLargeNet(pad, net, moves);
    }
    return saved;
  }

  /** How many crossings fewer they would have. */
  uncrossingOf(moves: Moves): number {
    const webs = this.websAfter(moves);
    const now = new Map(Array.from(webs, ([net, web]) => [net, this.webs.get(net) ?? web]));
    return this.crossingsWith(now) - this.crossingsWith(webs);
  }

  accept(moves: Moves): void {
    for (const [net, web] of this.websAfter(moves)) this.webs.set(net, web);
    for (const net of this.netsIn(moves)) {
      if (this.pads.has(net)) this.pads.set(net, this.padsAfter(net, moves));
    }
    for (const [pad, net] of moves) {
      if (net === pad.net) this.moved.delete(pad);
      else this.moved.set(pad, net);
    }
  }

  /** The other pads of the smaller nets that these pads have. */
  neighboursOf(pads: readonly Copper[]): Copper[] {
    const nets = new Set(pads.map((pad) => this.netOf(pad)).filter((net) => this.webs.has(net)));
    return [...nets]
      .flatMap((net) => this.pads.get(net) ?? [])
      .filter((pad) => !pads.includes(pad));
  }

  /** The middle of those, or of the pads themselves if there are none. */
  pullOn(pads: readonly Copper[]): Point {
    const neighbours = this.neighboursOf(pads);
    const points = (neighbours.length > 0 ? neighbours : pads).map(centerOf);
    const sum = (axis: "x" | "y"): number => points.reduce((all, at) => all + at[axis], 0);
    return scale({ x: sum("x"), y: sum("y") }, 1 / Math.max(1, points.length));
  }

  length(): Length {
    let sum = 0;
    for (const [net, pads] of this.pads) sum += (this.webs.get(net) ?? webOf(pads)).length;
    return sum;
  }

  crossings(): number {
    return this.crossingsWith(this.webs);
  }

  private netsIn(moves: Moves): Set<NetName> {
    const nets = new Set(moves.values());
    for (const pad of moves.keys()) nets.add(this.netOf(pad));
    return nets;
  }

  private padsAfter(net: NetName, moves: Moves): Copper[] {
    const pads = (this.pads.get(net) ?? []).filter((pad) => !moves.has(pad));
    for (const [pad, next] of moves) if (next === net) pads.push(pad);
    return pads;
  }

  private websAfter(moves: Moves): Map<NetName, Web> {
    const webs = new Map<NetName, Web>();
    for (const net of this.netsIn(moves)) {
      if (this.webs.has(net)) webs.set(net, webOf(this.padsAfter(net, moves)));
    }
    return webs;
  }

  private wayToLargeNet(pad: Copper, net: NetName, moves: Moves): Length {
    if (this.webs.has(net) || !this.pads.has(net)) return 0;
    const stays = (other: Copper): boolean => this.netOf(other) === net && !moves.has(other);
    const [nearest = pad] = this.index.nearest(centerOf(pad), 1, stays);
    return distance(centerOf(pad), centerOf(nearest));
  }

  /** Those that some nets, in place of the ones of their names, have with any net. */
  private crossingsWith(webs: ReadonlyMap<NetName, Web>): number {
    const counted: Web[] = [];
    for (const [net, web] of this.webs) if (!webs.has(net)) counted.push(web);
    let count = 0;
    for (const web of webs.values()) {
      for (const other of counted) count += crossingsBetween(web, other);
      counted.push(web);
    }
    return count;
  }
}
