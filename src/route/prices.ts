import { layerUseOf } from "../board/rules.ts";
import { copperStack } from "../design/layers.ts";
import type { Length } from "../geometry/units.ts";
import type { Field } from "./field.ts";
import type { Prices } from "./grid/query.ts";
import type { Manner } from "./manner.ts";
import type { NetPlan } from "./net-plan.ts";

/** How searches weigh things, whatever the grid and the net's sizes. */
export interface Tactics
  extends Pick<Manner, "viaCost" | "bendCost" | "crossCost" | "diagonalCost"> {
  readonly overlap: Prices["overlap"];
  /** What it costs besides to cross another net's track, in lanes. */
  readonly crossingCost?: number;
  readonly haste: Prices["haste"];
  /** How far a path may stray from the box round its ends, in lanes. */
  readonly roamLanes: number;
  /** Leaves pours on the outer layers aside, so that a link holds wherever tracks then move. */
  readonly shunOuterPours?: boolean;
  /** Paths that cost more than this length of track are of no interest. */
  readonly ceiling?: Length;
}

/** For a direction that the user chose. It outweighs the haste of a search, also in the finish. */
const CHOSEN_GRAIN = 1.2;

/** What a step costs extra on a layer that pours cover whole. Inner planes matter most. */
const OUTER_POUR_SURCHARGE = 0.1;
const INNER_POUR_SURCHARGE = 1.5;

/** A pad should reach its plane by a via of its own, and not by a long track to another pad's. */
const PLANE_VIA_LANES = 6;
const VIA_OVERLAP_LANES = 2.5;
const DIAGONALS = 0b10101010;

export function pricesFor(field: Field, plan: NetPlan, tactics: Tactics): Prices {
  const stepsPerLane = plan.facts.gauge.lane / field.grid.pitch;
  const { overlap, haste } = tactics;
  // Directions only help layers to keep out of each other's way.
  const hasOneLayer = plan.facts.gauge.layers.length === 1;
  return {
    steps: stepPrices(field, hasOneLayer ? { ...tactics, crossCost: 0, diagonalCost: 0 } : tactics),
    barred: field.job.manner.diagonals ? 0 : DIAGONALS,
    bend: tactics.bendCost * stepsPerLane,
    via: viaLanesOf(plan, tactics.viaCost) * stepsPerLane,
    viaSteps: VIA_OVERLAP_LANES * stepsPerLane,
    overlap,
    crossing: overlap + (tactics.crossingCost ?? 0) * stepsPerLane,
    haste,
  };
}

export function viaLanesOf({ fills }: NetPlan, viaCost: number): number {
  return fills.length > 0 ? Math.min(viaCost, PLANE_VIA_LANES) : viaCost;
}

function stepPrices({ design, grid, job, planes }: Field, tactics: Tactics): Float32Array {
  const stack = copperStack(grid.plan.layers);
  const prices = new Float32Array(stack.length * 8);
  stack.forEach((name, layer) => {
    const isOuter = layer === 0 || layer === stack.length - 1;
    const surcharge = isOuter ? OUTER_POUR_SURCHARGE : INNER_POUR_SURCHARGE;
    const factor = 1 + surcharge * planes.shareOfLayer(layer);
    const { direction } = layerUseOf(design, name);
    const runsAlongX = direction
      ? (direction === "horizontal") === grid.plan.angle <= 45
      : job.runsAlongX(layer);
    const least = direction ? CHOSEN_GRAIN : 0;
    const across = 1 + Math.max(least, tactics.crossCost);
    const diagonal = Math.SQRT2 + Math.max(least, tactics.diagonalCost);
    for (let heading = 0; heading < 8; heading++) {
      const straight = (heading % 4 === 0) === runsAlongX ? 1 : across;
      prices[layer * 8 + heading] = factor * (heading % 2 === 1 ? diagonal : straight);
    }
  });
  return prices;
}
