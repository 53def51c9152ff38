import type { Box } from "../../geometry/box.ts";
import type { Corridor } from "./corridor.ts";
import type { Cell } from "./grid.ts";
import type { Obstacles } from "./obstacles.ts";
import type { Terrain } from "./terrain.ts";

/** A cell where a path may start or end. */
export interface Port {
  readonly cell: Cell;
  readonly cost: number;
  /** A bit for each heading in which a track from here would make an acute angle. */
  readonly acute: number;
}

/** A column and row to head for, with a bit for each layer on which it can be met. */
export interface Aim {
  readonly x: number;
  readonly y: number;
  readonly layers: number;
}

/** A pad, via, track or piece of pour, as the cells at which paths can meet it. */
export interface Landing<End extends Port> {
  /** For a piece of pour, only a sample. */
  readonly cells: readonly Cell[];
  readonly aims: readonly Aim[];
  /** Round the aims. */
  readonly box: Box;
  /** The cheapest of its ports at one of its cells. */
  portAt(cell: Cell, prices: Prices): End;
}

/** All costs are in straight steps. */
export interface Prices {
  /** By `layer * 8 + heading`. */
  readonly steps: Float32Array;
  /** A bit for each heading that no step may take. */
  readonly barred: number;
  /** For a turn of 45 degrees. */
  readonly bend: number;
  readonly via: number;
  /** For each step too near another net's new copper. Infinity forbids it. */
  readonly overlap: number;
  /** The same, for a step on the very line of another net's track. */
  readonly crossing: number;
  /** A via among other nets' copper, or on a place fought over, counts as this many such steps. */
  readonly viaSteps: number;
  /** The weight of the estimate. Above 1 it buys speed with a little length. */
  readonly haste: number;
}

export interface ViaTerrain {
  readonly terrain: Terrain;
  /** A bit for each layer that it joins. */
  readonly layers: number;
  /** Off `Prices.via`, in sixteenths. */
  readonly discount: number;
  /** Two vias of a path must be this many steps apart. */
  readonly spacing: number;
}

export interface Query<End extends Port> {
  readonly terrain: Terrain;
  readonly netNumber: number;
  /** If the terrain is for a necked track: where the full width fits. */
  readonly roomy: Obstacles | undefined;
  readonly vias: readonly ViaTerrain[];
  readonly prices: Prices;
  readonly sources: readonly Landing<End>[];
  readonly targets: readonly Landing<End>[];
  /** The target that covers a cell, for those too large to list theirs. */
  readonly targetAt: ((cell: Cell) => Landing<End> | undefined) | undefined;
  /** The columns and rows that the path may use. */
  readonly window: Box;
  /** And of those, the sites. */
  readonly corridor: Corridor | undefined;
  /** Dearer paths are of no interest. */
  readonly ceiling: number;
}

export interface Path<End extends Port> {
  readonly source: End;
  readonly target: End;
  readonly cells: readonly Cell[];
  /** For each change of layer in turn, the position of its via in the query's list. */
  readonly vias: readonly number[];
}
