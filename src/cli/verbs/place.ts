import { dirname } from "node:path";
import { outlineOf } from "../../board/outline.ts";
import { catalogFor } from "../../catalog/catalog.ts";
import { placeInWorker, withPartsBrought } from "../../commands/board/autoplacing/placing.ts";
import { summaryOf } from "../../commands/board/autoplacing/summary.ts";
import { warmWorkers } from "../../commands/work/in-worker.ts";
import { problemAt } from "../../files/problem.ts";
import type { Opened } from "../../formats/index.ts";
import { specctraWithWaiting } from "../../formats/specctra/design-format.ts";
import { naming, needOutline, read, writerFor } from "../designs.ts";
import type { PlaceFlags } from "../place/flags.ts";
import { printOutcomeAsJson, warnOfMisfits } from "../place/printing.ts";
import { doubtsAbout, requestOf } from "../place/request.ts";
import { inMm, print, UNFINISHED, warn } from "../report.ts";
import { Watch } from "../watch.ts";

export async function place(input: string, flags: PlaceFlags): Promise<void> {
  const write = writerFor(flags, [specctraWithWaiting]);
  warmWorkers(1);
  const opened = await read(input);
  const { design, sources, path } = opened;
  needSomeOutline(opened);
  needOutline(opened);
  const edit = withPartsBrought(design, (name) => catalogFor(dirname(path)).footprint(name));
  const request = naming(path, () => requestOf(edit.design, flags));

  const watch = new Watch(flags.timeLimit ?? Infinity);
  warn(...doubtsAbout(edit.design, request));
  const outcome = await placeInWorker(edit, request, watch).finally(() => watch.close());
  await write(outcome.design, sources);
  if (outcome.misfits.length > 0) process.exitCode = UNFINISHED;

  warn(...outcome.notes);
  warnOfMisfits(outcome);
  if (watch.wasStopped)
    warn("Stopped early. With --improve, placing the output goes on from there.");
  if (flags.json) printOutcomeAsJson(outcome, watch.wasStopped);
  else print(summaryOf(request, outcome, inMm));
}

/** Sheets alone have none, and their user may not have seen a board yet. */
function needSomeOutline({ design, path }: Opened): void {
  if (outlineOf(design).edges.length > 0) return;
  const keys = `:new-board fit ${design.setup.copperLayers} keep{ENTER}`;
  const remedy = `Draw one in the editor, or fit one to the parts: etchkey play IN --keys '${keys}' -o board.etch`;
  throw problemAt(path, undefined, `the board has no outline to place the parts in. ${remedy}`);
}
