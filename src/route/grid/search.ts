import type { Box } from "../../geometry/box.ts";
import { BucketQueue } from "../../geometry/bucket-queue.ts";
import type { Point } from "../../geometry/point.ts";
import { type Cell, COLUMN_STEPS, type Grid, opposite, ROW_STEPS } from "./grid.ts";
import type { History } from "./history.ts";
import { FREE, type Obstacles } from "./obstacles.ts";
import type { Traffic } from "./traffic.ts";

/** A cell where a path may start or end. */
export interface Port {
  readonly cell: Cell;
  readonly cost: number;
  /** A bit for each heading in which a track from here would make an acute angle. */
  readonly acute: number;
}

/** All costs are in straight steps. */
export interface Prices {
  /** By `layer * 8 + heading`. */
  readonly steps: Float32Array;
  /** For a turn of 45 degrees. */
  readonly bend: number;
  readonly via: number;
  /** For each step too near another net's new copper. Infinity forbids it. */
  readonly overlap: number;
  /** The weight of the estimate. Above 1 it buys speed with a little length. */
  readonly haste: number;
}

export interface Query<End extends Port> {
  readonly netNumber: number;
  readonly obstacles: Obstacles;
  /** If `obstacles` is for a necked track: where the full width fits. */
  readonly roomy: Obstacles | undefined;
  readonly traffic: Traffic;
  readonly prices: Prices;
  readonly sources: readonly End[];
  readonly targets: readonly End[];
  /** Makes a target of any cell, for targets too large to list. */
  readonly targetAt?: (cell: Cell) => End | undefined;
  /** The column and row to head for. Without it the search spreads evenly. */
  readonly aim?: Point;
  /** The columns and rows that the path may use. */
  readonly window: Box;
  /** Dearer paths are of no interest. */
  readonly ceiling: number;
}

export interface Path<End extends Port> {
  readonly source: End;
  readonly target: End;
  readonly cells: readonly Cell[];
}

/** How a cell was reached, where not by a heading: as a source, or by a via from some layer. */
const AS_SOURCE = 8;
const BY_VIA = 9;
const SETTLED = 128;

/** An acute angle costs as much as this many bends. */
const ACUTE_BENDS = 12;
/** A via among other nets' copper costs as much as this many such steps. */
const VIA_OVERLAP = 6;
const NECK_STEPS = 20;
const POLL_MASK = 0x3fff;

/** A* over the cells of a grid, in eight headings and through vias. */
export class Search {
  /** Cells expanded so far, which measures work the same way on every machine. */
  expanded = 0;
  private readonly queue = new BucketQueue();
  private readonly costs: Float32Array;
  private readonly arrivals: Uint8Array;
  /** A cell's cost and arrival hold only if its visit is the current one. */
  private readonly visits: Uint32Array;
  /** By site, the last visit that tried a via there. A second try would be no cheaper. */
  private readonly drillings: Uint32Array;
  private readonly isTarget: Uint8Array;
  private visit = 0;
  private sources = new Map<Cell, Port[]>();
  private targets = new Map<Cell, Port[]>();

  constructor(
    private readonly grid: Grid,
    private readonly history: History,
    private readonly stopped: () => boolean,
  ) {
    this.costs = new Float32Array(grid.cells);
    this.arrivals = new Uint8Array(grid.cells);
    this.visits = new Uint32Array(grid.cells);
    this.drillings = new Uint32Array(grid.sites);
    this.isTarget = new Uint8Array(grid.cells);
  }

  find<End extends Port>(query: Query<End>): Path<End> | undefined {
    const sources = byCell(query.sources);
    const targets = byCell(query.targets);
    this.sources = sources;
    this.targets = targets;
    this.visit++;
    this.queue.clear();
    for (const cell of targets.keys()) this.isTarget[cell] = 1;
    for (const { cell, cost } of query.sources) this.start(query, cell, cost);
    const last = this.run(query);
    for (const cell of targets.keys()) this.isTarget[cell] = 0;
    if (last === undefined) return undefined;
    const cells = this.trace(last);
    const source = cheapest(sources.get(cells[0] ?? last));
    const target = cheapest(targets.get(last)) ?? query.targetAt?.(last);
    return source && target && { source, target, cells };
  }

  private start(query: Query<Port>, cell: Cell, cost: number): void {
    const site = cell % this.grid.sites;
    const column = site % this.grid.columns;
    const row = (site - column) / this.grid.columns;
    this.offer(query, cell, cost, AS_SOURCE, remaining(query.aim, column, row));
  }

  private run(query: Query<Port>): Cell | undefined {
    const { queue, arrivals } = this;
    while (queue.size > 0) {
      const cell = queue.pop();
      const arrival = arrivals[cell] ?? 0;
      if (arrival >= SETTLED) continue;
      arrivals[cell] = arrival | SETTLED;
      if (this.isTarget[cell] || query.targetAt?.(cell)) return cell;
      if ((++this.expanded & POLL_MASK) === 0 && this.stopped()) return undefined;
      this.stepFrom(query, cell, arrival);
      if (arrival < BY_VIA) this.drillFrom(query, cell);
    }
    return undefined;
  }

