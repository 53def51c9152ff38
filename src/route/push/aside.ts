import type { Copper } from "../../board/copper.ts";
import { describeCopper } from "../../board/culprits.ts";
import { netRulesOf } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Change } from "../../design/change.ts";
import { findingText } from "../../design/finding.ts";
import type { Point } from "../../geometry/point.ts";
import { changesSince, rejoin } from "./changes.ts";
import { type Conflict, conflictsOf } from "./conflicts.ts";
import { Effort } from "./effort.ts";
import { frayedNet, openedNet, turnover } from "./links.ts";
import type { Overlay, Snapshot } from "./overlay.ts";
import { cutOffNet } from "./pours.ts";
import { Shove } from "./shove.ts";
import type { IsLoose } from "./strands.ts";
import { tidy } from "./tidy.ts";

export interface Refusal {
  readonly objection: string;
  /** The track or via that would not yield. */
  readonly stuck?: Copper;
}

const TESTS_FOR_TIDYING = 400;

/** Whether a piece of copper may be pushed at all. */
export function isPushable(board: Overlay, item: Copper): boolean {
  const track = board.trackOf(item);
  const record = track ?? board.viaOf(item);
  if (!record || record.locked || track?.mid) return false;
  return item.net !== "" && !netRulesOf(board.design, item.net).noPush;
}

/** Pushes loose copper out of the way of all that has been added, and has the checker judge it. */
export function pushAside(
  board: Overlay,
  isLoose: IsLoose,
  effort: Effort,
  origin?: Point,
): Change[] | Refusal {
  const start = board.save();
  const isFree: IsLoose = (item) => !start.added.has(item) && isLoose(item);
  const failure = new Shove(board, isLoose, effort, origin).clear([...start.added], start.added);
  if (failure) return refusalFor(board, failure, isFree);
  if (board.hidden.size === start.hidden.size) return [];
  const rough = board.save();
  tidy(board, isFree, new Effort(TESTS_FOR_TIDYING));
  let refusal = verdict(board, start);
  if (refusal) {
    board.restore(rough);
    refusal = verdict(board, start);
  }
  return refusal ?? changesSince(board, start);
}

function refusalFor(board: Overlay, { finding, other }: Conflict, isFree: IsLoose): Refusal {
  if (!other || !isFree(other)) return { objection: findingText(finding) };
  return { objection: `no room to push ${describeCopper(board.design, other)}`, stuck: other };
}

function verdict(board: Overlay, start: Snapshot): Refusal | undefined {
  rejoin(board, start);
  for (const item of board.added) {
    const [conflict] = conflictsOf(board, item);
    if (conflict) return { objection: findingText(conflict.finding) };
  }
  const blame = (net: NetName, fault: string): Refusal => {
    const { gone } = turnover(board, start);
    const stuck = gone.find((item) => item.net === net) ?? gone[0];
    return { objection: `pushing would ${fault}`, stuck };
  };
  const opened = openedNet(board, start);
  if (opened !== undefined) return blame(opened, `leave ${opened} open`);
  const frayed = frayedNet(board, start);
  if (frayed !== undefined) return blame(frayed, `leave a stub on ${frayed}`);
  const cutOff = cutOffNet(board, start);
  return cutOff === undefined ? undefined : blame(cutOff, `cut the pour of ${cutOff} apart`);
}
