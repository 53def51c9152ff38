import { type Subnet, subnetsOf } from "../../board/connectivity.ts";
import { type Copper, copperOf } from "../../board/copper.ts";
import { CopperDraft, isRouting, refKey } from "../../board/track-edits/draft.ts";
import { looseEnd } from "../../board/track-edits/loose-ends.ts";
import { pruneStubs } from "../../board/track-edits/stubs.ts";
import type { NetName } from "../../design/artwork.ts";
import { applyChanges, type Change } from "../../design/change.ts";
import type { Design, Ref } from "../../design/design.ts";
import { adopt } from "../adopt/index.ts";
import { runCampaign } from "../campaign.ts";
import type { Field } from "../field.ts";
import { bytesPerCell } from "../grid/job-grids.ts";
import { Job } from "../job.ts";
import { allRouting, type Routing, routingOf } from "../reach.ts";
import { type Brief, edited, filled, type State } from "./state.ts";

/** One campaign. It may rip up what earlier passes laid, but for what is held. */
export function route(state: State, brief: Brief): Promise<State> {
  const mayRipUp = (record: Routing): boolean => brief.manner.ripUp && !state.held.has(record);
  return routeAmong(state, brief, mayRipUp);
}

/** One campaign that leaves all copper where it is. */
export function routeRound(state: State, brief: Brief): Promise<State> {
  return routeAmong(state, brief, () => false);
}

export async function routeAmong(
  state: State,
  brief: Brief,
  mayRipUp: (record: Routing) => boolean,
): Promise<State> {
  const { reach } = brief;
  const isDone = ({ design }: State): boolean =>
    !reach.airlines(design).some(({ net }) => reach.mayRoute(design, net));
  const start = isDone(state) ? await filled(state) : state;
  if (isDone(start)) return start;
  return campaignOn(start, brief, reach.subnets(start.design), mayRipUp);
}

/** Joins the subnets that are given for each net, with some of their copper as links to improve on. */
export async function campaignOn(
  state: State,
  { reach, monitor, ...order }: Brief,
  subnets: ReadonlyMap<NetName, readonly Subnet[]>,
  mayRipUp: (record: Routing) => boolean,
): Promise<State> {
  const { design } = state;
  const wanted = new Set([...subnets.values()].flat(2).map(keyOf));
  const isWanted = (item: Copper): boolean => wanted.has(keyOf(item));
  const isFree = (item: Copper): boolean => {
    const record = routingOf(design, item);
    return !!record && mayRipUp(record) && isWanted(item) && reach.mayLift(design, item);
  };
  const adoption = await adoptionOf(design, isFree);
  const board = reach.fenced(adoption?.design ?? design);
  const only = new Set(copperOf(board).filter(isWanted));
  const nets = [...new Set([...netsInPieces(board, isWanted), ...(adoption?.nets ?? [])])];
  if (nets.length === 0) return state;
  const mapBytes = roomBeside(state.field, order.mapBytes);
  const job = new Job(board, { ...order, nets, only, window: reach.window, mapBytes }, monitor);
  adoption?.seat(job);
  const { outcome, field } = await runCampaign(job);
  const changes = adoption?.changesFor(outcome.changes) ?? outcome.changes;
  const routed = { ...state, design: applyChanges(design, changes), isFilled: true, field };
  return adoption ? filled(edited(routed, tailsLeft(design, routed.design, isFree))) : routed;
}

/** The last campaign's maps are kept meanwhile, to explain its failures. They get half at most. */
function roomBeside(field: Field | undefined, bytes = Infinity): number {
  const kept = field ? field.grid.cells * bytesPerCell(field.job.gauges.length) : 0;
  return bytes - Math.min(kept, bytes / 2);
}

/** Lifts what could not be adopted, such as a widened track, where it led only to what has moved. */
function tailsLeft(before: Design, after: Design, isFree: (item: Copper) => boolean): Change[] {
  const kept = new Set<unknown>(allRouting(after));
  const [was, draft] = [new CopperDraft(before), new CopperDraft(after)];
  const isGone = (item: Copper): boolean => isRouting(item) && !kept.has(routingOf(before, item));
  const starts = copperOf(before)
    .filter(isGone)
    .flatMap((item) => was.contacts(item).filter((other) => isRouting(other) && !isGone(other)));
  const isSpared = (ref: Ref): boolean => {
    const old = was.copper(ref);
    return !!old && !isGone(old) && (!isFree(old) || !!looseEnd(old, was.contacts(old)));
  };
  pruneStubs(
    draft,
    starts.map(({ owner }) => owner),
    { isSpared },
  );
  return draft.changes;
}

async function adoptionOf(design: Design, isChosen: (item: Copper) => boolean) {
  const chosen = new Set(
    copperOf(design)
      .filter(isChosen)
      .map(({ owner }) => refKey(owner)),
  );
  return chosen.size > 0 ? adopt(design, (ref) => chosen.has(refKey(ref))) : undefined;
}

/** Pours do not count as joining here, since new tracks may cut them. */
function netsInPieces(design: Design, isWanted: (item: Copper) => boolean): NetName[] {
  return [...subnetsOf({ ...design, fills: new Map() })]
    .filter(([, pieces]) => pieces.filter((it) => it.some(isWanted)).length > 1)
    .map(([net]) => net);
}

/** A `Copper` is made anew when it loses or gains a ring. This stays the same. */
function keyOf({ owner, place }: Copper): string {
  return `${refKey(owner)} ${place}`;
}
