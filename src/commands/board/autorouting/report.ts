import type { History } from "../../../design/history.ts";
import type { RouteResult } from "../../../route/autoroute.ts";
import type { Warning } from "../../../route/survey/index.ts";
import { command } from "../../command.ts";
import { count } from "../../describe.ts";
import { occupied } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";
import { browseRows, type ReportRow } from "../long-run.ts";
import { openIn } from "../routing/goals.ts";

export interface Report {
  readonly summary: string;
  readonly seconds: number;
  readonly threads: number;
  readonly warnings: readonly Warning[];
  readonly result: Pick<RouteResult, "failures" | "notes">;
}

const reports = new WeakMap<History, Report>();

export function keepReport({ history }: Session, report: Report): Report {
  reports.set(history, report);
  return report;
}

/** The summary comes first, so that the view stays as it is until the bar moves. */
export function browseReport(session: Session, report: Report): Promise<void> {
  const title = `Autorouter: ${report.result.failures.length} failed`;
  return browseRows(session, title, rowsOf(session, report));
}

function rowsOf({ design }: Session, report: Report): ReportRow[] {
  const { summary, seconds, threads, warnings, result } = report;
  const took = `It took ${seconds.toFixed(1)} s on ${count(threads, "thread")}.`;
  const failed = result.failures.map(({ net, at, text }) => ({
    text: openIn(design, net) > 0 ? "failed" : "mended",
    detail: text.replace(" is open: ", ": "),
    message: text,
    at,
  }));
  const told = new Set([...result.failures, ...warnings].map(({ text }) => text));
  const notes = result.notes.filter((note) => !told.has(note));
  return [
    { text: "result", detail: summary, message: `${summary} ${took}` },
    ...failed,
    ...notes.map((note) => ({ text: "note", detail: note, message: note })),
    ...warnings.map(({ text, at }) => ({ text: "warning", detail: text, message: text, at })),
  ];
}

export const showReport = command({
  name: "autoroute-report",
  help: "List the last run's failed connections and warnings, and go to each",
  unless: (session) =>
    occupied(session) ?? (reports.has(session.history) ? undefined : "The autorouter has not run."),
  async run(session) {
    const report = reports.get(session.history);
    if (report) await browseReport(session, report);
  },
});
