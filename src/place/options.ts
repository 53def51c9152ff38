import type { Change } from "../design/change.ts";
import type { Id } from "../design/design.ts";
import type { Box } from "../geometry/box.ts";
import type { Point } from "../geometry/point.ts";
import type { Length } from "../geometry/units.ts";

/** Which surface parts may go to the other side: none, those with two pads, or all. */
export const FLIPPING = ["none", "small", "all"] as const;

/** `quarter` allows 0 and 90 degrees, and `none` leaves each part's angle as it is. */
export const TURNING = ["any", "quarter", "none"] as const;

export const EFFORTS = ["quick", "normal", "thorough"] as const;

export const DEFAULT_IO_WEIGHT = 2;
export const GREATEST_IO_WEIGHT = 10;

/** How parts are placed, whichever they are. */
export interface Manner {
  readonly seed?: number;
  readonly flipping?: (typeof FLIPPING)[number];
  readonly turning?: (typeof TURNING)[number];
  readonly effort?: (typeof EFFORTS)[number];
  /** For the first pads of chips and connectors. Without it, one is chosen from their pitch. */
  readonly chipGrid?: Point;
  /** The same for all other parts. */
  readonly smallGrid?: Point;
  /** The least space between courtyards. More is left where there is room. */
  readonly spacing?: Length;
  /** A connection to a connector counts so many times when the next part is chosen. */
  readonly ioWeight?: number;
}

export interface PlaceOptions extends Manner {
  /** Without it, the parts that wait. Others are lifted, and the routing on their pads too. */
  readonly parts?: readonly Id[];
  /** All routing that is not locked is lifted first. */
  readonly liftsRouting?: boolean;
  /** The parts must come to lie inside it. */
  readonly window?: Box;
  /** It starts from where the parts are, and leaves them there unless it finds better. */
  readonly improves?: boolean;
  /** Pins and gates of those parts are swapped too. */
  readonly swaps?: boolean;
}

export interface Misfit {
  readonly id: Id;
  /** As in "no room for its 20 x 8 mm", to follow the reference and a colon. */
  readonly reason: string;
  /** What it needs, in mm². */
  readonly area: number;
}

export interface PlaceResult {
  /** With all that follows from them, the refilled pours too. */
  readonly changes: readonly Change[];
  readonly placed: readonly Id[];
  /** They wait beside the board. */
  readonly misfits: readonly Misfit[];
  /** In mm²: about how much more board the misfits ask for. */
  readonly lackingArea: number;
  /** Of all nets as if nothing were routed or poured. Parts that wait do not count. */
  readonly airlines: { readonly before: Length; readonly after: Length };
  readonly notes: readonly string[];
}
