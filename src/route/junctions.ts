import { type Box, boxAround } from "../geometry/box.ts";
import { distance, nearestOnLine, type Point, round } from "../geometry/point.ts";
import type { Field } from "./field.ts";
import { layersIn } from "./girth.ts";
import { acuteHeadings, type Cell, ROUNDING } from "./grid/grid.ts";
import type { Obstacles } from "./grid/obstacles.ts";
import type { Aim, Landing, Prices } from "./grid/query.ts";
import type { Link, Waypoint } from "./link.ts";
import type { NetFacts } from "./net-plan.ts";
import { perField } from "./per-field.ts";
import { aimAt, crowdingAt, type Terminal } from "./ports.ts";

/** A cell where another link may branch off. */
interface Junction {
  acute: number;
  /** The waypoint that ends its leg. */
  readonly to: number;
}

const CELLS_PER_AIM = 4;
/** A branch this near the middle of a pad would leave a crumb of track. The pad's entries serve. */
const CRUMB_STEPS = 2;
/** What it costs to meet a link that runs between the lines of the grid, in bends. */
const OFF_GRID_BENDS = 4;

/** Where a path can meet a link. */
export const landingAlong = perField(
  (link: Link, field: Field, net: NetFacts): Landing<Terminal> => new LinkLanding(field, net, link),
);

class LinkLanding implements Landing<Terminal> {
  readonly cells: Cell[] = [];
  readonly aims: Aim[] = [];
  readonly box: Box;
  private readonly junctions: Junction[] = [];
  private readonly obstacles: Obstacles;
  /** In columns and rows. */
  private readonly padEnds: Point[];
  /** Ports are mostly asked for in the order of their cells. */
  private lastAsked = -1;

  constructor(
    private readonly field: Field,
    private readonly net: NetFacts,
    private readonly link: Link,
  ) {
    this.obstacles = field.tracksOf(net.gauge).obstacles;
    this.padEnds = link.ends
      .filter(({ on }) => typeof on !== "number" && on.pad)
      .map(({ at }) => field.grid.locate(at));
    link.pieces.forEach((piece, leg) => {
      if ("via" in piece) this.addVia(leg + 1, field.wiring.spacing.girthOf(piece).layers);
      else if (field.job.manner.branches) this.addTrack(leg + 1);
    });
    this.box = boxAround(this.aims);
  }

  portAt(cell: Cell, prices: Prices): Terminal {
    const { field, cells } = this;
    this.lastAsked = cells[this.lastAsked + 1] === cell ? this.lastAsked + 1 : cells.indexOf(cell);
    const { acute, to } = this.junctions[this.lastAsked] as Junction;
    const at = field.grid.pointOf(cell);
    const foot = nearestOnLine(at, this.waypoint(to - 1).at, this.waypoint(to).at);
    const cost = crowdingAt(field, this.net, cell, prices);
    const on = this.link.id;
    if (distance(foot, at) <= ROUNDING) return { cell, cost, acute, on, stub: [] };
    const end = { at, layer: field.grid.layerOf(cell), width: this.net.gauge.trackWidth };
    const stub = [{ ...end, at: round(foot) }, end];
    return { cell, cost: cost + OFF_GRID_BENDS * prices.bend, acute, on, stub };
  }

  private waypoint(index: number): Waypoint {
    return this.link.waypoints[index] as Waypoint;
  }

  private addVia(to: number, layers: number): void {
    const { grid } = this.field;
    const site = grid.cellNear(this.waypoint(to).at, 0);
    const usable = layers & this.net.gauge.layerBits;
    for (const layer of layersIn(usable)) this.add(layer * grid.sites + site, 0, to);
    this.aims.push(aimAt(grid, site, usable));
  }

  private addTrack(to: number): void {
    const { grid } = this.field;
    const [from, { at, layer }] = [this.waypoint(to - 1), this.waypoint(to)];
    const [start, end] = [grid.locate(from.at), grid.locate(at)];
    const bearing = grid.bearing(from.at, at);
    const [onward, back] = [acuteHeadings(bearing), acuteHeadings((bearing + 4) % 8)];
    const steps = Math.round(Math.max(Math.abs(end.x - start.x), Math.abs(end.y - start.y)));
    for (let step = 0; step <= steps && steps > 0; step++) {
      const x = Math.round(start.x + ((end.x - start.x) * step) / steps);
      const y = Math.round(start.y + ((end.y - start.y) * step) / steps);
      if (this.isBesidePad(x, y) || !grid.has(x, y)) continue;
      const acute = (step < steps ? onward : 0) | (step > 0 ? back : 0);
      const isAdded = this.add(layer * grid.sites + y * grid.columns + x, acute, to);
      if (isAdded && step % CELLS_PER_AIM === 0) this.aims.push({ x, y, layers: 1 << layer });
    }
  }

  private isBesidePad(x: number, y: number): boolean {
    return this.padEnds.some((pad) => (pad.x - x) ** 2 + (pad.y - y) ** 2 <= CRUMB_STEPS ** 2);
  }

  /** Legs that meet share a cell. Returns whether this one can be used. */
  private add(cell: Cell, acute: number, to: number): boolean {
    if (!this.obstacles.admits(cell, this.net.number)) return false;
    const { cells, junctions } = this;
    const oldest = Math.max(0, cells.length - this.field.grid.plan.layers - 1);
    const known = junctions[cells.indexOf(cell, oldest)];
    if (known) known.acute |= acute;
    else {
      cells.push(cell);
      junctions.push({ acute, to });
    }
    return true;
  }
}
