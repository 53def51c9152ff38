import { fillPours } from "../board/pours/fill.ts";
import { totalLength } from "../board/statistics.ts";
import { isWaiting, withoutWaiting } from "../board/waiting.ts";
import { type Monitor, UNWATCHED } from "../board/work.ts";
import { applyChanges, type Change, put } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import type { Length } from "../geometry/units.ts";
import { changesBetween } from "./changes-between.ts";
import { notesOnHeld, notesOnUnfinished } from "./notes.ts";
import { Run, type RunOptions } from "./passes/run.ts";
import { Reach } from "./reach.ts";
import { shippedDefault } from "./strategies/shelf.ts";
import type { Strategy } from "./strategies/strategy.ts";
import { type Failure, failuresOf } from "./survey/failures.ts";
import { curbHeap, requireMemory } from "./survey/memory.ts";
import { withStandInOutline } from "./survey/stand-in.ts";

export interface RouteOptions extends RunOptions {
  /** Without one, the shipped default. */
  readonly strategy?: Strategy;
  /** Runs only the strategy's optimiser passes, or else one with its costs. */
  readonly optimiseOnly?: boolean;
}

/** An amount of routing. */
export interface Tally {
  vias: number;
  length: Length;
}

/** Its own tally is that of the new tracks and vias. */
export interface RouteResult extends Tally {
  changes: Change[];
  /** Those that were to be made: the open ones, and those that were lifted. */
  connections: number;
  /** Connections that are still open. */
  open: number;
  /** What was lifted or moved. */
  lifted: Tally;
  /** The open connections that the router was to make, each with its reason. */
  failures: Failure[];
  /** What else the user should know, and then the text of each failure. */
  notes: string[];
}

/** Runs a strategy's passes and refills the pours. It adds only copper that the checker passes. */
export async function autoroute(
  whole: Design,
  options: RouteOptions = {},
  monitor: Monitor = UNWATCHED,
): Promise<RouteResult> {
  requireMemory(whole, options.memory);
  curbHeap(whole);
  const placed = withoutWaiting(whole);
  const design = withStandInOutline(placed);
  // What a scope takes in depends on what the pours join.
  const fills = options.scope ? await fillPours(design, "stale-or-empty") : [];
  const strategy = strategyOf(options);
  const run = new Run(applyChanges(design, fills), strategy, options);
  await run.throughPasses(monitor);
  const { state, reach } = run;
  const changes = changesBetween(design, state.design).map((it) => withWaitingPlace(whole, it));
  const routed = applyChanges(whole, changes);
  const airlines = reach.airlines(state.design);
  const isRoutable = ({ net }: { net: string }): boolean => reach.mayRoute(state.design, net);
  const routes = strategy.passes.some(({ kind }) => kind === "route");
  const failures = routes ? failuresOf(state.field, airlines.filter(isRoutable), state.design) : [];
  const isAllPlaced = placed === whole || options.scope;
  const open = isAllPlaced
    ? airlines.length
    : Reach.of(routed, options.nets).airlines(routed).length;
  monitor.progress(1, `${open} open`);
  return {
    changes,
    connections: run.connections + open - airlines.length,
    open,
    ...tallyOf(changes, "after"),
    lifted: tallyOf(changes, "before"),
    failures,
    notes: [
      ...notesOnUnfinished(routed, (net) => reach.hasNet(net)),
      ...notesOnHeld(airlines.filter((airline) => !isRoutable(airline))),
      ...state.notes,
      ...failures.map(({ text }) => text),
    ],
  };
}

function strategyOf({ strategy = shippedDefault(), optimiseOnly }: RouteOptions): Strategy {
  if (!optimiseOnly) return strategy;
  const own = strategy.passes.filter(({ kind }) => kind === "optimise");
  return { ...strategy, passes: own.length > 0 ? own : [{ kind: "optimise", settings: {} }] };
}

/** The passes saw waiting parts without their place, and a swap may rename one of their nets. */
function withWaitingPlace(whole: Design, change: Change): Change {
  if (!("table" in change) || change.table !== "parts" || !change.after) return change;
  const part = whole.parts.get(change.id);
  if (!part || !isWaiting(part)) return change;
  return put(whole, "parts", change.id, { ...change.after, placement: part.placement });
}

function tallyOf(changes: readonly Change[], side: "before" | "after"): Tally {
  const records = changes.flatMap((change) => ("table" in change ? change : []));
  const tracks = records.flatMap((change) => (change.table === "tracks" && change[side]) || []);
  const vias = records.filter((change) => change.table === "vias" && change[side]);
  return { vias: vias.length, length: totalLength(tracks) };
}
