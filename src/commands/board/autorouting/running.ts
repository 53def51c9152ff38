import { airlinesOf } from "../../../board/airlines.ts";
import type { History } from "../../../design/history.ts";
import { memo } from "../../../geometry/memo.ts";
import type { RouteOptions, RouteResult, Tally } from "../../../route/autoroute.ts";
import type { Warning } from "../../../route/survey/index.ts";
import { count, netStatus } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { routeOnThreads } from "../../work/routing.ts";
import { sentences } from "../blocks/selection.ts";
import { Stopwatch } from "../long-run.ts";
import { ownStrategy, prepare } from "./preparing.ts";
import { browseReport, keepReport } from "./report.ts";
import { settingsOf } from "./settings.ts";
import { gainOf, notesWorthTelling, shareCompleted } from "./summary.ts";

/** The warnings that the user has gone on from, which do not hold up a run again. */
const heeded = memo((_history: History) => new Set<string>());

/** Runs the router with the design's settings, as one undo step, and reports on it. */
export async function runRouter(session: Session, request: RouteOptions): Promise<void> {
  const { host, snapshot: design } = session;
  const settings = settingsOf(session);
  const { seed, memory, timeLimit } = settings;
  const keepTracks = settings.keepTracks && !request.optimiseOnly;
  const options = { seed, memory, strategy: ownStrategy(design), keepTracks, ...request };
  const { warnings, threads } = prepare(design, options, { ...settings, cores: host.cores });
  if (!(await goesOn(session, warnings))) return;

  const title = request.optimiseOnly ? "Optimise" : "Autoroute";
  const stopwatch = new Stopwatch(timeLimit);
  const result = await host.watchRouting(title, (watcher) =>
    routeOnThreads(design, { ...options, threads }, stopwatch.beside(watcher)),
  );
  session.history.commit(title.toLowerCase(), result.changes);

  const { wasStopped, seconds } = stopwatch;
  const summary = sentences(wasStopped ? "Stopped." : "", summaryOf(session, options, result));
  const report = keepReport(session, { summary, seconds, threads, warnings, result });
  if (host.attended && !wasStopped && result.failures.length > 0)
    await browseReport(session, report);
  else session.say(sentences(summary, notesWorthTelling(result)[0] ?? warnings[0]?.text));
}

async function goesOn({ host, history }: Session, warnings: readonly Warning[]): Promise<boolean> {
  const known = heeded(history);
  const texts = warnings.map(({ text }) => text);
  if (!host.attended || texts.every((text) => known.has(text))) return true;
  const lines = texts.flatMap((text, index) => (index > 0 ? ["", text] : text));
  if (!(await host.caution("Before routing", lines, "Route anyway"))) return false;
  for (const text of texts) known.add(text);
  return true;
}

function summaryOf({ design, view }: Session, options: RouteOptions, result: RouteResult): string {
  const [net] = options.nets ?? [];
  const open = options.scope
    ? `${airlinesOf(design).length} open on the board`
    : `${result.open} open`;
  const state = net === undefined ? open : netStatus(design, net);
  if (options.optimiseOnly)
    return `Optimised: ${gainOf(result, (length) => view.roughly(length))}. ${state}.`;
  const amount = ({ length, vias }: Tally): string =>
    `${view.roughly(length)} with ${count(vias, "via")}`;
  const { lifted } = result;
  const isIdle = [result, lifted].every(({ length, vias }) => length + vias === 0);
  if (isIdle && result.connections === 0) return `Nothing to route. ${state}.`;
  const replaced = lifted.length + lifted.vias > 0 ? `, in place of ${amount(lifted)}` : "";
  return `Routed ${shareCompleted(result)}: ${amount(result)}${replaced}. ${state}.`;
}
