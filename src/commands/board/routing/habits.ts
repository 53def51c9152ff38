import { memo } from "../../../geometry/memo.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import type { Corners, Mode } from "../../../route/push/index.ts";
import type { View } from "../../view.ts";

export const MODES = ["walk", "push", "stop"] as const satisfies readonly Mode[];

/** The last two are the first two with their corners rounded. */
export const CORNER_STYLES = ["45", "90", "any", "arc45", "arc90"] as const;

export type CornerStyle = (typeof CORNER_STYLES)[number];

/** How the user likes to route and drag on one open board. */
export interface Habits {
  mode: Mode;
  corners: CornerStyle;
  radius: Length;
  /** New tracks have the wide width in place of their net's own. */
  wide: boolean;
  wideWidth: Length;
  /** How many guides lead to what is still to be reached, and to pads that are joined already. */
  guides: number;
  ownGuides: number;
  autoNeck: boolean;
  removeLoops: boolean;
  /** New tracks and vias are locked. */
  fixed: boolean;
}

export const habitsOf = memo(
  (_: View): Habits => ({
    mode: "walk",
    corners: "45",
    radius: mm(2),
    wide: false,
    wideWidth: mm(1),
    guides: 2,
    ownGuides: 0,
    autoNeck: true,
    removeLoops: true,
    fixed: false,
  }),
);

/** What tracks that are routed or dragged do at an obstacle. */
export function modeOf(view: View): Mode {
  return habitsOf(view).mode;
}

export function anglesOf(style: CornerStyle): Corners {
  return style === "arc45" ? "45" : style === "arc90" ? "90" : style;
}
