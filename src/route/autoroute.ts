import { airlinesOf } from "../board/airlines.ts";
import { subnetsOf } from "../board/connectivity.ts";
import { requireOutline } from "../board/outline.ts";
import { netRulesOf } from "../board/rules.ts";
import { withoutWaiting } from "../board/waiting.ts";
import { type Monitor, UNWATCHED } from "../board/work.ts";
import type { NetName } from "../design/artwork.ts";
import { applyChanges, type Change, remove } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import { distance } from "../geometry/point.ts";
import type { Length } from "../geometry/units.ts";
import { runCampaign } from "./campaign.ts";
import { Job } from "./job.ts";
import { USUAL_MANNER } from "./manner.ts";
import { notesOn, notesOnHeld, notesOnUnfinished } from "./notes.ts";
import { settle } from "./outcome.ts";
import type { Scope } from "./scope.ts";
import type { Strategy } from "./strategies/strategy.ts";

export interface RouteOptions {
  /** First lifts the tracks and vias that are not locked. */
  readonly afresh?: boolean;
  /** The same seed gives the same board. */
  readonly seed?: number;
  /** Routes, lifts and counts only these. */
  readonly nets?: readonly NetName[];
  /** Routes, lifts and counts only within this. */
  readonly scope?: Scope;
  /** Without one, the shipped default. */
  readonly strategy?: Strategy;
  /** In place of the strategy's passes, runs the optimiser with its costs. */
  readonly optimiseOnly?: boolean;
  /** Leaves the tracks that are there alone, even if connections then stay open. */
  readonly keepTracks?: boolean;
}

export interface RouteResult {
  changes: Change[];
  /** Those that were to be made: the open ones, and those that were lifted. */
  connections: number;
  /** Connections that are still open. */
  open: number;
  /** New vias. */
  vias: number;
  /** Of the new tracks. */
  length: Length;
  /** The vias that were lifted or moved, and the length of such tracks. */
  lifted: { vias: number; length: Length };
  /** Why connections stay open. */
  notes: string[];
}

/** Routes what is open and refills the pours. It adds only copper that the checker passes. */
export async function autoroute(
  whole: Design,
  options: RouteOptions = {},
  monitor: Monitor = UNWATCHED,
): Promise<RouteResult> {
  const design = withoutWaiting(whole);
  requireOutline(design);
  const chosen = options.nets && new Set(options.nets);
  const isChosen = (net: NetName): boolean => chosen?.has(net) ?? true;
  const isRoutable = (net: NetName): boolean =>
    isChosen(net) && !netRulesOf(design, net).noAutoroute;
  const lifts = options.afresh ? liftRouting(design, isRoutable) : [];
  const bare = applyChanges(design, lifts);
  const nets = netsInPieces(bare).filter(isRoutable);
  const job = new Job(bare, { nets, seed: options.seed ?? 0, manner: USUAL_MANNER }, monitor);
  const { outcome, field } =
    nets.length > 0 ? await runCampaign(job) : { outcome: await settle(job), field: undefined };
  const { changes, airlines, vias, length } = outcome;
  const edit = [...lifts, ...changes];
  const routed = applyChanges(whole, edit);
  const held = airlinesOf(outcome.design).filter(({ net }) => isChosen(net) && !isRoutable(net));
  const open =
    design === whole
      ? airlines.length + held.length
      : airlinesOf(routed).filter(({ net }) => isChosen(net)).length;
  const notes = [
    ...notesOnUnfinished(routed, isChosen),
    ...notesOnHeld(held),
    ...(field ? notesOn(field, airlines) : []),
    ...(chosen ? notesOnCutPours(design, outcome.design, chosen) : []),
  ];
  monitor.progress(1, `${open} open`);
  const connections = airlinesOf(bare).filter(({ net }) => isChosen(net)).length;
  const gone = [...design.tracks].filter(([id]) => !bare.tracks.has(id));
  const lifted = {
    vias: design.vias.size - bare.vias.size,
    length: gone.reduce((sum, [, { start, end }]) => sum + distance(start, end), 0),
  };
  return { changes: edit, connections, lifted, open, vias, length, notes };
}

function liftRouting(design: Design, isChosen: (net: NetName) => boolean): Change[] {
  return (["tracks", "vias"] as const).flatMap((table) =>
    [...design[table]]
      .filter(([, { locked, net }]) => !locked && isChosen(net))
      .map(([id]) => remove(design, { table, id })),
  );
}

/** Pours do not count as joining here, since new tracks may cut them. */
function netsInPieces(design: Design): NetName[] {
  const subnets = subnetsOf({ ...design, fills: new Map() });
  return [...subnets].filter(([, pieces]) => pieces.length > 1).map(([net]) => net);
}

/** The pours of nets that were not to be routed can still be cut by those that were. */
function notesOnCutPours(before: Design, after: Design, chosen: ReadonlySet<NetName>): string[] {
  const openIn = (design: Design, net: NetName): number =>
    airlinesOf(design).filter((airline) => airline.net === net).length;
  const poured = new Set([...after.pours.values()].map(({ net }) => net));
  return [...poured]
    .filter((net) => !chosen.has(net) && openIn(after, net) > openIn(before, net))
    .map((net) => `${net}: its pour is now cut apart; route it too`);
}
