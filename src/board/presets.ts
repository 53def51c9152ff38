import type { Design } from "../design/design.ts";
import { DEFAULT_NET_CLASS, DEFAULT_RULES, type NetClass, type Rules } from "../design/settings.ts";
import { growBox, joinBoxes } from "../geometry/box.ts";
import type { Point } from "../geometry/point.ts";
import { type Length, mm } from "../geometry/units.ts";
import { placedParts } from "./placed-part.ts";
import { withoutWaiting } from "./waiting.ts";

export interface RulePreset {
  readonly about: string;
  readonly rules: Rules;
  /** For the default class. */
  readonly sizes: NetClass;
}

export const RULE_PRESETS = {
  hobby: {
    about: "0.3 mm tracks and spaces, 0.6 mm holes",
    rules: {
      ...DEFAULT_RULES,
      minClearance: mm(0.3),
      minTrackWidth: mm(0.3),
      minViaDiameter: mm(1.2),
      minAnnularRing: mm(0.2),
      minDrill: mm(0.6),
      holeClearance: mm(0.3),
      holeToHole: mm(0.5),
      edgeClearance: mm(0.5),
    },
    sizes: { clearance: mm(0.3), trackWidth: mm(0.3), viaDiameter: mm(1.2), viaDrill: mm(0.6) },
  },
  standard: {
    about: "0.25 mm tracks, 0.2 mm spaces, 0.4 mm holes",
    rules: DEFAULT_RULES,
    sizes: DEFAULT_NET_CLASS,
  },
  fine: {
    about: "0.15 mm tracks and spaces, 0.25 mm holes",
    rules: {
      ...DEFAULT_RULES,
      minClearance: mm(0.125),
      minTrackWidth: mm(0.125),
      minViaDiameter: mm(0.45),
      minDrill: mm(0.2),
      holeClearance: mm(0.2),
    },
    sizes: { clearance: mm(0.15), trackWidth: mm(0.15), viaDiameter: mm(0.5), viaDrill: mm(0.25) },
  },
} as const satisfies Record<string, RulePreset>;

/** A board has about this much area for each unit that its parts cover, to leave room for tracks. */
const ROOM = 3;
const ASPECT = 4 / 3;
const STEP = mm(5);
const SMALLEST = mm(20);

/** A size that holds the parts, from 0,0 to beyond any that are placed already. */
export function fittedSize(design: Design): Point {
  const sizes = placedParts(design).map(({ box }) => ({
    x: box.maxX - box.minX,
    y: box.maxY - box.minY,
  }));
  const area = ROOM * sizes.reduce((sum, { x, y }) => sum + x * y, 0);
  const placed = growBox(
    joinBoxes(placedParts(withoutWaiting(design)).map(({ box }) => box)),
    STEP / 2,
  );
  const side = (share: Length, reach: Length, axis: "x" | "y"): Length => {
    const longest = sizes.reduce((most, size) => Math.max(most, size[axis]), 0);
    return Math.ceil(Math.max(SMALLEST, share, reach, longest + STEP) / STEP) * STEP;
  };
  return {
    x: side(Math.sqrt(area * ASPECT), placed.maxX, "x"),
    y: side(Math.sqrt(area / ASPECT), placed.maxY, "y"),
  };
}
