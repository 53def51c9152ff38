import type { NetName } from "../design/artwork.ts";
import type { Id } from "../design/design.ts";
import type { Box } from "../geometry/box.ts";
import type { Point } from "../geometry/point.ts";

/** A share of the board's connections. */
export type Scope =
  /** Those with both ends in it. New copper stays inside. */
  | { readonly kind: "window"; readonly box: Box }
  /** Those that end on a pad of these parts. */
  | { readonly kind: "parts"; readonly parts: readonly Id[] }
  /** An airline's net and the places of its ends. */
  | {
      readonly kind: "connection";
      readonly net: NetName;
      readonly from: Point;
      readonly to: Point;
    };
