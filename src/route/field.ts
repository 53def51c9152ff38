import type { Copper } from "../board/copper.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { memo } from "../geometry/memo.ts";
import type { Length } from "../geometry/units.ts";
import type { Mould } from "./barriers.ts";
import { cutOut, inOrder, type Position } from "./cut.ts";
import type { Gauge } from "./gauge.ts";
import { layersIn } from "./girth.ts";
import { Corridor } from "./grid/corridor.ts";
import type { Grid } from "./grid/grid.ts";
import { Obstacles } from "./grid/obstacles.ts";
import { Planes } from "./grid/planes.ts";
import type { ViaTerrain } from "./grid/query.ts";
import { Search } from "./grid/search.ts";
import { Terrain } from "./grid/terrain.ts";
import { Traffic } from "./grid/traffic.ts";
import type { Job } from "./job.ts";
import type { Link, Piece } from "./link.ts";
import { neckWidths } from "./necks.ts";
import type { NetFacts } from "./net-plan.ts";
import type { Clash, Wiring, WiringState } from "./wiring.ts";

/** In sixteenths, off the price of a via that would pass through no layers at all. */
const SHALLOW_VIA_DISCOUNT = 4;

/** How far round a clash the place is made dearer. */
const GRUDGE_LANES = 1;
const VIA_GRUDGE_LANES = 0.5;

/** The maps of one grid, kept in step with the wiring. Links are laid and lifted through it. */
export class Field {
  readonly design: Design;
  readonly wiring: Wiring;
  readonly planes: Planes;
  readonly corridor: Corridor;
  readonly search: Search;
  /** Fixed copper from which a search of the whole board found nothing to connect to. */
  readonly stranded = new Set<Copper>();
  /** Nets that cannot pass between some pads at their own width. */
  readonly squeezed = new Set<NetName>();
  private readonly traffic: Traffic[] = [];

  constructor(
    readonly job: Job,
    readonly grid: Grid,
    /** Whether any crowded pad may neck down, not only one with no other way out. */
    readonly rescuing: boolean,
  ) {
    this.design = job.design;
    this.wiring = job.wiring;
    this.corridor = new Corridor(grid);
    this.planes = new Planes(grid);
    this.planes.replace(job.fills());
    this.search = new Search(grid, () => job.tick());
  }

  /** Maps are made when first asked for, since a late pass may route only a few nets. */
  readonly tracksOf = memo((gauge: Gauge) => this.chart(this.trackMould(gauge, gauge.trackWidth)));

  readonly viasOf = memo((gauge: Gauge): ViaTerrain[] =>
    gauge.vias.map((stack) => {
      const { spacing } = this.wiring;
      const girth = spacing.ofVia(gauge.net, stack);
      const depth = layersIn(girth.layers).length / this.grid.plan.layers;
      return {
        terrain: this.chart({ ...girth, kind: "via", gauge }),
        layers: girth.layers,
        discount: Math.round(SHALLOW_VIA_DISCOUNT * (1 - depth)),
        spacing: Math.ceil(
          Math.max(2 * girth.radius, spacing.withinNet(girth, girth)) / this.grid.pitch,
        ),
      };
    }),
  );

  private readonly necksOf = memo((gauge: Gauge) => {
    const width = neckWidths(this.design, gauge).at(-1) ?? gauge.trackWidth;
    return this.chart(this.trackMould(gauge, width), this.trackMould(gauge, gauge.trackWidth));
  });

  terrainOf({ name, gauge }: NetFacts): Terrain {
    return this.squeezed.has(name) ? this.necksOf(gauge) : this.tracksOf(gauge);
  }

  /** Lets a net neck down on its way, as a last resort. Returns whether that is new. */
  squeeze({ name, gauge }: NetFacts): boolean {
    const canNeck = this.rescuing && neckWidths(this.design, gauge).length > 0;
    if (!canNeck || this.squeezed.has(name)) return false;
    this.squeezed.add(name);
    return true;
  }

  /** Replaces all links of a net. */
  set(net: NetName, links: readonly Link[]): void {
    if (links === this.wiring.linksOf(net)) return;
    const { lifted, laid } = this.wiring.set(net, links);
    for (const piece of lifted) this.count(this.traffic, net, piece, -1);
    for (const piece of laid) this.count(this.traffic, net, piece, 1);
  }

  lay(link: Link): void {
    this.set(link.net, [...this.wiring.linksOf(link.net), link]);
  }

  /** Lifts a stretch of a link, as far as the next branches. */
  cut(link: Link, stretch: readonly [Position, Position]): void {
    this.set(link.net, this.without(link, stretch));
  }

  /** The links that such a cut would leave to its net. */
  without(link: Link, stretch: readonly [Position, Position]): Link[] {
    const { wiring } = this;
    const rest = cutOut(this.design, wiring.linksOf(link.net), link, stretch);
    return inOrder(rest, () => wiring.nextId());
  }

  restore(state: WiringState): void {
    for (const net of this.job.netNumbers.keys()) this.set(net, state.get(net) ?? []);
  }

  /** Makes the place of a clash dearer from now on. */
  remember({ piece, at }: Clash, amount: number): void {
    const { net } = "via" in piece ? piece.via : piece.track;
    const { lane } = this.job.planOf(net).facts.gauge;
    const kind = "via" in piece ? "via" : "track";
    const [lanes, sheet] = "via" in piece ? [VIA_GRUDGE_LANES, 0] : [GRUDGE_LANES, piece.layer];
    for (const { terrain, mould } of this.traffic) {
      if (mould.kind === kind) terrain.raiseGrudge(at, lanes * lane, sheet, amount);
    }
  }

  /** Drops what clashes have added to the cost of places. */
  forgive(): void {
    for (const { terrain } of this.traffic) terrain.forgive();
  }

  private trackMould(gauge: Gauge, width: Length): Mould {
    const girth = this.wiring.spacing.ofTrack(gauge.net, width, gauge.layerBits);
    return { ...girth, kind: "track", gauge };
  }

  /** A neck is for passing fixed copper, so towards traffic it keeps the room of a full width. */
  private chart(mould: Mould, towardsTraffic = mould): Terrain {
    const { design, grid, wiring } = this;
    const terrain = new Terrain(grid, new Obstacles(design, grid, mould, this.job.netNumbers));
    const traffic = new Traffic(terrain, towardsTraffic, design, wiring.spacing, grid.pitch);
    for (const { net, pieces } of wiring.all()) {
      for (const piece of pieces) this.count([traffic], net, piece, 1);
    }
    this.traffic.push(traffic);
    return terrain;
  }

  private count(maps: readonly Traffic[], net: NetName, piece: Piece, change: 1 | -1): void {
    const { grid } = this;
    const start = grid.locate("via" in piece ? piece.via.at : piece.track.start);
    const end = "via" in piece ? start : grid.locate(piece.track.end);
    const imprint = {
      start,
      end,
      piece,
      girth: this.wiring.spacing.girthOf(piece),
      netNumber: this.job.netNumbers.get(net) ?? 0,
      offGrid: [start, end].filter((corner) => !grid.isWhole(corner)),
    };
    for (const traffic of maps) traffic.count(imprint, change);
  }
}
