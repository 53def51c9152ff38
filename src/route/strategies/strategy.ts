import type { Length } from "../../geometry/units.ts";
import type { Manner } from "../manner.ts";

/** What a strategy changes of the usual manner. */
export type Settings = Partial<Manner>;

/** Which surface pads a fan-out gives a via. */
export const FAN_OUT_PADS = ["all", "planes", "dense"] as const;

export type FanOutPads = (typeof FAN_OUT_PADS)[number];

/** A bus has at least this many tracks. A pass that takes fewer does so only for pads in line. */
export const USUAL_BUS = 3;

export interface RoutePass {
  readonly kind: "route";
  readonly settings: Settings;
  /** It runs once for each pair of layers, the outer pair first. */
  readonly byPair?: boolean;
  /** It runs once for each of the overlapping squares of this size that cover the board. */
  readonly sweep?: Length;
}

export type Pass =
  | RoutePass
  | { readonly kind: "optimise"; readonly settings: Settings }
  | { readonly kind: "bus"; readonly settings: Settings; readonly fewest: number }
  | { readonly kind: "fan-out"; readonly pads: FanOutPads }
  | { readonly kind: "lift-violations" | "lift-routing" | "swap" };

/** A list of passes. It is plain data, and so can be sent to a worker. */
export interface Strategy {
  readonly name: string;
  readonly summary: string;
  /** What all its passes start from. */
  readonly settings: Settings;
  readonly passes: readonly Pass[];
}

export const DEFAULT_STRATEGY = "default";
