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
] as const;

export type BoardRule = (typeof BOARD_RULES)[number];
