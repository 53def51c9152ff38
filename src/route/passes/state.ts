import { fillPours } from "../../board/pours/fill.ts";
import type { Monitor } from "../../board/work.ts";
import type { Via } from "../../design/artwork.ts";
import { applyChanges, type Change } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import type { Field } from "../field.ts";
import type { Manner } from "../manner.ts";
import type { Reach, Routing } from "../reach.ts";

/** What one pass is to work on, and how. */
export interface Brief {
  readonly reach: Reach;
  readonly seed: number;
  readonly manner: Manner;
  readonly monitor: Monitor;
  /** The memory that a campaign's maps may take. */
  readonly mapBytes?: number;
}

/** What a pass hands to the next. */
export interface State {
  readonly design: Design;
  /** Whether the pours were filled after the last change of copper. */
  readonly isFilled: boolean;
  /** What the passes route round: the routing that was there before, and bus patterns. */
  readonly held: ReadonlySet<Routing>;
  /** The vias of fan-outs, which go if nothing comes to use them. */
  readonly fanOuts: ReadonlySet<Via>;
  /** The maps of the last campaign, which can tell why a connection is open. */
  readonly field?: Field;
  readonly notes: readonly string[];
}

export function edited(state: State, changes: readonly Change[]): State {
  if (changes.length === 0) return state;
  return { ...state, design: applyChanges(state.design, changes), isFilled: false };
}

export function noted(state: State, ...notes: string[]): State {
  return { ...state, notes: [...state.notes, ...notes] };
}

/** A stop does not cut it short: old fills would lie across the new tracks. */
export async function filled(state: State): Promise<State> {
  if (state.isFilled) return state;
  return { ...edited(state, await fillPours(state.design, "all")), isFilled: true };
}

/** A monitor for the work between two fractions of another's. */
export function share(monitor: Monitor, from: number, to: number, label = ""): Monitor {
  return {
    ...monitor,
    stopped: () => monitor.stopped(),
    progress: (done, detail) => monitor.progress(from + (to - from) * done, label + detail),
  };
}
