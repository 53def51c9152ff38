import { checkBoard } from "../../board/checks/index.ts";
import { outlineOf, requireOutline } from "../../board/outline.ts";
import { fillPours } from "../../board/pours/fill.ts";
import { poursToFill } from "../../board/pours/stale.ts";
import type { Monitor } from "../../board/work.ts";
import { applyChanges, type Change } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { tally } from "../../design/finding.ts";
import { Problem } from "../../files/problem.ts";
import type { OutputFile } from "../../files/write.ts";
import { fabricationSet } from "../../output/fabrication.ts";
import { count } from "../describe.ts";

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
  const { open, errors } = tally(checkBoard(design));
  monitor.progress(0.7, "plotting");
  const { files, notes } = await fabricationSet(design, name);
  const refill = refilled > 0 ? [`Refilled ${count(refilled, "stale or empty pour")}.`] : [];
  const warnings = [
    open > 0 ? `The board has ${count(open, "open connection")}.` : [],
    errors > 0 ? `The check finds ${count(errors, "error")}.` : [],
  ].flat();
  return { changes, files, notes: [...refill, ...notes], warnings };
}