  private stepFrom(query: Query<Port>, cell: Cell, arrival: number): void {
    const { grid, history } = this;
    const { obstacles, roomy, traffic, prices, window } = query;
    const layer = (cell / grid.sites) | 0;
    const site = cell - layer * grid.sites;
    const row = (site / grid.columns) | 0;
    const column = site - row * grid.columns;
    if (column < window.minX || column > window.maxX) return;
    if (row < window.minY || row > window.maxY) return;
    const cost = this.costs[cell] ?? 0;
    const barred = (obstacles.barredSteps[cell] ?? 0) | (SHARP_TURNS[arrival] ?? 0);
    const acute = arrival === AS_SOURCE ? (cheapest(this.sources.get(cell))?.acute ?? 0) : 0;
    for (let heading = 0; heading < 8; heading++) {
      if (barred & (1 << heading)) continue;
      const next = cell + (grid.steps[heading] ?? 0);
      if (this.visits[next] === this.visit && (this.arrivals[next] ?? 0) >= SETTLED) continue;
      const owner = obstacles.trackOwners[next];
      if (owner !== FREE && owner !== query.netNumber) continue;
      const fought = history.atCells[next] ?? 0;
      const bends = acute & (1 << heading) ? ACUTE_BENDS : (BENDS[arrival * 8 + heading] ?? 0);
      let total = cost + (prices.steps[layer * 8 + heading] ?? 0) + bends * prices.bend + fought;
      const square = cell + (grid.squareSteps[heading] ?? 0);
      if (traffic.atCells[next] || (heading & 1 && traffic.atSquares[square])) {
        total += prices.overlap * (1 + fought);
      }
      if (roomy && !roomy.admitsTrack(next, query.netNumber)) total += NECK_STEPS;
      const nextColumn = column + (COLUMN_STEPS[heading] ?? 0);
      const nextRow = row + (ROW_STEPS[heading] ?? 0);
      this.offer(query, next, total, heading, remaining(query.aim, nextColumn, nextRow));
    }
  }

  private drillFrom(query: Query<Port>, cell: Cell): void {
    const { grid } = this;
    const { obstacles, traffic, prices, netNumber } = query;
    const layer = (cell / grid.sites) | 0;
    const site = cell - layer * grid.sites;
    if (this.drillings[site] === this.visit || !obstacles.admitsVia(site, netNumber)) return;
    this.drillings[site] = this.visit;
    const fought = this.history.atVias[site] ?? 0;
    let total = (this.costs[cell] ?? 0) + prices.via + VIA_OVERLAP * fought;
    if (traffic.atVias[site]) total += VIA_OVERLAP * prices.overlap * (1 + fought);
    const row = (site / grid.columns) | 0;
    const ahead = remaining(query.aim, site - row * grid.columns, row);
    for (let next = site; next < grid.cells; next += grid.sites) {
      if (obstacles.admitsTrack(next, netNumber))
        this.offer(query, next, total, BY_VIA + layer, ahead);
    }
  }

  private offer(
    query: Query<Port>,
    cell: Cell,
    cost: number,
    arrival: number,
    ahead: number,
  ): void {
    const ends = this.isTarget[cell] === 1;
    const total = ends ? cost + this.endingCost(query, cell, arrival) : cost;
    if (this.visits[cell] === this.visit) {
      if ((this.arrivals[cell] ?? 0) >= SETTLED || total >= (this.costs[cell] ?? 0)) return;
    }
    const left = ends ? 0 : ahead;
    if (total + left >= query.ceiling) return;
    this.visits[cell] = this.visit;
    this.costs[cell] = total;
    this.arrivals[cell] = arrival;
    this.queue.push(cell, total + left * query.prices.haste);
  }

  private endingCost({ prices }: Query<Port>, cell: Cell, arrival: number): number {
    const port = cheapest(this.targets.get(cell));
    if (!port) return 0;
    const acute = arrival < AS_SOURCE && port.acute & (1 << opposite(arrival));
    return port.cost + (acute ? ACUTE_BENDS * prices.bend : 0);
  }

  private trace(last: Cell): Cell[] {
    const { sites, steps } = this.grid;
    const cells = [last];
    for (let cell = last; ; ) {
      const arrival = (this.arrivals[cell] ?? 0) & ~SETTLED;
      if (arrival === AS_SOURCE) return cells.reverse();
      if (arrival < AS_SOURCE) cell -= steps[arrival] ?? 0;
      else cell = (cell % sites) + (arrival - BY_VIA) * sites;
      cells.push(cell);
    }
  }
}

/** The length of the shortest way in eight headings. */
function remaining(aim: Point | undefined, column: number, row: number): number {
  if (!aim) return 0;
  const across = Math.abs(aim.x - column);
  const down = Math.abs(aim.y - row);
  return Math.max(across, down) + (Math.SQRT2 - 1) * Math.min(across, down);
}

function byCell<End extends Port>(ports: readonly End[]): Map<Cell, End[]> {
  const lists = new Map<Cell, End[]>();
  for (const port of ports) {
    const list = lists.get(port.cell);
    if (list) list.push(port);
    else lists.set(port.cell, [port]);
  }
  return lists;
}

function cheapest<End extends Port>(ports: readonly End[] | undefined): End | undefined {
  return ports?.reduce((best, port) => (port.cost < best.cost ? port : best));
}

/** By `arrival * 8 + heading`, the turn's cost in bends. A right angle is worse than two. */
const BENDS = Uint8Array.from({ length: SETTLED * 8 }, (_, index) => {
  const arrival = index >> 3;
  return arrival < AS_SOURCE ? ([0, 1, 4, 0, 0, 0, 4, 1][(index - arrival) & 7] ?? 0) : 0;
});

/** By arrival, a bit for each heading that would turn by more than a right angle. */
const SHARP_TURNS = Uint8Array.from({ length: SETTLED }, (_, arrival) => {
  const behind = 0b111000 << arrival;
  return arrival < AS_SOURCE ? behind | (behind >> 8) : 0;
});
