import type { Point } from "../geometry/point.ts";
import type { Angle, Length } from "../geometry/units.ts";
import type { Lockable } from "./artwork.ts";
import type { Imported } from "./foreign.ts";
import type { Layer } from "./layers.ts";

export const DIMENSION_UNITS = ["mm", "in", "mil"] as const;
export const DIMENSION_ENDS = ["inside", "outside", "ticks"] as const;
export const MOST_DIGITS = 6;

/** In a dimension's format, these stand for its number and for the name of its unit. */
export const NUMBER_MARK = "%n";
export const UNIT_MARK = "%u";

export interface Dimension extends Imported, Lockable {
  readonly kind: "dimension";
  /** Of a radius or diameter, `start` is the centre and `end` lies on the rim. */
  readonly measure: "length" | "radius" | "diameter";
  readonly start: Point;
  readonly end: Point;
  /** A length is taken in this direction, from 0 up to 180; without it, from start to end. */
  readonly axis?: Angle;
  /** A length's crossbar runs through it. For the others it says how far out the leader goes. */
  readonly bar: Point;
  /** The middle of the figure, if that is not in its usual place. */
  readonly figureAt?: Point;
  readonly layer: Layer;
  readonly width: Length;
  readonly textSize: Length;
  readonly textPen: Length;
  readonly unit: (typeof DIMENSION_UNITS)[number];
  readonly digits: number;
  /** Zeros at the end of the digits are left out. */
  readonly trimmed?: boolean;
  readonly format: string;
  readonly ends: (typeof DIMENSION_ENDS)[number];
  readonly arrowLength: Length;
  /** Between what is measured and the line that leads from it. */
  readonly gap: Length;
  /** How far that line goes past the crossbar. */
  readonly overshoot: Length;
}

export const TARGET_STYLES = [
  "single",
  "double",
  "13",
  "13-ring",
  "24",
  "24-ring",
  "diagonal",
] as const;

/** A cross by which films are aligned. The digits of a style name its filled quadrants. */
export interface AlignmentTarget extends Imported, Lockable {
  readonly kind: "target";
  readonly style: (typeof TARGET_STYLES)[number];
  readonly at: Point;
  readonly angle: Angle;
  /** From tip to tip of the cross. */
  readonly size: Length;
  readonly width: Length;
  /** `*.Cu` puts it on every copper layer. */
  readonly layer: Layer;
}

/** A row of numbers that starts at `at`, each on the copper layer that it counts. */
export interface LayerMarker extends Imported, Lockable {
  readonly kind: "marker";
  readonly at: Point;
  readonly angle: Angle;
  readonly size: Length;
  readonly width: Length;
}

/**
 * The parameters of a drawing. What it draws, its members, are ordinary graphics and texts of the
 * design, so checks, pours and films need not know of it. Those of annotation 3 are `3/1` and on.
 */
export type Annotation = Dimension | AlignmentTarget | LayerMarker;
