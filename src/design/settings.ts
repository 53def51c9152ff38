import type { Point } from "../geometry/point.ts";
import { type Length, mm } from "../geometry/units.ts";
import type { Tenting } from "./artwork.ts";
import type { Imported } from "./foreign.ts";
import type { Layer } from "./layers.ts";
import type { Margins } from "./parts.ts";
import type { Severity, SpecialRules } from "./special-rules.ts";

export type { Severity };

/** How the board is built. */
export interface Setup extends Margins, Imported {
  readonly copperLayers: number;
  readonly thickness: Length;
  /** Names that the designer gave to layers. */
  readonly layerNames?: Readonly<Record<Layer, string>>;
  readonly layerUses?: Readonly<Record<Layer, LayerUse>>;
  /** Mask openings closer than this are merged. */
  readonly minMaskWeb?: Length;
  /** A side left out is not tented. */
  readonly tenting: Tenting;
  /** The designer's zero for drilling and assembly. */
  readonly auxiliaryOrigin?: Point;
  readonly finish?: string;
}

/** What a copper layer is for. One that says nothing is a signal layer, open to all. */
export interface LayerUse {
  readonly plane?: boolean;
  /** It may hold no tracks or pours, as the bare side of a single-sided board. */
  readonly disabled?: boolean;
  readonly noAutoroute?: boolean;
  /** The way that the autorouter prefers. Without it, the router chooses. */
  readonly direction?: "horizontal" | "vertical";
}

/** What the fab can make. No class or pad may go below these. */
export interface Rules extends Imported {
  readonly minClearance: Length;
  readonly minTrackWidth: Length;
  readonly minViaDiameter: Length;
  readonly minAnnularRing: Length;
  readonly minDrill: Length;
  readonly minMicroviaDiameter: Length;
  readonly minMicroviaDrill: Length;
  /** From a hole's wall to copper of another net. */
  readonly holeClearance: Length;
  readonly holeToHole: Length;
  /** From copper to the centre line of the outline. */
  readonly edgeClearance: Length;
  /** Pads are not held to `edgeClearance`, and may hang over the edge. */
  readonly padsMayReachEdge?: boolean;
  /** Between two surface pads, in place of the clearances of their nets. */
  readonly surfacePadClearance?: Length;
  /** Between silk and the openings of the mask. Without it, silk must only stay off them. */
  readonly silkClearance?: Length;
  /** Fewer spokes in a thermal relief are a fault. Without it, two are asked for. */
  readonly minSpokes?: number;
  /** The narrowest joint between copper. Without it, `minTrackWidth` holds. */
  readonly minConnection?: Length;
  /** No part may be taller. */
  readonly maxHeight?: Length;
  /** By `RuleName`, for those that differ from their usual severity. */
  readonly severities?: Readonly<Record<string, Severity>>;
  /** Absent on an ordinary board, which then pays nothing for them. */
  readonly special?: SpecialRules;
}

export interface NetSizes {
  readonly clearance: Length;
  readonly trackWidth: Length;
  readonly viaDiameter: Length;
  readonly viaDrill: Length;
}

export interface NetClass extends NetSizes, Imported {}

/**
 * A net exists as soon as something names it. This holds what else is known about it. Its own
 * sizes replace those of its class.
 */
export interface Net extends Partial<NetSizes>, Imported {
  readonly netClass?: string;
  /** A narrower track is a fault, whereas `trackWidth` is only what new tracks get. */
  readonly minWidth?: Length;
  /** The only layers for its tracks. */
  readonly layers?: readonly Layer[];
  /** The only vias that it may have, each spelt by its sizes as a via stack is. */
  readonly viaTypes?: readonly string[];
  /** From 0 to `MAX_PRIORITY`. The autorouter takes the highest first. */
  readonly priority?: number;
  readonly noAutoroute?: boolean;
  readonly noPush?: boolean;
  readonly noVias?: boolean;
}

export const MAX_PRIORITY = 100;

export interface About extends Imported {
  /** What `${NAME}` stands for in text: `TITLE`, `REVISION`, `COMPANY` and the user's own. */
  readonly variables: Readonly<Record<string, string>>;
}

export const DEFAULT_CLASS = "Default";

export const DEFAULT_NET_CLASS: NetClass = {
  clearance: mm(0.2),
  trackWidth: mm(0.25),
  viaDiameter: mm(0.8),
  viaDrill: mm(0.4),
};

export const DEFAULT_RULES: Rules = {
  minClearance: 0,
  minTrackWidth: mm(0.15),
  minViaDiameter: mm(0.5),
  minAnnularRing: mm(0.1),
  minDrill: mm(0.3),
  minMicroviaDiameter: mm(0.2),
  minMicroviaDrill: mm(0.1),
  holeClearance: mm(0.25),
  holeToHole: mm(0.25),
  edgeClearance: mm(0.3),
};

export const DEFAULT_SETUP: Setup = {
  copperLayers: 2,
  thickness: mm(1.6),
  tenting: { front: true, back: true },
};
