import { isDeepStrictEqual } from "node:util";
import { type Change, put, revise } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import {
  DEFAULT_CLASS,
  DEFAULT_NET_CLASS,
  DEFAULT_RULES,
  DEFAULT_SETUP,
  type NetClass,
  type Rules,
} from "../design/settings.ts";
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
  /** Of a board that is not rigid. */
  readonly thickness?: Length;
}

export const RULE_PRESETS = {
  home: {
    about: "etched at home, with 0.5 mm tracks",
    rules: {
      ...DEFAULT_RULES,
      minClearance: mm(0.4),
      minTrackWidth: mm(0.4),
      minViaDiameter: mm(1.6),
      minAnnularRing: mm(0.3),
      minDrill: mm(0.7),
      holeClearance: mm(0.5),
      holeToHole: mm(0.8),
      edgeClearance: mm(1),
    },
    sizes: { clearance: mm(0.4), trackWidth: mm(0.5), viaDiameter: mm(1.8), viaDrill: mm(0.8) },
  },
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
    about: "0.25 mm tracks, 0.4 mm holes",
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
  multilayer: {
    about: "0.12 mm tracks, 0.2 mm holes",
    rules: {
      ...DEFAULT_RULES,
      minClearance: mm(0.1),
      minTrackWidth: mm(0.1),
      minViaDiameter: mm(0.4),
      minDrill: mm(0.2),
      holeClearance: mm(0.2),
    },
    sizes: { clearance: mm(0.1), trackWidth: mm(0.12), viaDiameter: mm(0.45), viaDrill: mm(0.2) },
  },
  flex: {
    about: "0.2 mm tracks, wide rings and edges",
    rules: {
      ...DEFAULT_RULES,
      minClearance: mm(0.15),
      minViaDiameter: mm(0.7),
      minAnnularRing: mm(0.2),
      holeClearance: mm(0.3),
      holeToHole: mm(0.5),
      edgeClearance: mm(0.4),
    },
    sizes: { clearance: mm(0.2), trackWidth: mm(0.2), viaDiameter: mm(0.8), viaDrill: mm(0.3) },
    thickness: mm(0.15),
  },
} as const satisfies Record<string, RulePreset>;

/** Sets the fab's limits and the default class. Other classes, nets and special rules stay. */
export function presetChanges(design: Design, preset: RulePreset): Change[] {
  const { thickness } = design.setup;
  const rigid = thickness === RULE_PRESETS.flex.thickness ? DEFAULT_SETUP.thickness : thickness;
  const sizes = { ...design.netClasses.get(DEFAULT_CLASS), ...preset.sizes };
  return [
    revise(design, "rules", preset.rules),
    revise(design, "setup", { thickness: preset.thickness ?? rigid }),
    put(design, "netClasses", DEFAULT_CLASS, sizes),
  ].filter(({ before, after }) => !isDeepStrictEqual(before, after));
}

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
