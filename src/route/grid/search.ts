import { BucketQueue } from "../../geometry/bucket-queue.ts";
import { Compass } from "./compass.ts";
import { type Cell, COLUMN_STEPS, type Grid, opposite, ROW_STEPS } from "./grid.ts";
import type { History } from "./history.ts";
import { FREE, OWNER_SHIFT } from "./obstacles.ts";
import type { Path, Port, Query, ViaMaps } from "./query.ts";
import { isCrossing, isCrowded, markOf, netIn } from "./traffic.ts";

/** A cell, or past the last cell a via: `grid.cells + kind * grid.sites + site`. */
type Node = number;

/** Stands in the queue for the best ending so far. */
const ENDING: Node = -1;

/**
 * A node's stamp is the number of the search that last reached it, and below that how: a cell by a
 * heading, as a source or by some kind of via, and a via from some layer.
 */
const VISIT_SHIFT = 8;
const SETTLED = 128;
const ARRIVAL_MASK = 127;
const AS_SOURCE = 8;
const BY_VIA = 9;
const LAST_VISIT = 2 ** 22 - 1;

/** An acute angle costs as much as this many bends. */
const ACUTE_BENDS = 12;
const NECK_STEPS = 20;
const POLL_MASK = 0x3fff;

/** A* over the cells of a grid, in eight headings and through vias. */
export class Search {
  /** Nodes expanded so far, which measures work the same way on every machine. */
  expanded = 0;
  private readonly queue = new BucketQueue();
  private readonly compass: Compass;
  /** These two share their memory, so that a node's stamp and cost lie side by side. */
  private readonly stamps: Int32Array;
  private readonly costs: Float32Array;
  /** By cell, the position of its target in the query, from 1. */
  private readonly goals: Uint16Array;
  /** The least stamp of this search. */
  private fresh = 0;
  private mark = 0;
  private starts = new Map<Cell, Port>();
  private ending: Port | undefined;
  private endingCost = Infinity;

  constructor(
    private readonly grid: Grid,
    private readonly history: History,
    viaKinds: number,
    private readonly stopped: () => boolean,
  ) {
    this.stamps = new Int32Array(2 * (grid.cells + viaKinds * grid.sites));
    this.costs = new Float32Array(this.stamps.buffer, Float32Array.BYTES_PER_ELEMENT);
    this.goals = new Uint16Array(grid.cells);
    this.compass = new Compass(grid);
  }

  find<End extends Port>(query: Query<End>): Path<End> | undefined {
    const starts = new Map<Cell, End>();
    this.begin(query, starts);
    query.targets.forEach(({ cells }, index) => {
      for (const cell of cells) this.goals[cell] = index + 1;
    });
    for (const source of query.sources) {
      for (const cell of source.cells) this.start(query, source.portAt(cell, query.prices));
    }
    const target = this.run(query) as End | undefined;
    for (const { cells } of query.targets) for (const cell of cells) this.goals[cell] = 0;
    if (!target) return undefined;
    const { cells, vias } = this.trace(target.cell);
    const source = starts.get(cells[0] ?? target.cell);
    return source && { source, target, cells, vias };
  }

  private begin(query: Query<Port>, starts: Map<Cell, Port>): void {
    if (this.fresh >> VISIT_SHIFT === LAST_VISIT) {
      this.stamps.fill(0);
      this.fresh = 0;
    }
    this.fresh += 1 << VISIT_SHIFT;
    this.mark = markOf(query.netNumber);
    this.starts = starts;
    this.ending = undefined;
    this.endingCost = query.ceiling;
    this.queue.clear();
    this.compass.begin(query);
  }

  private start(query: Query<Port>, port: Port): void {
    const { cell, cost } = port;
    if (!this.improves(cell, cost)) return;
    this.starts.set(cell, port);
    this.enter(query, cell, cost, AS_SOURCE);
  }

  private run(query: Query<Port>): Port | undefined {
    const { queue, stamps } = this;
    const { cells } = this.grid;
    while (queue.size > 0) {
      const node = queue.pop();
      if (node === ENDING) break;
      const stamp = stamps[2 * node] ?? 0;
      if (stamp & SETTLED) continue;
      stamps[2 * node] = stamp | SETTLED;
      if ((++this.expanded & POLL_MASK) === 0 && this.stopped()) return undefined;
      if (node < cells) this.expandCell(query, node, stamp & ARRIVAL_MASK);
      else this.expandVia(query, node, stamp & ARRIVAL_MASK);
    }
    return this.ending;
  }

