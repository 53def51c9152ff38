import type { Point } from "../geometry/point.ts";
import type { Sketch } from "../geometry/sketch.ts";
import type { Angle, Length } from "../geometry/units.ts";
import type {
  Graphic,
  KeepOut,
  Lockable,
  NetName,
  PourConnection,
  Text,
  UnusedRings,
} from "./artwork.ts";
import type { Imported } from "./foreign.ts";
import type { Layer, Side } from "./layers.ts";

/** Settings that a pad takes from its footprint, and that from the board, where it has none. */
export interface Margins {
  readonly maskMargin?: Length;
  /** Added all round to the stencil opening; usually negative. */
  readonly pasteMargin?: Length;
  /** A further margin, as a fraction of the pad's width in X and of its height in Y. */
  readonly pasteRatio?: number;
}

export interface PadOverrides extends Margins {
  readonly clearance?: Length;
  readonly pourConnection?: PourConnection;
  readonly thermalGap?: Length;
  readonly spokeWidth?: Length;
}

export const PAD_CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"] as const;
export type PadCorner = (typeof PAD_CORNERS)[number];

/** A pad's copper, about its hole and before it is turned. */
export interface PadForm {
  readonly shape: "circle" | "rect" | "oval" | "trapezoid";
  readonly size: Point;
  /** From the hole to the middle of the copper. */
  readonly offset?: Point;
  /** For a rectangle: corner radius as a fraction of the shorter side. */
  readonly cornerRatio?: number;
  /** For a rectangle: the corners that are cut off, by a fraction of the shorter side. */
  readonly chamfer?: { readonly ratio: number; readonly corners: readonly PadCorner[] };
  /** For a trapezoid: X makes the left side longer and the right shorter, Y the bottom and top. */
  readonly delta?: Point;
  /** Makes it a custom pad: these are added to the circle or rectangle, about its middle. */
  readonly primitives?: readonly Sketch[];
}

export interface Pad extends PadOverrides, Imported {
  /** May be empty, or shared by several pads. */
  readonly number: string;
  /** `contact` is a surface pad that is not soldered, and `hole` is not plated. */
  readonly kind: "through" | "surface" | "contact" | "hole";
  readonly at: Point;
  readonly angle: Angle;
  readonly layers: readonly Layer[];
  readonly form: PadForm;
  /** Forms on the copper layers where it differs. `In.Cu` stands for every inner layer. */
  readonly layerForms?: Readonly<Record<Layer, PadForm>>;
  /** Width and height of the hole, which is a slot when they differ. */
  readonly drill?: Point;
  readonly dropUnused?: UnusedRings;
  /** Direction of the first thermal spoke; otherwise 45 for a circle and 0 for the rest. */
  readonly spokeAngle?: Angle;
  /** Pours keep clear of a custom pad's convex hull, not just its outline. */
  readonly clearHull?: boolean;
}

/** Seen from the front, about its own origin. Parts share it by its id in the design. */
export interface Footprint extends PadOverrides, Imported {
  readonly name: string;
  readonly description?: string;
  readonly mount?: "surface" | "through";
  readonly pads: readonly Pad[];
  readonly graphics: readonly Graphic[];
  /** What a part starts with when it gets this footprint. Without them, its reference goes above. */
  readonly texts?: readonly Text[];
  readonly keepOuts?: readonly KeepOut[];
  /** Groups of pad numbers whose nets the footprint's own copper may join. */
  readonly netTies?: readonly (readonly string[])[];
}

/** On the back, a footprint's Y is negated and its layers are flipped before it is turned. */
export interface Placement {
  readonly at: Point;
  readonly angle: Angle;
  readonly side: Side;
  /** It is not placed yet, and only waits here beside the board. */
  readonly waiting?: boolean;
}

/** What automatic swaps leave as it is. */
export interface Fixes {
  readonly whole?: boolean;
  /** Counted from 0. */
  readonly slots?: readonly number[];
  /** By their numbers. */
  readonly pads?: readonly string[];
}

/** One thing to buy and fit. A part known only to the schematic has no footprint or placement. */
export interface Part extends Imported, Lockable {
  /** Not unique: holes and logos often share one. */
  readonly reference: string;
  readonly value: string;
  readonly fields?: Readonly<Record<string, string>>;
  readonly footprint?: string;
  readonly placement?: Placement;
  /** Nets by `padKeys`. */
  readonly padNets: Readonly<Record<string, NetName>>;
  /** In the footprint's coordinates and layers. `${REFERENCE}` and `${VALUE}` show those. */
  readonly texts: readonly Text[];
  /** Above the board. */
  readonly height?: Length;
  readonly omitFromPartsList?: boolean;
  readonly omitFromPlacement?: boolean;
  readonly notFitted?: boolean;
  /** It is bought, but has no pads and is in no net. */
  readonly omitFromBoard?: boolean;
  readonly fixed?: Fixes;
}

/** A unique key for each pad, in order: its number, and from a number's second use `2#2` and on. */
export function padKeys(pads: readonly Pad[]): string[] {
  const uses = new Map<string, number>();
  return pads.map(({ number }) => {
    const use = (uses.get(number) ?? 0) + 1;
    uses.set(number, use);
    return use === 1 ? number : `${number}#${use}`;
  });
}
