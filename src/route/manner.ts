import type { Layer } from "../design/layers.ts";
import type { Length } from "../geometry/units.ts";

/** How one pass of the router behaves. A lane is a track's width plus its clearance. */
export interface Manner {
  /** What a via costs, in lanes of track. */
  readonly viaCost: number;
  /** What a turn of 45 degrees costs, in lanes of track. */
  readonly bendCost: number;
  /** What a step across a layer's direction costs beyond its length, as a share of that. */
  readonly crossCost: number;
  /** The same for a diagonal step. */
  readonly diagonalCost: number;
  readonly diagonals: boolean;
  /** Whether a track may end on another track, and not only on pads and vias. */
  readonly branches: boolean;
  /** Whether nets may take each other's place. */
  readonly ripUp: boolean;
  /** Whether what stays open is tried again on finer grids. */
  readonly rescue: boolean;
  /** Whether finished connections are routed again, for fewer vias and less track. */
  readonly thrift: boolean;
  /** Scales all budgets of search. */
  readonly effort: number;
  /** In one connection. */
  readonly mostVias?: number;
  /** How far a path may stray from the box round its ends. */
  readonly mostDetour?: Length;
  /** The only layers to lay tracks on. */
  readonly layers?: readonly Layer[];
  /** Replaces the grid's own choice. */
  readonly pitch?: Length;
}

export const USUAL_MANNER: Manner = {
  viaCost: 40,
  bendCost: 0.6,
  crossCost: 0.1,
  diagonalCost: 0.03,
  diagonals: true,
  branches: true,
  ripUp: true,
  rescue: true,
  thrift: true,
  effort: 1,
};
