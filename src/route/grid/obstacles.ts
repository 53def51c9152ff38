import { copperOf } from "../../board/copper.ts";
import { keepOutsOf } from "../../board/keep-outs.ts";
import { requireOutline } from "../../board/outline.ts";
import { banOn, limitsOf, rulePlaces } from "../../board/rules.ts";
import type { Barred, NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { copperStack } from "../../design/layers.ts";
import { boxCorners } from "../../geometry/box.ts";
import { gap } from "../../geometry/distance.ts";
import type { Point } from "../../geometry/point.ts";
import { dot, line, ringsOf, type Shape, shapeBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Barrier, clearanceBarriers, drillBarriers, solderBarriers } from "../barriers.ts";
import type { Gauge } from "../gauge.ts";
import { type Cell, type Grid, HEADINGS, opposite, ROUNDING, type Site } from "./grid.ts";
import { capsuleSpans, ringSpans } from "./spans.ts";

/** In a map of owners. Any other value is the number of the only net that may go there. */
export const FREE = 0;
const BLOCKED = -1;
const EVERY_HEADING = 0xff;

/** A scan along a row leaps over empty space by at most this many sites. */
const LONGEST_LEAP = 24;

/** Where the centres of one gauge's tracks and vias can go, given all that cannot be moved. */
export class Obstacles {
  /** By cell. */
  readonly trackOwners: Int32Array;
  /** By site. */
  readonly viaOwners: Int32Array;
  /** By cell, a bit for each heading whose step would clip a corner between two free cells. */
  readonly barredSteps: Uint8Array;

  constructor(
    design: Design,
    private readonly grid: Grid,
    gauge: Gauge,
    private readonly netNumbers: ReadonlyMap<NetName, number>,
  ) {
    this.trackOwners = new Int32Array(grid.cells).fill(BLOCKED);
    this.viaOwners = new Int32Array(grid.sites).fill(BLOCKED);
    this.barredSteps = new Uint8Array(grid.cells);
    ringSpans(grid, requireOutline(design).areas.flatMap(ringsOf), (first, last) => {
      this.viaOwners.fill(FREE, first, last + 1);
    });
    for (let layer = 0; layer < grid.plan.layers; layer++) {
      this.trackOwners.set(this.viaOwners, layer * grid.sites);
      // A via may still reach a plane on a layer where no track may take a step.
      if (gauge.layers.includes(copperStack(grid.plan.layers)[layer] ?? "")) continue;
      this.barredSteps.fill(EVERY_HEADING, layer * grid.sites, (layer + 1) * grid.sites);
    }
    if (!gauge.hasVias) this.viaOwners.fill(BLOCKED);
    for (const barrier of fixedBarriers(design, gauge)) this.paint(barrier);
  }

  admitsTrack(cell: Cell, netNumber: number): boolean {
    const owner = this.trackOwners[cell];
    return owner === FREE || owner === netNumber;
  }

  /** Between two cells that are next to each other, or above each other. */
  admitsStep(from: Cell, to: Cell, netNumber: number): boolean {
    const heading = this.grid.steps.indexOf(to - from);
    const isBarred = heading >= 0 && (this.barredSteps[from] ?? 0) & (1 << heading);
    return !isBarred && this.admitsTrack(from, netNumber) && this.admitsTrack(to, netNumber);
  }

  admitsVia(site: Site, netNumber: number): boolean {
    const owner = this.viaOwners[site];
    return owner === FREE || owner === netNumber;
  }

  /** Closes the cells round a place where the checker refused what the maps allowed. */
  close(at: Point, radius: Length, layer: number | "vias"): void {
    const { grid } = this;
    const center = grid.locate(at);
    const owners = layer === "vias" ? this.viaOwners : this.trackOwners;
    const base = layer === "vias" ? 0 : layer * grid.sites;
    capsuleSpans(grid, [center, center], radius / grid.pitch, (first, last) => {
      owners.fill(BLOCKED, base + first, base + last + 1);
    });
  }

  private paint({ shape, layers, trackReach = -Infinity, viaReach = -Infinity, admits }: Barrier) {
    const { grid } = this;
    const stack = copperStack(grid.plan.layers);
    const bases = stack.flatMap((name, layer) => (layers.includes(name) ? layer * grid.sites : []));
    if (bases.length === 0) return;
    const owner = this.netNumbers.get(admits ?? "") ?? BLOCKED;
    const clipReach = trackReach > 0 ? cornerReach(shape, trackReach, grid.pitch) : -Infinity;
    scan(grid, shape, Math.max(clipReach, viaReach), (site, space) => {
      if (space < viaReach - ROUNDING) claim(this.viaOwners, site, owner);
      if (space < trackReach - ROUNDING) {
        for (const base of bases) claim(this.trackOwners, base + site, owner);
      } else if (space < clipReach) {
        this.barClippingSteps(shape, trackReach - ROUNDING, site, bases);
      }
    });
  }

  private barClippingSteps(shape: Shape, reach: Length, site: Site, bases: number[]): void {
    const { grid, barredSteps } = this;
    const start = grid.pointOf(site);
    for (const heading of HEADINGS) {
      const next = site + (grid.steps[heading] ?? 0);
      const end = grid.pointOf(next);
      if (gap(dot(end), shape, reach) < reach) continue;
      if (gap(line(start, end), shape, reach) >= reach) continue;
      for (const base of bases) {
        barredSteps[base + site] = (barredSteps[base + site] ?? 0) | (1 << heading);
        barredSteps[base + next] = (barredSteps[base + next] ?? 0) | (1 << opposite(heading));
      }
    }
  }
}

/** A step whose ends are both this far from a shape keeps `reach` from it all along. */
function cornerReach(shape: Shape, reach: Length, pitch: Length): Length {
  return Math.hypot(reach + shape.width / 2, pitch * Math.SQRT1_2) - shape.width / 2;
}

function claim(owners: Int32Array, index: number, owner: number): void {
  owners[index] = owners[index] === FREE || owners[index] === owner ? owner : BLOCKED;
}

/** Visits each site within `reach` of a shape, with its distance from the shape's edge. */
function scan(grid: Grid, shape: Shape, reach: Length, visit: (site: Site, space: Length) => void) {
  const window = grid.window(boxCorners(shapeBox(shape)), reach);
  const limit = reach + LONGEST_LEAP * grid.pitch;
  for (let row = window.minY; row <= window.maxY; row++) {
    for (let column = window.minX; column <= window.maxX; column++) {
      const space = Math.min(limit, gap(dot(grid.pointAt(column, row)), shape, limit));
      if (space < reach) visit(row * grid.columns + column, space);
      else column += Math.floor((space - reach) / grid.pitch);
    }
  }
}

/** Pours are left out: they are filled again round the new copper. */
function fixedBarriers(design: Design, gauge: Gauge): Barrier[] {
  const layers = copperStack(design.setup.copperLayers);
  const edges = requireOutline(design).edges.map((edge) => ({
    shape: { ...edge, width: 0 },
    layers,
    ...reachesOf(gauge, gauge.edgeClearance),
  }));
  const keepOuts = keepOutsOf(design).flatMap((keepOut) => {
    const { trackReach, viaReach } = reachesOf(gauge, 0);
    const bars = (what: Barred): boolean =>
      keepOut.bars.includes(what) || keepOut.bars.includes("autorouter");
    return keepOut.shapes.map((shape) => ({
      shape,
      layers: keepOut.layers,
      trackReach: bars("tracks") ? trackReach : undefined,
      viaReach: bars("vias") ? viaReach : undefined,
    }));
  });
  const copper = copperOf(design)
    .filter((item) => item.kind !== "fill")
    .flatMap((item) => [
      ...clearanceBarriers(design, gauge, item),
      ...drillBarriers(design, gauge, item),
      ...solderBarriers(gauge, item),
    ]);
  return [...edges, ...keepOuts, ...placeBarriers(design, gauge), ...copper];
}

/** The areas in which special rules allow no tracks or vias of this gauge. */
function placeBarriers(design: Design, gauge: Gauge): Barrier[] {
  const { net } = gauge;
  const { trackReach, viaReach } = reachesOf(gauge, 0);
  return rulePlaces(design).flatMap((place) =>
    copperStack(design.setup.copperLayers).flatMap((layer) => {
      const shapes = new Map([[layer, place.shapes]]);
      const barsTracks = banOn(design, { kind: "track", net, shapes }, layer);
      const { ban, minViaDiameter, minDrill } = limitsOf(design, { kind: "via", net, shapes });
      const barsVias = ban || minViaDiameter > gauge.viaDiameter || minDrill > gauge.viaDrill;
      return (barsTracks || barsVias ? place.shapes : []).map((shape) => ({
        shape,
        layers: [layer],
        trackReach: barsTracks ? trackReach : undefined,
        viaReach: barsVias ? viaReach : undefined,
      }));
    }),
  );
}

/** Copper may not even touch an edge or a keep-out, so there is always a little space. */
function reachesOf(gauge: Gauge, clearance: Length): { trackReach: Length; viaReach: Length } {
  const space = Math.max(clearance, gauge.clearance / 10) + 2 * ROUNDING;
  return { trackReach: gauge.trackWidth / 2 + space, viaReach: gauge.viaDiameter / 2 + space };
}
