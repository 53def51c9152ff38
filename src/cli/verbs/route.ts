import { availableParallelism } from "node:os";
import { wrongCopper } from "../../board/wrong-copper.ts";
import { prepare } from "../../commands/board/autorouting/preparing.ts";
import { notesWorthTelling } from "../../commands/board/autorouting/summary.ts";
import { warmWorkers } from "../../commands/work/in-worker.ts";
import { routeOnThreads } from "../../commands/work/routing.ts";
import { applyChanges } from "../../design/change.ts";
import { orProblem, Problem, problemAt } from "../../files/problem.ts";
import { loadStrategy } from "../../route/strategies/shelf.ts";
import { DEFAULT_STRATEGY } from "../../route/strategies/strategy.ts";
import { read, writerFor } from "../designs.ts";
import { UNFINISHED, warn } from "../report.ts";
import type { RouteFlags } from "../route/flags.ts";
import { printRun, printRunAsJson, printStrategies } from "../route/printing.ts";
import { shareOf } from "../route/share.ts";
import { Watch } from "../route/watch.ts";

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
  const { design, sources, path } = await read(input);
  const { strategy: name, seed } = { ...design.preferences.autorouter, ...flags };
  const strategy = name === undefined ? undefined : loadStrategy(name);
  const share = naming(path, () => shareOf(design, flags));
  const options = { ...share, afresh, optimiseOnly: optimise, keepTracks, strategy, seed, memory };
  const means = { ...flags, cores };
  const { warnings, threads } = naming(path, () => prepare(design, options, means));

  const watch = new Watch(timeLimit);
  warn(...warnings.map(({ text }) => text));
  const result = await routeOnThreads(design, { ...options, threads }, watch).finally(() =>
    watch.close(),
  );
  const routed = applyChanges(design, result.changes);
  await write(routed, sources);
  if (result.open > 0 || wrongCopper(routed).length > 0) process.exitCode = UNFINISHED;

  const stopped = watch.wasStopped;
  warn(...notesWorthTelling(result).filter((note) => !warnings.some(({ text }) => text === note)));
  if (stopped) warn("Stopped early. Route the output again to go on from there.");
  const run = { result, warnings, strategy: strategy?.name ?? DEFAULT_STRATEGY, threads, stopped };
  if (json) printRunAsJson(run);
  else printRun(run, optimise);
}

/** Puts the file's name before a refusal. */
function naming<Result>(path: string, work: () => Result): Result {
  const result = orProblem(work);
  if (result instanceof Problem) throw problemAt(path, undefined, result.message);
  return result;
}
