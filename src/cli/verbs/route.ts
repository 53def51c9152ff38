import { availableParallelism } from "node:os";
import { extname } from "node:path";
import { airlinesOf } from "../../board/airlines.ts";
import { waitingParts } from "../../board/waiting.ts";
import { wrongCopper } from "../../board/wrong-copper.ts";
import { ownStrategy, prepare } from "../../commands/board/autorouting/preparing.ts";
import { notesWorthTelling } from "../../commands/board/autorouting/summary.ts";
import { withExtension } from "../../commands/design-files.ts";
import { warmWorkers } from "../../commands/work/in-worker.ts";
import { routeOnThreads } from "../../commands/work/routing.ts";
import { applyChanges } from "../../design/change.ts";
import { formatFor, type Opened, sameFile } from "../../formats/index.ts";
import { specctraSession } from "../../formats/specctra/session-format.ts";
import { loadStrategy } from "../../route/strategies/shelf.ts";
import { naming, read, writerFor } from "../designs.ts";
import { UNFINISHED, warn } from "../report.ts";
import type { RouteFlags } from "../route/flags.ts";
import { printRun, printRunAsJson, printStrategies } from "../route/printing.ts";
import { shareOf } from "../route/share.ts";
import { Watch } from "../watch.ts";

/** Started before it is known how many threads the memory has room for. */
const MOST_WARMED = 4;

export async function route(input: string, flags: RouteFlags): Promise<void> {
  const {
    afresh,
    optimise = false,
    keepTracks,
    memory,
    json = false,
    timeLimit = Infinity,
  } = flags;
  if (flags.listStrategies) return printStrategies(json);
  const write = writerFor(flags);
  const cores = availableParallelism();
  warmWorkers(Math.min(flags.threads ?? cores, MOST_WARMED));
  const opened = await read(input, flags);
  const { design, sources, path } = opened;
  const seed = flags.seed ?? design.preferences.autorouter?.seed;
  const strategy =
    flags.strategy === undefined
      ? naming(path, () => ownStrategy(design))
      : loadStrategy(flags.strategy);
  const share = naming(path, () => shareOf(design, flags));
  const options = { ...share, afresh, optimiseOnly: optimise, keepTracks, strategy, seed, memory };
  const means = { ...flags, cores };
  const { warnings, threads } = naming(path, () => prepare(design, options, means));

  const watch = new Watch(timeLimit);
  warn(...warnings.map(({ text }) => text));
  if (waitingParts(design).length > 0) warn("etchkey place finds places for the parts that wait.");
  const result = await routeOnThreads(design, { ...options, threads }, watch).finally(() =>
    watch.close(),
  );
  const routed = applyChanges(design, result.changes);
  await write(routed, sources);
  if (result.open > 0 || wrongCopper(routed).length > 0) process.exitCode = UNFINISHED;

  const stopped = watch.wasStopped;
  warn(...notesWorthTelling(result).filter((note) => !warnings.some(({ text }) => text === note)));
  if (stopped) warn(`Stopped early. ${howToGoOn(opened, flags)}`);
  const run = { result, warnings, strategy: strategy.name, threads, stopped };
  if (json) printRunAsJson(run);
  else {
    const isShare = share.nets !== undefined || share.scope !== undefined;
    printRun(run, optimise, isShare ? airlinesOf(routed).length - result.open : 0);
  }
}

/** A session is sure to find its design only under its own name. */
function howToGoOn({ format, path, sources }: Opened, { output, to }: RouteFlags): string {
  const base = (format === specctraSession && sources[1]) || path;
  const isBeside = sameFile(withExtension(output, extname(base)), base);
  const flag =
    formatFor(output, to) === specctraSession && !isBeside ? `, with --design ${base},` : "";
  return `Route the output again${flag} to go on from there.`;
}
