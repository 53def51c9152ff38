import { PARKED } from "../../board/checks/edges.ts";
import { excusedFaults } from "../../board/checks/excused.ts";
import { checkBoard } from "../../board/checks/index.ts";
import { outlineOf, requireOutline } from "../../board/outline.ts";
import { fillPours } from "../../board/pours/fill.ts";
import { poursToFill } from "../../board/pours/stale.ts";
import { isWaiting, lacksFootprint } from "../../board/waiting.ts";
import type { Monitor } from "../../board/work.ts";
import { wrongCopper } from "../../board/wrong-copper.ts";
import { applyChanges, type Change } from "../../design/change.ts";
import { compareNames, type Design } from "../../design/design.ts";
import { tally } from "../../design/finding.ts";
import { Problem } from "../../files/problem.ts";
import type { OutputFile } from "../../files/write.ts";
import { fabricationSet } from "../../output/fabrication.ts";
import { count } from "../describe.ts";

const MOST_NAMED = 8;

export interface Fabrication {
  /** The refilling that the films include. */
  readonly changes: Change[];
  readonly files: readonly OutputFile[];
  readonly notes: readonly string[];
  /** Reasons not to send the files to a fab yet. */
  readonly warnings: readonly string[];
}

/** Brings the pours up to date, checks the board and makes its fabrication set. */
export async function fabricate(
  original: Design,
  name: string,
  monitor: Monitor,
): Promise<Fabrication> {
  // A board with no outline at all can still be plotted, and the check says so. A broken one cannot.
  if (outlineOf(original).edges.length > 0) requireOutline(original);
  const refilled = poursToFill(original, "stale-or-empty").length;
  const changes = await fillPours(original, "stale-or-empty", monitor);
  if (monitor.stopped()) throw new Problem("Stopped. No files were written.");
  const design = applyChanges(original, changes);
  monitor.progress(0.4, "checking");
  const findings = checkBoard(design);
  const { open, errors } = tally(findings);
  const parked = findings.filter(({ message, waived }) => message === PARKED && !waived);
  monitor.progress(0.7, "plotting");
  const { files, notes } = await fabricationSet(design, name);
  const refill = refilled > 0 ? [`Refilled ${count(refilled, "stale or empty pour")}.`] : [];
  const warnings = [
    ...unfinishedWork(design),
    open > 0 ? `The board has ${count(open, "open connection")}.` : [],
    errors > 0 ? `The check finds ${count(errors, "error")}.` : [],
    ...excusedFaults(design),
  ].flat();
  const names = parked.flatMap(({ objects }) => objects).join(", ");
  const offBoard = names ? [`The files hold pads that lie off the board: ${names}.`] : [];
  return { changes, files, notes: [...refill, ...offBoard, ...notes], warnings };
}

function unfinishedWork(design: Design): string[] {
  const unplaced = [...design.parts.values()]
    .filter((part) => isWaiting(part) || lacksFootprint(part))
    .map((part) => part.reference)
    .sort(compareNames);
  const names = [
    ...unplaced.slice(0, MOST_NAMED),
    ...(unplaced.length > MOST_NAMED ? ["..."] : []),
  ];
  const wrong = wrongCopper(design).length;
  return [
    unplaced.length > 0
      ? `The films leave out ${count(unplaced.length, "unplaced part")}: ${names.join(" ")}.`
      : [],
    wrong > 0 ? `The films hold ${count(wrong, "piece")} of wrong copper.` : [],
  ].flat();
}
