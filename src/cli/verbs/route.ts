import { wrongCopper } from "../../board/wrong-copper.ts";
import { count } from "../../commands/describe.ts";
import { routeOnThreads } from "../../commands/work/routing.ts";
import { applyChanges } from "../../design/change.ts";
import { MM } from "../../geometry/units.ts";
import { needOutline, type OutputFlags, read, writerFor } from "../designs.ts";
import { watched } from "../progress.ts";
import { print, UNFINISHED, warn } from "../report.ts";

interface RouteFlags extends OutputFlags {
  readonly afresh?: boolean;
  readonly threads: number;
  readonly seed?: number;
  readonly timeLimit?: number;
}

export async function route(input: string, flags: RouteFlags): Promise<void> {
  const { afresh, threads, seed, timeLimit = Infinity } = flags;
  const write = writerFor(flags);
  const opened = await read(input);
  const { design, sources } = opened;
  needOutline(opened);
  const best = await watched(timeLimit, (monitor) =>
    routeOnThreads(design, { afresh, seed, threads }, monitor),
  );
  const routed = applyChanges(design, best.changes);
  await write(routed, sources);
  warn(...best.notes);
  print(
    `Routed ${(best.length / MM).toFixed(1)} mm with ${count(best.vias, "via")}; ${best.open} open.`,
  );
  if (best.open > 0 || wrongCopper(routed).length > 0) process.exitCode = UNFINISHED;
}
