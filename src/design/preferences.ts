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
