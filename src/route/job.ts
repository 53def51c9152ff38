import { airlineLength } from "../board/airlines.ts";
import { type Copper, copperOf } from "../board/copper.ts";
import { netRulesOf } from "../board/rules.ts";
import type { Monitor } from "../board/work.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { copperStack } from "../design/layers.ts";
import type { Box } from "../geometry/box.ts";
import { groupBy } from "../geometry/group.ts";
import { type Gauge, gaugesFor } from "./gauge.ts";
import { layersIn } from "./girth.ts";
import type { Manner } from "./manner.ts";
import { NetPlan } from "./net-plan.ts";
import { Random } from "./random.ts";
import { Reporter } from "./reporter.ts";
import { Wiring } from "./wiring.ts";

export interface Order {
  readonly nets: readonly NetName[];
  readonly seed: number;
  readonly manner: Manner;
  /** Of the nets' copper, only this is to be joined. It must hold whole subnets. */
  readonly only?: ReadonlySet<Copper>;
  /** A grid need cover no more than this, since a keep-out bars the rest. */
  readonly window?: Box;
  /** The memory that its maps may take. */
  readonly mapBytes?: number;
}

/** One run of the router: what is to be connected and what has been laid, on whichever grid. */
export class Job {
  readonly gauges: readonly Gauge[];
  readonly netNumbers = new Map<NetName, number>();
  readonly wiring: Wiring;
  readonly random: Random;
  readonly seed: number;
  readonly manner: Manner;
  readonly window: Box | undefined;
  readonly mapBytes: number;
  readonly reporter = new Reporter(this);
  /** For a net that had to give way, the nets that it gave way to. */
  readonly yieldedTo = new Map<NetName, Set<NetName>>();
  private isDeaf = false;
  private readonly plans = new Map<NetName, NetPlan>();

  constructor(
    readonly design: Design,
    { nets, seed, manner, only, window, mapBytes = Infinity }: Order,
    readonly monitor: Monitor,
  ) {
    this.seed = seed;
    this.window = window;
    this.mapBytes = mapBytes;
    this.manner = manner;
    const gauges = gaugesFor(design, nets, manner);
    const stack = copperStack(design.setup.copperLayers);
    const copper = byNet(
      copperOf(design).filter((item) => item.kind !== "fill" && (only?.has(item) ?? true)),
    );
    for (const [name, gauge] of gauges) {
      const number = this.netNumbers.size + 1;
      const fixed = (copper.get(name) ?? []).filter(
        (item) => item.shapes.size > 0 || item.droppedRings,
      );
      this.netNumbers.set(name, number);
      this.plans.set(name, new NetPlan({ name, number, gauge, fixed, stack }, []));
    }
    this.gauges = [...new Set(gauges.values())];
    this.wiring = new Wiring(design);
    this.random = new Random(seed);
  }

  isStopped(): boolean {
    return !this.isDeaf && this.monitor.stopped();
  }

  /** Searches call it after each fixed amount of work. Returns whether to stop. */
  tick(): boolean {
    if (this.monitor.meter) Atomics.add(this.monitor.meter, 0, 1);
    return this.isStopped();
  }

  /** For short work that makes the best of a stopped run. */
  despiteStop(work: () => void): void {
    this.isDeaf = true;
    work();
    this.isDeaf = false;
  }

  nets(): NetPlan[] {
    return [...this.plans.values()];
  }

  /** The way of a layer for which the user chose none. Those that may have tracks take turns. */
  runsAlongX(layer: number): boolean {
    const open = this.gauges.reduce((bits, { layerBits }) => bits | layerBits, 0);
    return ((layersIn(open).indexOf(layer) + this.seed) & 1) === 0;
  }

  priorityOf(net: NetName): number {
    return netRulesOf(this.design, net).priority ?? 0;
  }

  unfinished(): NetPlan[] {
    return this.nets().filter((plan) => this.missingIn(plan) > 0);
  }

  /** By priority, and then roughly the shortest first, which have the fewest choices. */
  inTurn(plans: readonly NetPlan[]): NetPlan[] {
    const extentOf = ({ airlines }: NetPlan): number =>
      airlines.reduce((sum, airline) => sum + airlineLength(airline), 0);
    return this.random
      .roughlySorted(plans, extentOf)
      .sort((a, b) => this.priorityOf(b.facts.name) - this.priorityOf(a.facts.name));
  }

  planOf(net: NetName): NetPlan {
    const plan = this.plans.get(net);
    if (!plan) throw new Error(`Net ${net} is not being routed.`);
    return plan;
  }

  fills(): Copper[] {
    return this.nets().flatMap(({ fills }) => fills);
  }

  /** Plans again, with the pours as they are filled in a design. */
  adoptFills(filled: Design): void {
    const fills = byNet(copperOf(filled).filter((item) => item.kind === "fill"));
    for (const [name, plan] of this.plans) {
      const own = fills.get(name) ?? [];
      if (!sameItems(own, plan.fills)) this.plans.set(name, new NetPlan(plan.facts, own));
    }
  }

  missingIn(plan: NetPlan): number {
    return plan.missing(this.wiring.linksOf(plan.facts.name));
  }

  missing(): number {
    return this.nets().reduce((sum, plan) => sum + this.missingIn(plan), 0);
  }
}

export function sameItems<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function byNet(items: readonly Copper[]): Map<NetName, Copper[]> {
  return groupBy(items, ({ net }) => net);
}
