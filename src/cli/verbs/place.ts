import { dirname } from "node:path";
import { catalogFor } from "../../catalog/catalog.ts";
import { placeInWorker, withPartsBrought } from "../../commands/board/autoplacing/placing.ts";
import { summaryOf } from "../../commands/board/autoplacing/summary.ts";
import { warmWorkers } from "../../commands/work/in-worker.ts";
import { specctraWithWaiting } from "../../formats/specctra/design-format.ts";
import type { FootprintFinder } from "../../live/footprints.ts";
import { naming, needOutline, read, writerFor } from "../designs.ts";
import type { PlaceFlags } from "../place/flags.ts";
import { outlined } from "../place/outlining.ts";
import { printOutcomeAsJson, warnOfMisfits } from "../place/printing.ts";
import { doubtsAbout, requestOf } from "../place/request.ts";
import { inMm, print, UNFINISHED, warn } from "../report.ts";
import { Watch } from "../watch.ts";

export async function place(input: string, flags: PlaceFlags): Promise<void> {
  const write = writerFor(flags, [specctraWithWaiting]);
  warmWorkers(1);
  const opened = await read(input);
  const { sources, path } = opened;
  const footprints: FootprintFinder = (name) => catalogFor(dirname(path)).footprint(name);
  const design = naming(path, () => outlined(opened.design, flags.outline, footprints));
  needOutline({ ...opened, design });
  const edit = withPartsBrought(design, footprints);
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
