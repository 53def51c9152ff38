import { layerUseOf } from "../board/rules.ts";
import { copperStack } from "../design/layers.ts";
import type { Length } from "../geometry/units.ts";
import type { Field } from "./field.ts";
import type { Gauge } from "./gauge.ts";
import type { Prices } from "./grid/search.ts";

/** How searches weigh things, whatever the grid and the net's sizes. */
export interface Tactics {
  /** What a via costs, in lanes of track. */
  readonly viaLanes: number;
  /** What a step across a layer's direction costs beyond its length, as a share of that. */
  readonly crossGrain: number;
  readonly overlap: Prices["overlap"];
  readonly haste: Prices["haste"];
  /** How far a path may stray from the box round its ends, in lanes. */
  readonly roamLanes: number;
  /** Leaves pours on the outer layers aside, so that a link holds wherever tracks then move. */
  readonly shunOuterPours?: boolean;
  /** Paths that cost more than this length of track are of no interest. */
  readonly ceiling?: Length;
}

export const BEND_LANES = 0.6;

/** A diagonal step pays this share of the price of going across the grain. */
const DIAGONAL_SHARE = 1;

/** For a direction that the user chose. It outweighs the haste of a search, also in the finish. */
const CHOSEN_GRAIN = 1.2;

/** What a step costs extra on a layer that pours cover whole. Inner planes matter most. */
const OUTER_POUR_SURCHARGE = 0.1;
const INNER_POUR_SURCHARGE = 1.5;

export function pricesFor(field: Field, gauge: Gauge, tactics: Tactics): Prices {
  const { layers } = field.grid.plan;
  const stepsPerLane = gauge.lane / field.grid.pitch;
  const steps = Float32Array.from({ length: layers * 8 }, (_, index) => {
    const [layer, heading] = [index >> 3, index & 7];
    const isOuter = layer === 0 || layer === layers - 1;
    const surcharge = isOuter ? OUTER_POUR_SURCHARGE : INNER_POUR_SURCHARGE;
    const { direction } = layerUseOf(field.design, copperStack(layers)[layer] ?? "");
    const runsAlongX = direction
      ? (direction === "horizontal") === field.grid.plan.angle <= 45
      : ((layer + field.job.seed) & 1) === 0;
    const crossGrain = direction ? CHOSEN_GRAIN : tactics.crossGrain;
    const cost = stepCost(heading, runsAlongX, crossGrain);
    return cost * (1 + surcharge * field.planes.shareOfLayer(layer));
  });
  const { overlap, haste } = tactics;
  return {
    steps,
    bend: BEND_LANES * stepsPerLane,
    via: tactics.viaLanes * stepsPerLane,
    overlap,
    haste,
  };
}

function stepCost(heading: number, runsAlongX: boolean, crossGrain: number): number {
  if (heading % 2 === 1) return Math.SQRT2 + crossGrain * DIAGONAL_SHARE;
  return (heading % 4 === 0) === runsAlongX ? 1 : 1 + crossGrain;
}
