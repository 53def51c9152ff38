import type { NetName } from "../../design/artwork.ts";
import type { Change } from "../../design/change.ts";
import type { Layer } from "../../design/layers.ts";
import type { ViaStack } from "../../design/stacks.ts";
import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";

/** What a leg does at an obstacle: it ends there, goes round, or moves the obstacle aside. */
export type Mode = "stop" | "walk" | "push";

export type Corners = "90" | "45" | "any";

export interface LegRequest {
  readonly net: NetName;
  readonly layer: Layer;
  readonly width: Length;
  readonly from: Point;
  readonly to: Point;
  readonly corners: Corners;
  readonly diagonalFirst: boolean;
  /** A via to stand at the end of the leg. */
  readonly via?: ViaStack;
  readonly mode: Mode;
}

export interface LaidLeg {
  /** The legal way, as far as it gets. It always holds `from`. */
  readonly path: readonly Point[];
  /** The path ends at `to`, and the via, if any, has room there. */
  readonly reached: boolean;
  /** To other copper only. They may take new ids, so apply them before inserting the leg. */
  readonly changes: readonly Change[];
  /** What stands in the way, when `to` is not reached. */
  readonly objection?: string;
}

export type Room =
  | { readonly changes: readonly Change[]; readonly objection?: undefined }
  | { readonly changes?: undefined; readonly objection: string };
