import type { Copper } from "../board/copper.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { memo } from "../geometry/memo.ts";
import type { Gauge } from "./gauge.ts";
import type { Grid } from "./grid/grid.ts";
import { History } from "./grid/history.ts";
import { Obstacles } from "./grid/obstacles.ts";
import { Planes } from "./grid/planes.ts";
import { Search } from "./grid/search.ts";
import { Traffic } from "./grid/traffic.ts";
import type { Job } from "./job.ts";
import type { Link } from "./link.ts";
import { neckWidths } from "./necks.ts";
import type { NetFacts } from "./net-plan.ts";
import type { Clash, Wiring } from "./wiring.ts";

/** The maps of one grid, kept in step with the wiring. Links are laid and lifted through it. */
export class Field {
  readonly design: Design;
  readonly wiring: Wiring;
  readonly history: History;
  readonly planes: Planes;
  readonly search: Search;
  /** Fixed copper from which a search of the whole board found nothing to connect to. */
  readonly stranded = new Set<Copper>();
  /** Nets that cannot pass between some pads at their own width. */
  readonly squeezed = new Set<NetName>();
  private readonly traffic = new Map<Gauge, Traffic>();
  /** The net being routed. Its copper is left out of the traffic, so that it may meet itself. */
  private focus: NetName | undefined;

  constructor(
    readonly job: Job,
    readonly grid: Grid,
    /** Whether any crowded pad may neck down, not only one with no other way out. */
    readonly rescuing: boolean,
  ) {
    this.design = job.design;
    this.wiring = job.wiring;
    this.history = new History(grid);
    this.planes = new Planes(grid);
    this.planes.replace(job.fills());
    this.search = new Search(grid, this.history, () => job.monitor.stopped());
    for (const gauge of job.gauges) this.traffic.set(gauge, new Traffic(job.design, grid, gauge));
    for (const link of this.wiring.all()) this.count(link, 1);
  }

  readonly obstaclesFor = memo(
    (gauge: Gauge) => new Obstacles(this.design, this.grid, gauge, this.job.netNumbers),
  );

  private readonly narrowestObstaclesFor = memo((gauge: Gauge) => {
    const trackWidth = neckWidths(this.design, gauge).at(-1) ?? gauge.trackWidth;
    return this.obstaclesFor({ ...gauge, trackWidth });
  });

  searchMapOf({ name, gauge }: NetFacts): Obstacles {
    return this.squeezed.has(name) ? this.narrowestObstaclesFor(gauge) : this.obstaclesFor(gauge);
  }

  /** Lets a net neck down on its way, as a last resort. Returns whether that is new. */
  squeeze({ name, gauge }: NetFacts): boolean {
    const canNeck = this.rescuing && neckWidths(this.design, gauge).length > 0;
    if (!canNeck || this.squeezed.has(name)) return false;
    this.squeezed.add(name);
    return true;
  }

  /** The new copper of all other nets, as this net's gauge sees it. */
  trafficFor(net: NetName, gauge: Gauge): Traffic {
    this.focusOn(net);
    const traffic = this.traffic.get(gauge);
    if (!traffic) throw new Error(`Net ${net} has a gauge that the job does not list.`);
    return traffic;
  }

  lay(link: Link): void {
    this.wiring.add(link);
    this.count(link, 1);
  }

  /** Lifts a link alone. Those that end on it are the caller's concern. */
  lift(link: Link): void {
    this.wiring.delete(link);
    this.count(link, -1);
  }

  /** Lifts a link with those that depend on it, and returns them. */
  ripUp(link: Link): Link[] {
    const links = this.wiring.withDependents(link);
    for (const each of links) this.lift(each);
    return links;
  }

  /** Changes the links that are laid now, or some of them, for those of an earlier time. */
  restore(now: readonly Link[], earlier: readonly Link[]): void {
    const [present, wanted] = [new Set(now), new Set(earlier)];
    for (const link of now) if (!wanted.has(link)) this.lift(link);
    for (const link of earlier) if (!present.has(link)) this.lay(link);
  }

  /** Makes the place of a clash dearer from now on. */
  remember({ piece, at }: Clash, amount: number): void {
    const { lane } = this.job.planOf(piece.copper.net).facts.gauge;
    if ("via" in piece) this.history.raise(piece.via.at, lane / 2, "vias", amount);
    else this.history.raise(at, lane, piece.layer, amount);
  }

  private focusOn(net: NetName): void {
    if (net === this.focus) return;
    for (const link of this.wiring.linksOf(this.focus ?? "")) this.countCopper(link, 1);
    for (const link of this.wiring.linksOf(net)) this.countCopper(link, -1);
    this.focus = net;
  }

  private count(link: Link, change: 1 | -1): void {
    if (link.net !== this.focus) this.countCopper(link, change);
    for (const traffic of this.traffic.values()) {
      for (const { copper } of link.pieces) traffic.countHole(copper, change);
    }
  }

  private countCopper(link: Link, change: 1 | -1): void {
    for (const traffic of this.traffic.values()) {
      for (const { copper } of link.pieces) traffic.countCopper(copper, change);
    }
  }
}
