import { BucketQueue } from "../../geometry/bucket-queue.ts";
import { Compass } from "./compass.ts";
import { type Cell, type Grid, opposite, type Site } from "./grid.ts";
import type { Path, Port, Query, ViaTerrain } from "./query.ts";
import { inUnits, Tariff } from "./tariff.ts";
import { markOf } from "./terrain.ts";
import { Trail } from "./trail.ts";
import {
  ARRIVAL_MASK,
  AS_SOURCE,
  BARRED,
  BUCKET_SHIFT,
  BY_VIA,
  COLUMN_BITS,
  COST_SHIFT,
  GOAL,
  GROUND,
  HASTE_SHIFT,
  REACHED,
  RESTRICTED,
  ROW_BITS,
  SETTLED,
  STEP,
  WALLED,
} from "./words.ts";

/** A cell, or past the last cell a via: `grid.cells + kind * grid.sites + site`. */
type Node = number;

/** Stands in the queue for the best ending so far. */
const ENDING: Node = -1;
const POLL_MASK = 0x3fff;

/** Aims are only samples of the targets, so an estimate may be too high by this many steps. */
const AIM_SLACK = 4;
/** After an ending is found, the search looks this many steps further for a better one. */
const ENDING_PATIENCE = 2;

/** A* over the cells of a grid, in eight headings and through vias. */
export class Search {
  /** Nodes expanded so far, which measures work the same way on every machine. */
  expanded = 0;
  private readonly queue = new BucketQueue();
  private readonly trail = new Trail();
  private readonly compass: Compass;
  private readonly tariff: Tariff;
  /** By cell, the position of its target in the query. It holds only where the ground says so. */
  private readonly goals: Uint16Array;
  /** Those of the query's terrain. */
  private words: Int32Array = new Int32Array(0);
  private starts = new Map<Cell, Port>();
  private ending: Port | undefined;
  private endingCost = 0;
  /** A node whose cost and estimate reach this cannot lead to a better ending. */
  private limit = 0;
  /** Of the cell that is being expanded. */
  private layer = 0;
  private column = 0;
  private row = 0;

  constructor(
    private readonly grid: Grid,
    /** Hears of work done, and says whether to stop. */
    private readonly tick: () => boolean,
  ) {
    this.goals = new Uint16Array(grid.cells);
    this.compass = new Compass(grid);
    this.tariff = new Tariff(grid.plan.layers);
  }

  find<End extends Port>(query: Query<End>): Path<End> | undefined {
    const starts = new Map<Cell, End>();
    this.begin(query, starts);
    for (const source of query.sources) {
      for (const cell of source.cells) this.start(source.portAt(cell, query.prices));
    }
    const target = this.run(query) as End | undefined;
    const way = target && this.trace(query, target.cell);
    this.wipe(query);
    const source = way && starts.get(way.cells[0] ?? 0);
    return source && { source, target, ...way };
  }

  private begin(query: Query<Port>, starts: Map<Cell, Port>): void {
    const { words } = query.terrain;
    this.words = words;
    this.starts = starts;
    this.endAt(undefined, inUnits(query.ceiling));
    this.queue.clear();
    this.tariff.adopt(query.prices, markOf(query.netNumber));
    this.compass.begin(query);
    query.targets.forEach(({ cells }, index) => {
      for (const cell of cells) {
        this.goals[cell] = index;
        words[2 * cell + GROUND] = (words[2 * cell + GROUND] ?? 0) | GOAL;
      }
    });
  }

  private wipe({ targets, vias }: Query<Port>): void {
    const { words, trail } = this;
    const { cells, sites } = this.grid;
    for (const target of targets) {
      for (const cell of target.cells) {
        words[2 * cell + GROUND] = (words[2 * cell + GROUND] ?? 0) & ~GOAL;
      }
    }
    while (trail.size > 0) {
      const node = trail.pop();
      if (node < cells) words[2 * node] = 0;
      else (vias[((node - cells) / sites) | 0] as ViaTerrain).terrain.words[2 * (node % sites)] = 0;
    }
  }

  private endAt(port: Port | undefined, cost: number): void {
    this.ending = port;
    this.endingCost = cost;
    this.limit = Math.min(BARRED, cost + AIM_SLACK * STEP);
  }

  private start(port: Port): void {
    const cost = inUnits(port.cost);
    if (!improves(this.words[2 * port.cell] ?? 0, cost)) return;
    this.starts.set(port.cell, port);
    this.enter(port.cell, cost, AS_SOURCE);
  }

