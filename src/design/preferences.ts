import type { Point } from "../geometry/point.ts";
import { type Length, mm, type Unit } from "../geometry/units.ts";
import type { Layer } from "./layers.ts";

/** Editor settings that travel with the design. */
export interface Preferences {
  readonly unit: Unit;
  readonly grid: Length;
  readonly sheetUnit?: Unit;
  readonly sheetGrid?: Length;
  /** It opens on its first page, not on its board. */
  readonly onSheet?: boolean;
  /** Pours are refilled only when asked. */
  readonly manualFill?: boolean;
  /** The board's grids that the digits choose, if they are not the usual ones. */
  readonly grids?: readonly Length[];
  /** The zero of the coordinates that are shown and typed on the board. */
  readonly origin?: Point;
  readonly bookmarks?: Readonly<Record<string, Point>>;
  readonly views?: Readonly<Record<string, StoredView>>;
  /** The display switches that are not as usual. */
  readonly switched?: readonly string[];
  readonly autorouter?: AutorouterSettings;
  readonly placer?: PlacerSettings;
  /** Only nets with fewer pads than this pull on parts in the force vectors. */
  readonly forcePads?: number;
}

export interface AutorouterSettings {
  /** A name, or the path of a file. */
  readonly strategy?: string;
  readonly seed?: number;
  /** Without it, one for each core. */
  readonly threads?: number;
  /** In seconds. */
  readonly timeLimit?: number;
  /** The limit, in megabytes. */
  readonly memory?: number;
  /** The tracks that are there are never moved. */
  readonly keepTracks?: boolean;
}

export const MOST_THREADS = 64;
export const MOST_MEMORY = 1_000_000;
export const GREATEST_SEED = 2 ** 31;

/** Which surface parts may go to the other side: none, those with two pads, or all. */
export const FLIPPING = ["none", "small", "all"] as const;

/** `quarter` allows 0 and 90 degrees, and `none` leaves each part's angle as it is. */
export const TURNING = ["any", "quarter", "none"] as const;

export const EFFORTS = ["quick", "normal", "thorough"] as const;

export const DEFAULT_IO_WEIGHT = 2;
export const GREATEST_IO_WEIGHT = 10;
export const GREATEST_WAY_WEIGHT = 10;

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
  /** What a length counts for from left to right, and from top to bottom. Each is 1 or more. */
  readonly levelWeight?: number;
  readonly uprightWeight?: number;
}

/** Of a placing grid's pitch, and of the spacing. */
export const WIDEST_PLACING_STEP = mm(100);

export function isPlacingGrid({ x, y }: Point): boolean {
  return Math.min(x, y) >= mm(0.01) && Math.max(x, y) <= WIDEST_PLACING_STEP;
}

export interface PlacerSettings extends Manner {
  /** Pins and gates are swapped too. */
  readonly swaps?: boolean;
  /** In seconds. */
  readonly timeLimit?: number;
}

/** A way of looking at the board. */
export interface StoredView {
  readonly center: Point;
  /** The least width and height to be seen. */
  readonly size: Point;
  readonly layer: Layer;
  readonly shown: readonly Layer[];
  readonly switched: readonly string[];
}

export const DEFAULT_PREFERENCES: Preferences = { unit: "mm", grid: mm(0.635) };
