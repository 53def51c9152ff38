import { isShort, type Proposal, worstFault } from "../../../board/blocks/faults.ts";
import { boxOfRecords, changedRefs, RefSet } from "../../../board/blocks/records.ts";
import { applyChanges, type Change } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import { type Finding, findingText } from "../../../design/finding.ts";
import { Problem } from "../../../files/problem.ts";
import { MAX_COORDINATE, toMm } from "../../../geometry/units.ts";
import { makeRoom } from "../../../route/push/index.ts";
import { confirms } from "../../confirm.ts";
import type { Session } from "../../session.ts";
import { modeOf } from "../routing/habits.ts";
import { pushReport } from "../routing/pushed.ts";
import { sentences } from "./selection.ts";

/** A proposal as it would be made, with what was pushed aside for it. */
export interface Outcome {
  readonly changes: readonly Change[];
  readonly design: Design;
  readonly fault?: Finding;
  /** A sentence about what gave way. */
  readonly pushed?: string;
}

export function outcomeOf(session: Session, proposal: Proposal): Outcome {
  const { changes } = proposal;
  if (changes.length === 0) return { changes, design: session.design };
  const design = applyChanges(session.design, changes);
  // The pads of a footprint have no nets yet, and its editor has checks of its own.
  if (session.workshop) return { changes, design };
  const fault = worstFault(session.design, design, proposal);
  if (!fault || modeOf(session.view) !== "push") return { changes, design, fault };
  return withRoomMade(session.design, proposal) ?? { changes, design, fault };
}

function withRoomMade(before: Design, { changes: own, bodies }: Proposal): Outcome | undefined {
  const { changes } = makeRoom(before, own);
  if (!changes) return undefined;
  const design = applyChanges(before, changes);
  const moved = new RefSet(changedRefs(own));
  const aside = changedRefs(changes).filter((ref) => !moved.has(ref));
  if (aside.length === 0) return undefined;
  const fault = worstFault(before, design, { changes, bodies });
  return { changes, design, fault, pushed: pushReport(before, design, aside) };
}

export function shortIn({ fault }: Outcome): string | undefined {
  return fault && isShort(fault) ? sentenceOf(fault) : undefined;
}

export function sentenceOf(fault: Finding): string {
  const text = findingText(fault);
  // A short's message begins with the name of a net.
  return `${fault.rule === "short" ? text : text.charAt(0).toUpperCase() + text.slice(1)}.`;
}

/** Makes the edit as one undo step, and reports it with any rule that it breaks. */
export function commitOutcome(session: Session, label: string, outcome: Outcome, report: string) {
  const { changes, design, fault, pushed } = outcome;
  const { minX, minY, maxX, maxY } = boxOfRecords(design, changedRefs(changes));
  if (Math.max(-minX, -minY, maxX, maxY) > MAX_COORDINATE) {
    throw new Problem(`That would reach more than ${toMm(MAX_COORDINATE)} mm from the origin.`);
  }
  session.commit(label, changes, design);
  session.say(sentences(report, pushed, fault && sentenceOf(fault)));
}

/** For an edit that is not in hand. It asks before making a short. */
export async function settle(
  session: Session,
  label: string,
  proposal: Proposal,
  report: string,
): Promise<void> {
  const outcome = outcomeOf(session, proposal);
  const short = outcome.fault && shortIn(outcome) ? outcome.fault.message : undefined;
  if (short && !(await confirms(session, `That makes a short: ${short}. Go on?`))) {
    throw new Problem(`Nothing was changed. ${shortIn(outcome)}`);
  }
  commitOutcome(session, label, outcome, report);
}
