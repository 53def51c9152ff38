import type { Bounds, Quantity } from "../../../design/special-rules.ts";

export const CONSTRAINT_WORDS: Readonly<Record<Quantity, string>> = {
  clearance: "clearance",
  holeClearance: "hole_clearance",
  holeToHole: "hole_to_hole",
  edgeClearance: "edge_clearance",
  width: "track_width",
  viaDiameter: "via_diameter",
  drill: "hole_size",
  ring: "annular_width",
};

export const BOUND_WORDS: Readonly<Record<keyof Bounds, string>> = {
  min: "min",
  usual: "opt",
  max: "max",
};

export const BOUNDS = Object.keys(BOUND_WORDS) as (keyof Bounds)[];