  private expandCell(query: Query<Port>, cell: Cell, arrival: number): void {
    const { grid } = this;
    const { window } = query;
    if (this.goals[cell] || query.targetAt) this.tryEnding(query, cell, arrival);
    const layer = (cell / grid.sites) | 0;
    const site = cell - layer * grid.sites;
    const row = (site / grid.columns) | 0;
    const column = site - row * grid.columns;
    if (column < window.minX || column > window.maxX) return;
    if (row < window.minY || row > window.maxY) return;
    if (query.corridor && !query.corridor.holds(site)) return;
    this.compass.turnFor(layer, column, row);
    this.stepFrom(query, cell, arrival, layer, column, row);
    if (arrival < BY_VIA) this.drillFrom(query, cell, site, layer, column, row);
  }

  private stepFrom(
    query: Query<Port>,
    cell: Cell,
    arrival: number,
    layer: number,
    column: number,
    row: number,
  ): void {
    const { compass, stamps } = this;
    const { roomy, prices, netNumber } = query;
    const fixed = query.obstacles.words;
    const settled = this.fresh + SETTLED;
    const cost = this.costs[2 * cell] ?? 0;
    const viaAhead = compass.isOn(1 << layer) ? 0 : prices.via;
    const acute = arrival === AS_SOURCE ? (this.starts.get(cell)?.acute ?? 0) : 0;
    const open = (ONWARD[arrival] ?? 0) & ~((fixed[cell] ?? 0) | prices.barred);
    for (let rest = open; rest; rest &= rest - 1) {
      const heading = 31 - Math.clz32(rest & -rest);
      const next = cell + (this.grid.steps[heading] ?? 0);
      if ((stamps[2 * next] ?? 0) >= settled) continue;
      const owner = (fixed[next] ?? 0) >> OWNER_SHIFT;
      if (owner !== FREE && owner !== netNumber) continue;
      const bends = acute & (1 << heading) ? ACUTE_BENDS : (BENDS[arrival * 8 + heading] ?? 0);
      let total = cost + (prices.steps[layer * 8 + heading] ?? 0) + bends * prices.bend;
      total += this.toll(query, query.traffic.words[next] ?? 0, this.history.atCells[next] ?? 0);
      if (roomy && !roomy.admits(next, netNumber)) total += NECK_STEPS;
      if (!this.improves(next, total)) continue;
      const nextColumn = column + (COLUMN_STEPS[heading] ?? 0);
      const ahead = compass.stepsFrom(nextColumn, row + (ROW_STEPS[heading] ?? 0));
      this.reach(next, heading, total, viaAhead, ahead, prices.haste);
    }
  }

  /** A via is a node of its own, so that the other layers cost nothing until it is wanted. */
  private drillFrom(
    query: Query<Port>,
    cell: Cell,
    site: number,
    layer: number,
    column: number,
    row: number,
  ): void {
    const { grid, compass } = this;
    const { vias, prices } = query;
    for (let kind = 0; kind < vias.length; kind++) {
      const { layers, obstacles, traffic, share } = vias[kind] as ViaMaps;
      if (!(layers & (1 << layer)) || !obstacles.admits(site, query.netNumber)) continue;
      const toll = this.toll(query, traffic.words[site] ?? 0, this.history.atVias[site] ?? 0);
      const total = (this.costs[2 * cell] ?? 0) + share * prices.via + prices.viaSteps * toll;
      const node = grid.cells + kind * grid.sites + site;
      if (!this.improves(node, total)) continue;
      const viaAhead = compass.isOn(layers & ~(1 << layer)) ? 0 : prices.via;
      this.reach(node, layer, total, viaAhead, compass.stepsFrom(column, row), prices.haste);
    }
  }

  private expandVia(query: Query<Port>, node: Node, fromLayer: number): void {
    const { sites, cells } = this.grid;
    const kind = ((node - cells) / sites) | 0;
    const site = node - cells - kind * sites;
    const { layers, spacing } = query.vias[kind] as ViaMaps;
    if (this.followsVia(fromLayer * sites + site, spacing)) {
      this.stamps[2 * node] = 0;
      return;
    }
    const cost = this.costs[2 * node] ?? 0;
    for (let rest = layers & ~(1 << fromLayer); rest; rest &= rest - 1) {
      const cell = (31 - Math.clz32(rest & -rest)) * sites + site;
      if (query.obstacles.admits(cell, query.netNumber) && this.improves(cell, cost)) {
        this.enter(query, cell, cost, BY_VIA + kind);
      }
    }
  }

