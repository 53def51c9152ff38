import type { Grid } from "./grid.ts";
import type { Aim, Port, Query } from "./query.ts";
import { DIAGONAL_EXTRA, STEP, TILE_SHIFT } from "./words.ts";

const HALF_TILE = 1 << (TILE_SHIFT - 1);
const NOWHERE: Aim = { x: 0, y: 0, layers: -1 };

/** Estimates the way left to the nearest of a search's targets. */
export class Compass {
  private x = 0;
  private y = 0;
  /** Zero over a pour that is a target, where the aim is straight below. */
  private weight = 0;
  private layers = 0;
  private aims: readonly Aim[] = [];
  private targetAt: Query<Port>["targetAt"];
  private viaSteps = 0;
  private readonly tileColumns: number;
  private readonly tilesPerLayer: number;
  /** By tile, the search in which its aim was last chosen. */
  private readonly chosenIn: Uint32Array;
  /** By tile, the position of its aim, or -1 less the layer of a pour that it lies over. */
  private readonly choices: Int32Array;
  private hasChoice = false;
  private search = 0;
  private tile = -1;

  constructor(private readonly grid: Grid) {
    this.tileColumns = (grid.columns >> TILE_SHIFT) + 1;
    this.tilesPerLayer = this.tileColumns * ((grid.rows >> TILE_SHIFT) + 1);
    this.chosenIn = new Uint32Array(this.tilesPerLayer * grid.plan.layers);
    this.choices = new Int32Array(this.chosenIn.length);
  }

  begin({ targets, targetAt, prices }: Query<Port>): void {
    this.aims = targets.flatMap(({ aims }) => aims);
    this.targetAt = targetAt;
    this.viaSteps = prices.via / prices.haste;
    this.search++;
    this.hasChoice = this.aims.length > 1 || targetAt !== undefined;
    this.turnTo(0, 0, 0, 0);
  }

  /** Chooses the aim for a cell, which then also serves for those next to it. */
  turnFor(layer: number, column: number, row: number): void {
    const tile =
      layer * this.tilesPerLayer + (row >> TILE_SHIFT) * this.tileColumns + (column >> TILE_SHIFT);
    if (tile !== this.tile && this.hasChoice) this.turnTo(tile, layer, column, row);
  }

  private turnTo(tile: number, layer: number, column: number, row: number): void {
    this.tile = tile;
    if (this.chosenIn[tile] !== this.search) {
      this.chosenIn[tile] = this.search;
      this.choices[tile] = this.choose(layer, middleOf(column), middleOf(row));
    }
    const choice = this.choices[tile] ?? 0;
    const aim = choice < 0 ? NOWHERE : (this.aims[choice] ?? NOWHERE);
    this.x = aim.x | 0;
    this.y = aim.y | 0;
    this.weight = aim === NOWHERE ? 0 : 1;
    this.layers = choice < 0 ? 1 << (-1 - choice) : aim.layers;
  }

  unitsFrom(column: number, row: number): number {
    const across = Math.abs(this.x - column);
    const down = Math.abs(this.y - row);
    return this.weight * (STEP * Math.max(across, down) + DIAGONAL_EXTRA * Math.min(across, down));
  }

  /** Whether the aim can be met on one of some layers. */
  isOn(layers: number): boolean {
    return (this.layers & layers) !== 0;
  }

  private choose(layer: number, column: number, row: number): number {
    const under = this.pourAt(layer, column, row);
    let best = under < 0 ? 0 : -1 - under;
    let least = under < 0 ? Infinity : Number(under !== layer) * this.viaSteps;
    for (let index = 0; index < this.aims.length; index++) {
      const aim = this.aims[index] as Aim;
      const steps = octile(aim.x - column, aim.y - row);
      const total = aim.layers & (1 << layer) ? steps : steps + this.viaSteps;
      if (total >= least) continue;
      best = index;
      least = total;
    }
    return best;
  }

  /** The layer of a target that covers a place, its own if it can, or else -1. */
  private pourAt(layer: number, column: number, row: number): number {
    const { grid, targetAt } = this;
    if (!targetAt) return -1;
    for (let below = 0; below < grid.plan.layers; below++) {
      const other = (layer + below) % grid.plan.layers;
      if (targetAt(other * grid.sites + row * grid.columns + column)) return other;
    }
    return -1;
  }
}

function middleOf(line: number): number {
  return ((line >> TILE_SHIFT) << TILE_SHIFT) + HALF_TILE;
}

/** The length of the shortest way in eight headings. */
export function octile(x: number, y: number): number {
  const across = Math.abs(x);
  const down = Math.abs(y);
  return across > down ? across + (Math.SQRT2 - 1) * down : down + (Math.SQRT2 - 1) * across;
}
