import type { Length } from "../geometry/units.ts";
import type { Layer } from "./layers.ts";

export type Severity = "error" | "warning" | "ignore";

/** The rules that go beyond the fab's limits, the classes and the nets. */
export interface SpecialRules {
  /** Those of a `.kicad_dru`, in its order: the last that matches wins. */
  readonly custom?: readonly CustomRule[];
  readonly layers?: Readonly<Record<Layer, LocalRule>>;
  /** By the name of the keep-outs that mark the area. */
  readonly areas?: Readonly<Record<string, LocalRule>>;
  readonly classPairs?: readonly Pair<string>[];
  readonly kindPairs?: readonly Pair<PairedKind>[];
}

/** What holds on one layer or in one area. */
export interface LocalRule {
  readonly clearance?: Length;
  readonly minWidth?: Length;
  /** For new tracks. */
  readonly trackWidth?: Length;
}

/** A clearance between two classes or kinds of copper, in either order. */
export interface Pair<Name extends string> {
  readonly a: Name;
  readonly b: Name;
  readonly clearance: Length;
}

export const PAIRED_KINDS = ["track", "pad", "via", "pour"] as const;
export type PairedKind = (typeof PAIRED_KINDS)[number];

export interface Bounds {
  readonly min?: Length;
  /** For new copper. */
  readonly usual?: Length;
  readonly max?: Length;
}

export const QUANTITIES = [
  "clearance",
  "holeClearance",
  "holeToHole",
  "edgeClearance",
  "width",
  "viaDiameter",
  "drill",
  "ring",
] as const;

export type Quantity = (typeof QUANTITIES)[number];

export const DISALLOWED = [
  "track",
  "via",
  "through_via",
  "blind_via",
  "buried_via",
  "micro_via",
  "pad",
  "zone",
  "hole",
] as const;

export type Disallowed = (typeof DISALLOWED)[number];

export interface CustomRule extends Readonly<Partial<Record<Quantity, Bounds>>> {
  readonly name: string;
  /** Names with wildcards, or `outer` or `inner`. Without them it holds on every layer. */
  readonly layers?: readonly string[];
  /** In KiCad's language of conditions. */
  readonly condition?: string;
  readonly severity?: Severity;
  readonly disallow?: readonly Disallowed[];
}
