import type { Lettering } from "../geometry/font/lettering.ts";
import type { Point } from "../geometry/point.ts";
import type { Ring } from "../geometry/shape.ts";
import type { Contour, Sketch } from "../geometry/sketch.ts";
import type { Angle, Length } from "../geometry/units.ts";
import type { Imported } from "./foreign.ts";
import type { Layer } from "./layers.ts";

/** A net's name. The empty name means no net. */
export type NetName = string;

export interface Lockable {
  readonly locked?: boolean;
}

/** Copper that also opens the solder mask over it, by this margin. Outer layers only. */
export interface Exposable {
  readonly maskOpening?: Length;
}

export interface Routed {
  /** Since an edit on a sheet, it joins pads that are not to be joined. */
  readonly wrong?: boolean;
}

/** A straight track, or with `mid` an arc through that point. */
export interface Track extends Imported, Lockable, Exposable, Routed {
  readonly net: NetName;
  readonly layer: Layer;
  readonly start: Point;
  readonly mid?: Point;
  readonly end: Point;
  readonly width: Length;
}

/** Which layers lose their ring round a plated hole when nothing connects there. */
export type UnusedRings = "inner" | "all";

/** Whether solder mask covers a via, on each side. */
export interface Tenting {
  readonly front?: boolean;
  readonly back?: boolean;
}

/** A via from `F.Cu` to `B.Cu` is a through via; any other is blind or buried. */
export interface Via extends Imported, Lockable, Routed {
  readonly net: NetName;
  readonly at: Point;
  readonly diameter: Length;
  readonly drill: Length;
  readonly from: Layer;
  readonly to: Layer;
  readonly micro?: boolean;
  /** Diameters on the layers where it differs. */
  readonly layerDiameters?: Readonly<Record<Layer, Length>>;
  readonly dropUnused?: UnusedRings;
  /** A side left out follows the board. */
  readonly tenting?: Tenting;
}

/** A drawing on any layer. Those on `Edge.Cuts` make the outline and its cut-outs. */
export interface Graphic extends Sketch, Imported, Lockable, Exposable {
  readonly layer: Layer;
  readonly net?: NetName;
  readonly dash?: "dash" | "dot" | "dash-dot" | "dash-dot-dot";
}

/** What a text was like before. */
export interface Squeeze extends Pick<Lettering, "size" | "thickness"> {
  /** It was hidden by the placer, not by the user. */
  readonly shown?: boolean;
}

/** `${NAME}` in the text stands for a part's field, a title field or a variable of the design. */
export interface Text extends Lettering, Imported, Lockable {
  readonly layer: Layer;
  readonly hidden?: boolean;
  /** In a part: turned by half a turn wherever it would otherwise be upside down. */
  readonly upright?: boolean;
  /** The placer shrank or hid it for want of room, and starts from this when it next seats it. */
  readonly squeezed?: Squeeze;
}

/** `thermal-holes` gives reliefs to pads with holes and joins the others solidly. */
export type PourConnection = "thermal" | "solid" | "none" | "thermal-holes";

export interface Area extends Imported, Lockable {
  readonly name?: string;
  readonly layers: readonly Layer[];
  /** Read by the even-odd rule: a contour inside another is a cut-out. */
  readonly contours: readonly Contour[];
}

export interface Hatch {
  readonly width: Length;
  readonly gap: Length;
  readonly angle: Angle;
  /** Parallel lines at that angle, in place of a grid. */
  readonly lines?: boolean;
}

export interface Pour extends Area {
  readonly net: NetName;
  /** Where pours overlap, the higher number has the copper. */
  readonly priority: number;
  readonly clearance: Length;
  readonly minWidth: Length;
  readonly connection: PourConnection;
  readonly thermalGap: Length;
  readonly spokeWidth: Length;
  /** Vias get reliefs as pads do, instead of joining solidly. */
  readonly thermalVias?: boolean;
  /** What becomes of pieces that reach no pad: all go, all stay, or those under this many mm² go. */
  readonly islands: "remove" | "keep" | number;
  readonly hatch?: Hatch;
  readonly smoothing?: { readonly kind: "chamfer" | "fillet"; readonly radius: Length };
  /** Its first contour is kept as a frame round the board's outline. */
  readonly wholeBoard?: boolean;
  /** It is a plane or a region of one. Its priority is kept above those of the regions round it. */
  readonly plane?: boolean;
  /** An edit has touched it since it was filled. */
  readonly stale?: boolean;
}

/** One connected piece of a pour. Its outline reaches its holes by slits, as films need. */
export interface FillPiece {
  readonly layer: Layer;
  readonly outline: Ring;
  /** It reaches no pad. */
  readonly island?: boolean;
}

/** The copper of the pour that has the same id. */
export interface Fill {
  readonly pieces: readonly FillPiece[];
  /** Old KiCad fills are also stroked round with a pen of this width. */
  readonly strokeWidth?: Length;
}

/** `autorouter` bars only the tracks and vias that the autorouter would lay. */
export const BARRABLE = ["tracks", "vias", "pads", "pours", "parts", "autorouter"] as const;

export type Barred = (typeof BARRABLE)[number];

/** One that has a name and bars nothing is a rule area. */
export interface KeepOut extends Area {
  readonly bars: readonly Barred[];
  /** It covers all that lies outside its contours. */
  readonly outside?: boolean;
  /** Parts that are no taller may stand in it, although it bars parts. */
  readonly maxHeight?: Length;
}
