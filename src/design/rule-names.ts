export type RuleName = BoardRule | SheetRule;

export const SHEET_RULES = [
  "pin-conflict",
  "undriven-input",
  "unfed-power",
  "fan-out",
  "open-pin",
  "no-connect",
  "unused-gate",
  "hanging-wire",
  "lone-label",
  "one-pin-net",
  "two-names",
  "power-short",
  "split-name",
  "bus-mismatch",
  "unnamed-bus",
  "bus-tap",
  "bus-on-wire",
  "port-mismatch",
  "port-direction",
  "empty-block",
  "duplicate-block",
  "hierarchy",
  "unknown-part",
  "duplicate-reference",
  "unannotated",
  "package-conflict",
  "missing-pad",
  "no-footprint",
  "attribute",
] as const;

export type SheetRule = (typeof SHEET_RULES)[number];

export const BOARD_RULES = [
  "open",
  "short",
  "clearance",
  "track-width",
  "via-diameter",
  "annular-ring",
  "drill-size",
  "hole-clearance",
  "hole-to-hole",
  "edge-clearance",
  "keep-out",
  "outline",
  "unplaced",
  "board-differs",
  "wrong-copper",
  "via-type",
  "via-in-pad",
  "connection-width",
  "stub",
  "dangling-via",
  "isolated-copper",
  "plane-connection",
  "plane-overlap",
  "starved-thermal",
  "courtyard-overlap",
  "courtyard-outline",
  "no-courtyard",
  "pad-in-courtyard",
  "hole-in-courtyard",
  "height",
  "silk-over-pad",
  "silk-at-edge",
  "mask-bridge",
  "netlist",
] as const;

export type BoardRule = (typeof BOARD_RULES)[number];

const USUAL_WARNINGS: readonly BoardRule[] = [
  "via-in-pad",
  "connection-width",
  "stub",
  "dangling-via",
  "isolated-copper",
  "plane-connection",
  "starved-thermal",
  "pad-in-courtyard",
  "hole-in-courtyard",
  "silk-over-pad",
  "silk-at-edge",
  "mask-bridge",
];

/** Wrong copper is spared the checks of spacing, so its one finding must never be silenced. */
export function isBinding(rule: RuleName): boolean {
  return rule === "wrong-copper";
}

/** What a rule's findings are in a design that says nothing of it. */
export function usualSeverity(rule: RuleName): "error" | "warning" | "ignore" {
  if (rule === "no-courtyard") return "ignore";
  return USUAL_WARNINGS.some((each) => each === rule) ? "warning" : "error";
}