  private run(query: Query<Port>): Port | undefined {
    const { queue } = this;
    const { cells } = this.grid;
    while (queue.size > 0) {
      const node = queue.pop();
      if (node === ENDING) break;
      if (node >= cells) this.expandVia(query, node);
      else if (!this.expandCell(query, node)) continue;
      if ((++this.expanded & POLL_MASK) === 0 && this.tick()) return undefined;
    }
    return this.ending;
  }

  /** Returns false for a cell that was settled already. */
  private expandCell(query: Query<Port>, cell: Cell): boolean {
    const { words } = this;
    const state = words[2 * cell] ?? 0;
    if (state & SETTLED) return false;
    words[2 * cell] = state | SETTLED;
    const { window, corridor } = query;
    if ((words[2 * cell + GROUND] ?? 0) & GOAL || query.targetAt)
      this.tryEnding(query, cell, state);
    const site = this.standOn(cell);
    if (this.column < window.minX || this.column > window.maxX) return true;
    if (this.row < window.minY || this.row > window.maxY) return true;
    if (corridor && !corridor.holds(site)) return true;
    this.stepFrom(query, cell, state);
    if ((state & ARRIVAL_MASK) < BY_VIA) this.drillFrom(query, site, state >> COST_SHIFT);
    return true;
  }

  private standOn(cell: Cell): Site {
    const { sites, columns } = this.grid;
    this.layer = (cell / sites) | 0;
    const site = cell - this.layer * sites;
    this.row = (site / columns) | 0;
    this.column = site - this.row * columns;
    this.compass.turnFor(this.layer, this.column, this.row);
    return site;
  }

  private stepFrom(query: Query<Port>, cell: Cell, state: number): void {
    const { compass, tariff, words, layer, column, row } = this;
    const { columns } = this.grid;
    const arrival = state & ARRIVAL_MASK;
    const viaAhead = compass.isOn(1 << layer) ? 0 : tariff.via;
    const acute = arrival === AS_SOURCE ? this.acuteAt(cell) : 0;
    const moves = tariff.movesAfter(layer, arrival);
    let rest = tariff.headingsAfter(arrival);
    if ((words[2 * cell + GROUND] ?? 0) & RESTRICTED)
      rest &= ~query.terrain.obstacles.barredSteps(cell);
    for (; rest; rest &= rest - 1) {
      const heading = 31 - Math.clz32(rest & -rest);
      const across = ((COLUMN_BITS >> (2 * heading)) & 3) - 1;
      const down = ((ROW_BITS >> (2 * heading)) & 3) - 1;
      const next = cell + across + down * columns;
      const known = words[2 * next] ?? 0;
      const ground = words[2 * next + GROUND] ?? 0;
      if ((known & SETTLED) | (ground & WALLED)) continue;
      let cost = (state >> COST_SHIFT) + (tariff.moves[moves + heading] ?? 0) + tariff.toll(ground);
      if (acute & (1 << heading)) cost += tariff.acute;
      if (ground & RESTRICTED || query.roomy) cost += this.hindrance(query, next);
      if (known && cost >= known >> COST_SHIFT) continue;
      const ahead = compass.unitsFrom(column + across, row + down);
      if (this.offer(next, known, cost + viaAhead, ahead)) words[2 * next] = stateOf(cost, heading);
    }
  }

  private acuteAt(source: Cell): number {
    return this.starts.get(source)?.acute ?? 0;
  }

  private hindrance({ terrain, roomy, netNumber }: Query<Port>, cell: Cell): number {
    if (!terrain.obstacles.admits(cell, netNumber)) return BARRED;
    return roomy && !roomy.admits(cell, netNumber) ? this.tariff.neck : 0;
  }

  /** A via is a node of its own, so that the other layers cost nothing until it is wanted. */
  private drillFrom({ vias, netNumber }: Query<Port>, site: Site, costSoFar: number): void {
    const { grid, compass, tariff, layer } = this;
    for (let kind = 0; kind < vias.length; kind++) {
      const { layers, terrain, discount } = vias[kind] as ViaTerrain;
      const known = terrain.words[2 * site] ?? 0;
      const ground = terrain.words[2 * site + GROUND] ?? 0;
      if ((known & SETTLED) | (ground & WALLED) || !(layers & (1 << layer))) continue;
      if (ground & RESTRICTED && !terrain.obstacles.admits(site, netNumber)) continue;
      const cost = costSoFar + tariff.viaAt(ground, discount);
      if (known && cost >= known >> COST_SHIFT) continue;
      const viaAhead = compass.isOn(layers & ~(1 << layer)) ? 0 : tariff.via;
      const node = grid.cells + kind * grid.sites + site;
      if (this.offer(node, known, cost + viaAhead, compass.unitsFrom(this.column, this.row))) {
        terrain.words[2 * site] = stateOf(cost, layer);
      }
    }
  }

