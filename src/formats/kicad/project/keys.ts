import type { Json } from "../../../design/foreign.ts";
import type { NetClass, Rules } from "../../../design/settings.ts";
import { type Length, MAX_COORDINATE, mm } from "../../../geometry/units.ts";
import { KICAD } from "../versions.ts";

/** The figures that every design states. */
export type Limit = {
  [Key in keyof Rules]-?: Rules[Key] extends Length ? Key : never;
}[keyof Rules];
export type ClassSize = Exclude<keyof NetClass, "foreign">;

export const LIMIT_KEYS: Readonly<Record<Limit, string>> = {
  minClearance: "min_clearance",
  minTrackWidth: "min_track_width",
  minViaDiameter: "min_via_diameter",
  minAnnularRing: "min_via_annular_width",
  minDrill: "min_through_hole_diameter",
  minMicroviaDiameter: "min_microvia_diameter",
  minMicroviaDrill: "min_microvia_drill",
  holeClearance: "min_hole_clearance",
  holeToHole: "min_hole_to_hole",
  edgeClearance: "min_copper_edge_clearance",
};

/** A project's zero says that the design has none. */
export const OPTIONAL_LIMIT_KEYS = {
  silkClearance: "min_silk_clearance",
  minConnection: "min_connection",
} as const;

export const SPOKES_KEY = "min_resolved_spokes";

/** In the `setup` of a KiCad 5 board, which has no place for the others. */
export const BOARD_LIMIT_KEYS: Readonly<Partial<Record<Limit, string>>> = {
  minTrackWidth: "trace_min",
  minViaDiameter: "via_min_size",
  minDrill: "via_min_drill",
  minMicroviaDiameter: "uvia_min_size",
  minMicroviaDrill: "uvia_min_drill",
};

export const CLASS_KEYS: Readonly<Record<ClassSize, string>> = {
  clearance: "clearance",
  trackWidth: "track_width",
  viaDiameter: "via_diameter",
  viaDrill: "via_drill",
};

/** In a `net_class` of a KiCad 5 board. */
export const BOARD_CLASS_KEYS: Readonly<Record<ClassSize, string>> = {
  clearance: "clearance",
  trackWidth: "trace_width",
  viaDiameter: "via_dia",
  viaDrill: "via_drill",
};

export const LIMITS = Object.keys(LIMIT_KEYS) as Limit[];
export const CLASS_SIZES = Object.keys(CLASS_KEYS) as ClassSize[];

/** What the KiCad of a file version applies where nothing is stated. */
export function usualLimits(version: number): Record<Limit, Length> {
  const early = version <= KICAD[6];
  return {
    minClearance: 0,
    minTrackWidth: early || version > KICAD[9] ? mm(0.2) : 0,
    minViaDiameter: mm(early ? 0.4 : 0.5),
    minAnnularRing: mm(early ? 0.05 : 0.1),
    minDrill: mm(0.3),
    minMicroviaDiameter: mm(0.2),
    minMicroviaDrill: mm(0.1),
    holeClearance: mm(0.25),
    holeToHole: mm(0.25),
    edgeClearance: mm(version <= KICAD[7] ? 0.01 : 0.5),
  };
}

export function usualClass(version: number): Record<ClassSize, Length> {
  const early = version <= KICAD[7];
  return {
    clearance: mm(0.2),
    trackWidth: mm(early ? 0.25 : 0.2),
    viaDiameter: mm(early ? 0.8 : 0.6),
    viaDrill: mm(early ? 0.4 : 0.3),
  };
}

/** A project's figure in millimetres. KiCad takes a negative one as not stated. */
export function sizeOf(value: Json | undefined): Length | undefined {
  const usable = typeof value === "number" && value >= 0 && mm(value) <= MAX_COORDINATE;
  return usable ? mm(value) : undefined;
}
