import type { Change } from "../design/change.ts";
import type { Id } from "../design/design.ts";
import type { Manner } from "../design/preferences.ts";
import type { Box } from "../geometry/box.ts";
import type { Length } from "../geometry/units.ts";

export type { Manner };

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
  /** In mm²: about how much the board or the window must grow for it. */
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