  private expandVia(query: Query<Port>, node: Node): void {
    const { sites, cells } = this.grid;
    const kind = ((node - cells) / sites) | 0;
    const site = node - cells - kind * sites;
    const { layers, terrain, spacing } = query.vias[kind] as ViaTerrain;
    const state = terrain.words[2 * site] ?? 0;
    if (!state || state & SETTLED) return;
    terrain.words[2 * site] = state | SETTLED;
    const fromLayer = state & ARRIVAL_MASK;
    for (let rest = layers & ~(1 << fromLayer); rest; rest &= rest - 1) {
      const cell = (31 - Math.clz32(rest & -rest)) * sites + site;
      if (!improves(this.words[2 * cell] ?? 0, state >> COST_SHIFT)) continue;
      const ground = this.words[2 * cell + GROUND] ?? 0;
      if (ground & (WALLED | RESTRICTED) && this.hindrance(query, cell) === BARRED) continue;
      if (this.followsVia(fromLayer * sites + site, spacing)) {
        terrain.words[2 * site] = 0;
        return;
      }
      this.enter(cell, state >> COST_SHIFT, BY_VIA + kind);
    }
  }

  /** Whether the path to a cell has a via within some steps. */
  private followsVia(last: Cell, steps: number): boolean {
    let cell = last;
    for (let walked = 0; walked < steps; walked++) {
      const arrival = this.arrivalAt(cell);
      if (arrival >= AS_SOURCE) return arrival >= BY_VIA;
      cell -= this.grid.steps[arrival] ?? 0;
    }
    return false;
  }

  /** Reaches a cell otherwise than by a step. */
  private enter(cell: Cell, cost: number, arrival: number): void {
    const { compass, words } = this;
    this.standOn(cell);
    const viaAhead = compass.isOn(1 << this.layer) ? 0 : this.tariff.via;
    const ahead = compass.unitsFrom(this.column, this.row);
    if (this.offer(cell, words[2 * cell] ?? 0, cost + viaAhead, ahead)) {
      words[2 * cell] = stateOf(cost, arrival);
    }
  }

  /** Queues a node unless it is hopeless, and returns whether it did. */
  private offer(node: Node, known: number, cost: number, ahead: number): boolean {
    if (cost + ahead >= this.limit) return false;
    if (!known) this.trail.push(node);
    const hasty = Math.imul(ahead, this.tariff.haste) >> HASTE_SHIFT;
    this.queue.pushInto(node, (cost + hasty) >> BUCKET_SHIFT);
    return true;
  }

  private tryEnding(query: Query<Port>, cell: Cell, state: number): void {
    const isListed = (this.words[2 * cell + GROUND] ?? 0) & GOAL;
    const target = isListed ? query.targets[this.goals[cell] ?? 0] : query.targetAt?.(cell);
    if (!target) return;
    const port = target.portAt(cell, query.prices);
    const cost = (state >> COST_SHIFT) + inUnits(port.cost);
    if (cost >= this.endingCost) return;
    const arrival = state & ARRIVAL_MASK;
    const isAcute = arrival < AS_SOURCE && port.acute & (1 << opposite(arrival));
    const total = isAcute ? cost + this.tariff.acute : cost;
    if (total >= this.endingCost) return;
    this.endAt(port, total);
    this.queue.pushInto(ENDING, (total + ENDING_PATIENCE * STEP) >> BUCKET_SHIFT);
  }

  private arrivalAt(cell: Cell): number {
    return (this.words[2 * cell] ?? 0) & ARRIVAL_MASK;
  }

  private trace(query: Query<Port>, last: Cell): Pick<Path<Port>, "cells" | "vias"> {
    const { sites, steps } = this.grid;
    const cells = [last];
    const vias: number[] = [];
    for (let cell = last; this.arrivalAt(cell) !== AS_SOURCE; cells.push(cell)) {
      const arrival = this.arrivalAt(cell);
      if (arrival < AS_SOURCE) {
        cell -= steps[arrival] ?? 0;
        continue;
      }
      const [kind, site] = [arrival - BY_VIA, cell % sites];
      vias.push(kind);
      cell = ((query.vias[kind]?.terrain.words[2 * site] ?? 0) & ARRIVAL_MASK) * sites + site;
    }
    return { cells: cells.reverse(), vias: vias.reverse() };
  }
}

function stateOf(cost: number, arrival: number): number {
  return (cost << COST_SHIFT) | REACHED | arrival;
}

function improves(state: number, cost: number): boolean {
  return state === 0 || (!(state & SETTLED) && cost < state >> COST_SHIFT);
}
