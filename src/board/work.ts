import type { Track, Via } from "../design/artwork.ts";
import type { Id } from "../design/design.ts";

/** How long work reports on itself and learns that it should stop. */
export interface Monitor {
  /** `fraction` runs from 0 to 1. `detail` is a few words, such as "pass 3, 12 open". */
  progress(fraction: number, detail: string): void;
  /** Once this is true the work should end soon, with its best result so far. */
  stopped(): boolean;
  /** Absent if nobody would see how the routing stands. It is one object for a whole run. */
  readonly onlooker?: Onlooker;
  /** The router counts its work up in this, the same way on every machine. Threads can share it. */
  readonly meter?: Int32Array;
}

/** Sets the pace itself, so that a slow screen gets fewer sights and none of them queue up. */
export interface Onlooker {
  readonly wantsCopper: boolean;
  isReady(): boolean;
  see(sight: Sight): void;
}

/** Connections, by how they stand. */
export interface Score {
  readonly completed: number;
  /** Tried, and either without a way or in the way of another. A later pass may mend them. */
  readonly failed: number;
  /** Not tried yet. */
  readonly remaining: number;
  readonly vias: number;
}

export interface Sight {
  readonly score: Score;
  /** The board's tracks and vias, as they differ from the last sight. The first has them all. */
  readonly laid: ReadonlyMap<Id, Track | Via>;
  readonly lifted: readonly Id[];
}

export const UNWATCHED: Monitor = { progress: () => undefined, stopped: () => false };