  /** Whether the path to a cell has a via within some steps. */
  private followsVia(last: Cell, steps: number): boolean {
    let cell = last;
    for (let walked = 0; walked < steps; walked++) {
      const arrival = (this.stamps[2 * cell] ?? 0) & ARRIVAL_MASK;
      if (arrival >= AS_SOURCE) return arrival >= BY_VIA;
      cell -= this.grid.steps[arrival] ?? 0;
    }
    return false;
  }

  /** What other nets make a place cost: those that have fought over it, and those now there. */
  private toll({ prices }: Query<Port>, traffic: number, fought: number): number {
    if (traffic === 0 || !isCrowded(traffic, this.mark)) return fought;
    const price = isCrossing(traffic) ? prices.crossing : prices.overlap;
    return fought + price * (1 + fought) * (prices.tolls[netIn(traffic)] ?? 1);
  }

  private improves(node: Node, cost: number): boolean {
    const stamp = this.stamps[2 * node] ?? 0;
    if (stamp < this.fresh) return cost < Infinity;
    return !(stamp & SETTLED) && cost < (this.costs[2 * node] ?? 0);
  }

  /** Reaches a cell otherwise than by a step. */
  private enter({ prices }: Query<Port>, cell: Cell, cost: number, arrival: number): void {
    const { grid, compass } = this;
    const layer = (cell / grid.sites) | 0;
    const row = ((cell - layer * grid.sites) / grid.columns) | 0;
    const column = cell - layer * grid.sites - row * grid.columns;
    compass.turnFor(layer, column, row);
    const viaAhead = compass.isOn(1 << layer) ? 0 : prices.via;
    this.reach(cell, arrival, cost, viaAhead, compass.stepsFrom(column, row), prices.haste);
  }

  private reach(
    node: Node,
    arrival: number,
    cost: number,
    viaAhead: number,
    stepsAhead: number,
    haste: number,
  ): void {
    if (cost + viaAhead + stepsAhead - AIM_SLACK >= this.endingCost) return;
    this.stamps[2 * node] = this.fresh | arrival;
    this.costs[2 * node] = cost;
    this.queue.push(node, cost + viaAhead + stepsAhead * haste);
  }

  private tryEnding(query: Query<Port>, cell: Cell, arrival: number): void {
    const goal = this.goals[cell];
    const target = goal ? query.targets[goal - 1] : query.targetAt?.(cell);
    if (!target) return;
    const port = target.portAt(cell, query.prices);
    const isAcute = arrival < AS_SOURCE && port.acute & (1 << opposite(arrival));
    const bends = isAcute ? ACUTE_BENDS * query.prices.bend : 0;
    const total = (this.costs[2 * cell] ?? 0) + port.cost + bends;
    if (total >= this.endingCost) return;
    this.ending = port;
    this.endingCost = total;
    this.queue.push(ENDING, total + ENDING_PATIENCE);
  }

  private trace(last: Cell): Pick<Path<Port>, "cells" | "vias"> {
    const { sites, steps } = this.grid;
    const arrivalAt = (node: Node): number => (this.stamps[2 * node] ?? 0) & ARRIVAL_MASK;
    const cells = [last];
    const vias: number[] = [];
    for (let cell = last; arrivalAt(cell) !== AS_SOURCE; cells.push(cell)) {
      const arrival = arrivalAt(cell);
      if (arrival < AS_SOURCE) {
        cell -= steps[arrival] ?? 0;
        continue;
      }
      const [kind, site] = [arrival - BY_VIA, cell % sites];
      vias.push(kind);
      cell = arrivalAt(this.grid.cells + kind * sites + site) * sites + site;
    }
    return { cells: cells.reverse(), vias: vias.reverse() };
  }
}

/** Aims are only samples of the targets, so an estimate may be too high by this many steps. */
const AIM_SLACK = 4;
/** After an ending is found, the search looks this many steps further for a better one. */
const ENDING_PATIENCE = 2;

/** By `arrival * 8 + heading`, the turn's cost in bends. A right angle is worse than two. */
const BENDS = Uint8Array.from({ length: SETTLED * 8 }, (_, index) => {
  const arrival = index >> 3;
  return arrival < AS_SOURCE ? ([0, 1, 4, 0, 0, 0, 4, 1][(index - arrival) & 7] ?? 0) : 0;
});

/** By arrival, a bit for each heading that turns by no more than a right angle. */
const ONWARD = Uint8Array.from({ length: SETTLED }, (_, arrival) => {
  const behind = 0b111000 << arrival;
  return arrival < AS_SOURCE ? ~(behind | (behind >> 8)) : 0xff;
});
