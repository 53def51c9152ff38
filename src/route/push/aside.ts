import type { Copper } from "../../board/copper.ts";
import { describeCopper } from "../../board/culprits.ts";
import { netRulesOf } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Change } from "../../design/change.ts";
import { joinBoxes } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { changesSince, rejoin } from "./changes.ts";
import { conflictsOf, reasonFor } from "./conflicts.ts";
import { Effort } from "./effort.ts";
import { openedNet, turnover } from "./links.ts";
import type { Overlay, Snapshot } from "./overlay.ts";
import { cutOffNet } from "./pours.ts";
import { Shove } from "./shove.ts";
import type { IsLoose } from "./strands.ts";
import { trimStubs } from "./stubs.ts";
import { tidy } from "./tidy.ts";

export interface Refusal {
  readonly objection: string;
  /** The track or via that would not yield. */
  readonly stuck?: Copper;
}

const TESTS_FOR_TIDYING = 220;

/** A pushed track may grow by twice the size of the edit and the least of these, up to the most. */
const LEAST_SLACK: Length = mm(4);
const MOST_SLACK: Length = mm(40);

/** Whether a piece of copper may be pushed at all. */
export function isPushable(board: Overlay, item: Copper): boolean {
  const track = board.trackOf(item);
  const record = track ?? board.viaOf(item);
  if (!record || record.locked || track?.mid) return false;
  return item.net !== "" && !netRulesOf(board.design, item.net).noPush;
}

/** One try at pushing loose copper out of the way of all that has been added to a board. */
export class Push {
  private readonly start: Snapshot;

  constructor(
    private readonly board: Overlay,
    private readonly isLoose: IsLoose,
  ) {
    this.start = board.save();
  }

  /** `behind` is where the push comes from, if it has such a place. */
  shove(effort: Effort, behind?: Point): Refusal | undefined {
    const { board, start } = this;
    const { minX, minY, maxX, maxY } = joinBoxes([...start.added].map((item) => item.box));
    const slack = Math.min(MOST_SLACK, LEAST_SLACK + 2 * Math.hypot(maxX - minX, maxY - minY));
    const shove = new Shove(board, this.isLoose, effort, { behind, slack });
    const failure = shove.clear([...start.added], start.added);
    if (!failure) return undefined;
    const stuckOn = (stuck: Copper): Refusal => ({
      objection: `no room to push ${describeCopper(board.design, stuck)}`,
      stuck,
    });
    if (!failure.finding) return stuckOn(failure.other);
    const { other } = failure;
    return other && this.isFree(other) ? stuckOn(other) : { objection: reasonFor(board, failure) };
  }

  /** After a shove that succeeded: tidies what it pushed, and has the checker judge all of it. */
  finish(): Change[] | Refusal {
    const { board, start } = this;
    if (board.hidden.size === start.hidden.size) return [];
    const rough = board.save();
    const isTidied = tidy(board, (item) => this.isFree(item), new Effort(TESTS_FOR_TIDYING));
    let refusal = this.verdict();
    if (refusal && isTidied) {
      board.restore(rough);
      refusal = this.verdict();
    }
    return refusal ?? changesSince(board, start);
  }

  private verdict(): Refusal | undefined {
    const { board, start } = this;
    rejoin(board, start);
    const frayed = trimStubs(board, start, (item) => this.isFree(item));
    for (const item of board.added) {
      const [conflict] = conflictsOf(board, item);
      if (conflict) return this.blame(item.net, reasonFor(board, conflict));
    }
    const opened = openedNet(board, start);
    if (opened !== undefined) return this.blame(opened, `pushing would leave ${opened} open`);
    if (frayed !== undefined) return this.blame(frayed, `pushing would leave a stub on ${frayed}`);
    const cutOff = cutOffNet(board, start);
    if (cutOff === undefined) return undefined;
    return this.blame(cutOff, `pushing would cut the pour of ${cutOff} apart`);
  }

  private blame(net: NetName, objection: string): Refusal {
    const { gone } = turnover(this.board, this.start);
    return { objection, stuck: gone.find((item) => item.net === net) ?? gone[0] };
  }

  private isFree(item: Copper): boolean {
    return !this.start.added.has(item) && this.isLoose(item);
  }
}
