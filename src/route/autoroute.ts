import { airlinesOf } from "../board/airlines.ts";
import { subnetsOf } from "../board/connectivity.ts";
import { requireOutline } from "../board/outline.ts";
import { netRulesOf } from "../board/rules.ts";
import { withoutWaiting } from "../board/waiting.ts";
import { type Monitor, UNWATCHED } from "../board/work.ts";
import type { NetName } from "../design/artwork.ts";
import { applyChanges, type Change, remove } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import type { Length } from "../geometry/units.ts";
import { runCampaign } from "./campaign.ts";
import { Job } from "./job.ts";
import { USUAL_MANNER } from "./manner.ts";
import { notesOn, notesOnHeld, notesOnUnfinished } from "./notes.ts";
import { settle } from "./outcome.ts";

export interface RouteOptions {
  /** First lifts the tracks and vias that are not locked. */
  readonly afresh?: boolean;
  /** The same seed gives the same board. */
  readonly seed?: number;
  /** Routes, lifts and counts only these. */
  readonly nets?: readonly NetName[];
}

export interface RouteResult {
  changes: Change[];
  /** Connections that are still open. */
  open: number;
  /** New vias. */
  vias: number;
  /** Of the new tracks. */
  length: Length;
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
  return { changes: edit, open, vias, length, notes };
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
