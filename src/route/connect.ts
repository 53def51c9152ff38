import type { Copper } from "../board/copper.ts";
import { type Box, boxAround, boxesOverlap, growBox } from "../geometry/box.ts";
import type { Field } from "./field.ts";
import { octile } from "./grid/compass.ts";
import type { Aim, Landing, Prices, Query } from "./grid/query.ts";
import { landingAlong } from "./junctions.ts";
import type { Ends } from "./lines.ts";
import { type Link, viasOf } from "./link.ts";
import type { Group, NetFacts, NetPlan } from "./net-plan.ts";
import { approve, linkAlong } from "./path-links.ts";
import { landingOn, type Terminal } from "./ports.ts";
import { pricesFor, type Tactics } from "./prices.ts";

/** How often a search is repeated after its path was refused. */
const ATTEMPTS = 6;
const CORRIDOR_LANES = 3;
const WINDOW_GROWTH = 4;
/** A loose piece of pour is worth going to if it has this share of the area of the largest. */
const USEFUL_SHARE = 0.2;
/** A path with too many vias is looked for again, with vias this many times as dear. */
const VIA_SURGE = 3;

type Landings = readonly Landing<Terminal>[];

/** One connection to look for. */
interface Errand {
  readonly sources: Landings;
  readonly targets: Landings;
  /** Those of the targets that are pieces of pour. */
  readonly pours: ReadonlySet<Copper>;
}

/** Lays links until a net is whole, or no more can be found. */
export function connectNet(field: Field, plan: NetPlan, tactics: Tactics): void {
  new Connector(field, plan, tactics, false).connect();
}

/** The same, but only near some tracks that were lifted, which takes a fraction of the search. */
export function connectAlong(field: Field, plan: NetPlan, tactics: Tactics, old: readonly Ends[]) {
  field.corridor.follow(old, CORRIDOR_LANES * plan.facts.gauge.lane);
  new Connector(field, plan, tactics, true).connect();
}

/** Lays one link, from any piece of a net but its largest. Returns whether it found one. */
export function connectOnce(field: Field, plan: NetPlan, tactics: Tactics): boolean {
  return new Connector(field, plan, tactics, false).connectAny();
}

class Connector {
  private readonly net: NetFacts;
  private readonly prices: Prices;
  /** Whether a path may clash with other nets. */
  private readonly mayClash: boolean;
  /** Copper that could not be connected. Where nothing but the board is to blame, that lasts. */
  private readonly failed: Set<Copper>;

  constructor(
    private readonly field: Field,
    private readonly plan: NetPlan,
    private readonly tactics: Tactics,
    private readonly keepsToCorridor: boolean,
  ) {
    this.net = plan.facts;
    this.prices = pricesFor(field, plan, tactics);
    this.mayClash = Number.isFinite(tactics.overlap);
    this.failed = this.isThorough() ? field.stranded : new Set();
  }

  /** The smallest group goes first: it is the likeliest to be hemmed in, which shows at once. */
  connect(): void {
    const { field } = this;
    for (let groups = this.hopefulGroups(); ; groups = this.hopefulGroups()) {
      const needed = groups.filter((group) => group.needed);
      if (needed.length < 2 || field.job.isStopped()) return;
      const from = needed.reduce((a, b) => (this.weightOf(b) < this.weightOf(a) ? b : a));
      if (this.run(this.errandFrom(from, groups))) continue;
      if (this.tactics.ceiling !== undefined) return;
      if (this.isThorough() && field.squeeze(this.net)) continue;
      for (const item of from.items) this.failed.add(item);
    }
  }

  connectAny(): boolean {
    const groups = this.hopefulGroups();
    const needed = groups.filter((group) => group.needed);
    const strays = needed.sort((a, b) => this.weightOf(b) - this.weightOf(a)).slice(1);
    const from = this.field.job.random.pick(strays);
    return from !== undefined && this.run(this.errandFrom(from, groups));
  }

  private isThorough(): boolean {
    return this.mayClash && this.tactics.ceiling === undefined && !this.keepsToCorridor;
  }

  private hopefulGroups(): Group[] {
    const { field, net } = this;
    const isHopeless = (item: Copper): boolean =>
      this.failed.has(item) ||
      field.stranded.has(item) ||
      landingOn(item, field, net).cells.length === 0;
    const groups = this.plan.groups(field.wiring.linksOf(net.name));
    return groups.filter(({ items }) => !items.every(isHopeless));
  }

  private weightOf(group: Group): number {
    return this.pourSize(group) + group.items.length;
  }

  private pourSize({ items }: Group): number {
    if (this.plan.fills.length === 0) return 0;
    return items.reduce((sum, item) => sum + this.field.planes.sizeOf(item), 0);
  }

