import type { Airline } from "../board/airlines.ts";
import type { Copper } from "../board/copper.ts";
import { type Box, boxCorners } from "../geometry/box.ts";
import { distance, type Point } from "../geometry/point.ts";
import { entriesOf } from "./entries.ts";
import type { Field } from "./field.ts";
import type { Prices, Query } from "./grid/search.ts";
import type { Link } from "./link.ts";
import type { Group, NetFacts, NetPlan } from "./net-plan.ts";
import { approve, linkAlong } from "./path-links.ts";
import { pourTerminal, pourTerminalsOf, type Terminal, terminalsOf } from "./ports.ts";
import { pricesFor, type Tactics } from "./prices.ts";

/** How often a search is repeated after the checker has refused its path. */
const ATTEMPTS = 6;
const WINDOW_GROWTH = 4;
/** A loose piece of pour is worth going to if it has this share of the area of the largest. */
const USEFUL_SHARE = 0.2;

/** One connection to look for. */
interface Errand {
  readonly from: Group;
  readonly to: readonly Group[];
  /** The search keeps near these. */
  readonly around: readonly Point[];
  readonly aim?: Point;
}

/** Lays links until a net is whole, or no more can be found. */
export function connectNet(field: Field, plan: NetPlan, tactics: Tactics): void {
  new Connector(field, plan, tactics).connect();
}

class Connector {
  private readonly net: NetFacts;
  private readonly prices: Prices;
  /** Whether a path may clash with other nets. If so, a failure is the board's fault, and lasts. */
  private readonly mayClash: boolean;
  private groups: Group[] = [];
  private readonly groupOf = new Map<Copper, Group>();

  constructor(
    private readonly field: Field,
    private readonly plan: NetPlan,
    private readonly tactics: Tactics,
  ) {
    this.net = plan.facts;
    this.prices = pricesFor(field, this.net.gauge, tactics);
    this.mayClash = Number.isFinite(tactics.overlap);
  }

  connect(): void {
    this.regroup();
    for (const airline of this.plan.airlines) this.follow(airline);
    const failed = new Set<Copper>();
    for (let group = this.nextStray(failed); group; group = this.nextStray(failed)) {
      if (this.field.job.monitor.stopped()) return;
      if (this.joinNearest(group)) continue;
      if (this.mayClash && this.field.squeeze(this.net)) continue;
      for (const item of group.items) (this.mayClash ? this.field.stranded : failed).add(item);
    }
  }

  private regroup(): void {
    this.groups = this.plan.groups(this.field.wiring.linksOf(this.net.name));
    for (const group of this.groups) for (const item of group.items) this.groupOf.set(item, group);
  }

  /** Searches from the larger group, which offers more places to start, towards the smaller. */
  private follow({ from, to }: Airline): void {
    const [a, b] = [this.groupOf.get(from.item), this.groupOf.get(to.item)];
    if (!a || !b || a === b || this.isStranded(a) || this.isStranded(b)) return;
    const around = [from.at, to.at];
    if (a.items.length >= b.items.length) this.run({ from: a, to: [b], around, aim: to.at });
    else this.run({ from: b, to: [a], around, aim: from.at });
  }

  /** A group that is still apart from the main one, which is that with most pour, or most pads. */
  private nextStray(failed: ReadonlySet<Copper>): Group | undefined {
    if (this.groups.filter(({ needed }) => needed).length < 2) return undefined;
    const weight = (group: Group): number => this.pourSize(group) + group.items.length;
    const main = this.groups.reduce((best, group) => (weight(group) > weight(best) ? group : best));
    return this.groups.find(
      (group) =>
        group !== main &&
        group.needed &&
        !group.items.every((item) => failed.has(item)) &&
        !this.isStranded(group),
    );
  }

  private joinNearest(from: Group): boolean {
    const largest = Math.max(...this.groups.map((group) => this.pourSize(group)));
    const to = this.groups.filter(
      (group) => group !== from && (group.needed || this.pourSize(group) > USEFUL_SHARE * largest),
    );
    return this.run({ from, to, around: from.items.flatMap(({ box }) => boxCorners(box)) });
  }

  private pourSize({ items }: Group): number {
    return items.reduce((sum, item) => sum + this.field.planes.sizeOf(item), 0);
  }

  private isStranded({ items }: Group): boolean {
    const { field, net } = this;
    const fixed = items.filter(({ kind }) => kind !== "fill");
    if (this.mayClash && fixed.every((item) => field.stranded.has(item))) return true;
    return items.every((item) => item.kind !== "fill" && entriesOf(item, field, net).length === 0);
  }

  private run(errand: Errand): boolean {
    const { grid, job } = this.field;
    const [first] = errand.around;
    const span = first && errand.aim ? distance(first, errand.around.at(-1) ?? first) : 0;
    let margin = this.tactics.roamLanes * this.net.gauge.lane + span / 4;
    for (; !job.monitor.stopped(); margin *= WINDOW_GROWTH) {
      const link = this.findLink(errand, grid.window(errand.around, margin));
      if (link) {
        this.field.lay(link);
        this.regroup();
        return true;
      }
      if (!this.mayClash || margin > Math.max(grid.columns, grid.rows) * grid.pitch) break;
    }
    return false;
  }

  private findLink(errand: Errand, window: Box): Link | undefined {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const path = this.field.search.find(this.query(errand, window));
      if (!path) return undefined;
      const link = linkAlong(this.field, this.net, path);
      if (approve(this.field, this.net, link, this.mayClash)) return link;
    }
    return undefined;
  }

  private query({ from, to, aim }: Errand, window: Box): Query<Terminal> {
    const { field, net, prices } = this;
    const box = field.grid.boardBox(window);
    const inPours = this.poursOf([from]).flatMap((piece) => pourTerminalsOf(field, net, piece));
    return {
      netNumber: net.number,
      obstacles: field.searchMapOf(net),
      roomy: field.squeezed.has(net.name) ? field.obstaclesFor(net.gauge) : undefined,
      traffic: field.trafficFor(net.name, net.gauge),
      prices,
      sources: [...terminalsOf(field, net, from, box, prices), ...inPours],
      targets: to.flatMap((group) => terminalsOf(field, net, group, box, prices)),
      targetAt: this.pourTargets(to),
      aim: aim && field.grid.locate(aim),
      window,
      ceiling: (this.tactics.ceiling ?? Infinity) / field.grid.pitch,
    };
  }

  private pourTargets(groups: readonly Group[]): Query<Terminal>["targetAt"] {
    const pieces = new Set(this.poursOf(groups));
    if (pieces.size === 0) return undefined;
    return (cell) => {
      const piece = this.field.planes.pieceAround(cell);
      return piece && pieces.has(piece) ? pourTerminal(cell, piece) : undefined;
    };
  }

  private poursOf(groups: readonly Group[]): Copper[] {
    const pieces = groups.flatMap(({ items }) => items.filter(({ kind }) => kind === "fill"));
    const isInner = ({ shapes }: Copper): boolean => !shapes.has("F.Cu") && !shapes.has("B.Cu");
    return this.tactics.shunOuterPours ? pieces.filter(isInner) : pieces;
  }
}