  private errandFrom(from: Group, groups: readonly Group[]): Errand {
    const largest = Math.max(...groups.map((group) => this.pourSize(group)));
    const to = groups.filter(
      (group) => group !== from && (group.needed || this.pourSize(group) > USEFUL_SHARE * largest),
    );
    const pours = to.flatMap(({ items }) =>
      items.filter((item) => item.kind === "fill" && this.isWelcome(item)),
    );
    return {
      sources: this.landingsOf([from]),
      targets: this.landingsOf(to),
      pours: new Set(pours),
    };
  }

  private landingsOf(groups: readonly Group[]): Landings {
    const { field, net } = this;
    const landings: Landing<Terminal>[] = [];
    for (const { items, links } of groups) {
      for (const item of items)
        if (this.isWelcome(item)) landings.push(landingOn(item, field, net));
      for (const link of links) landings.push(landingAlong(link, field, net));
    }
    return landings.filter(({ aims }) => aims.length > 0);
  }

  private isWelcome({ kind, shapes }: Copper): boolean {
    if (kind === "track") return this.field.job.manner.branches;
    const isShunned = kind === "fill" && this.tactics.shunOuterPours;
    return !isShunned || !(shapes.has("F.Cu") || shapes.has("B.Cu"));
  }

  private run(errand: Errand): boolean {
    const { grid, job } = this.field;
    const gap = nearestAims(errand.sources, errand.targets);
    if (!gap) return false;
    const span = octile(gap.maxX - gap.minX, gap.maxY - gap.minY);
    const widest = Math.min(
      (job.manner.mostDetour ?? Infinity) / grid.pitch,
      Math.max(grid.columns, grid.rows),
    );
    let margin = (this.tactics.roamLanes * this.net.gauge.lane) / grid.pitch + span / 4;
    for (; !job.isStopped(); margin *= WINDOW_GROWTH) {
      const link = this.findLink(errand, growBox(gap, Math.ceil(Math.min(margin, widest))));
      if (link) this.field.lay(link);
      if (link || !this.isThorough() || margin >= widest) return link !== undefined;
    }
    return false;
  }

  private findLink(errand: Errand, window: Box): Link | undefined {
    const { field, net } = this;
    let query = this.query(errand, window);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const path = field.search.find(query);
      if (!path) return undefined;
      const link = linkAlong(field, net, path);
      if (viasOf([link]).length > (field.job.manner.mostVias ?? Infinity)) {
        query = {
          ...query,
          prices: {
            ...query.prices,
            via: VIA_SURGE * Math.max(query.prices.via, query.prices.viaSteps),
          },
        };
      } else if (approve(field, net, link, this.mayClash)) return link;
    }
    return undefined;
  }

  private query({ sources, targets, pours }: Errand, window: Box): Query<Terminal> {
    const { field, net, prices } = this;
    const { obstacles } = field.tracksOf(net.gauge);
    const isNear = ({ box }: Landing<Terminal>): boolean => boxesOverlap(box, window);
    const pourAt = (cell: number): Landing<Terminal> | undefined => {
      const piece = field.planes.pieceAround(cell);
      return piece && pours.has(piece) ? landingOn(piece, field, net) : undefined;
    };
    return {
      netNumber: net.number,
      terrain: field.terrainOf(net),
      roomy: field.squeezed.has(net.name) ? obstacles : undefined,
      vias: field.viasOf(net.gauge),
      prices,
      sources: sources.filter(isNear),
      targets: targets.filter(isNear),
      targetAt: pours.size > 0 ? pourAt : undefined,
      window,
      corridor: this.keepsToCorridor ? field.corridor : undefined,
      ceiling: (this.tactics.ceiling ?? Infinity) / field.grid.pitch,
    };
  }
}

/** The box round the two places where sources and targets are nearest, in columns and rows. */
function nearestAims(sources: Landings, targets: Landings): Box | undefined {
  let nearest: readonly Aim[] | undefined;
  let least = Infinity;
  for (const source of sources) {
    for (const target of targets) {
      if (stepsBetween(source.box, target.box) >= least) continue;
      for (const from of source.aims) {
        for (const to of target.aims) {
          const steps = octile(from.x - to.x, from.y - to.y);
          if (steps >= least) continue;
          least = steps;
          nearest = [from, to];
        }
      }
    }
  }
  return nearest && boxAround(nearest);
}

function stepsBetween(a: Box, b: Box): number {
  const across = Math.max(0, a.minX - b.maxX, b.minX - a.maxX);
  return octile(across, Math.max(0, a.minY - b.maxY, b.minY - a.maxY));
}
