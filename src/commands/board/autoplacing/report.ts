import { isWaiting } from "../../../board/waiting.ts";
import type { History } from "../../../design/history.ts";
import type { Misfit, PlaceResult } from "../../../place/options.ts";
import { command } from "../../command.ts";
import { occupied } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";
import { browseRows, type ReportRow } from "../long-run.ts";
import { lackText } from "./summary.ts";

export interface Report extends Pick<PlaceResult, "misfits" | "lackingArea" | "notes"> {
  readonly summary: string;
  readonly seconds: number;
}

const reports = new WeakMap<History, Report>();

export function keepReport({ history }: Session, report: Report): void {
  reports.set(history, report);
}

/** The summary comes first, so that the view stays as it is until the bar moves. */
export async function browseReport(session: Session): Promise<void> {
  const report = reports.get(session.history);
  if (!report) return;
  const { summary, seconds, misfits, lackingArea, notes } = report;
  const noteRow = (note: string): ReportRow => ({ text: "note", detail: note, message: note });
  await browseRows(session, `Placer: ${misfits.length} not placed`, [
    { text: "result", detail: summary, message: `${summary} It took ${seconds.toFixed(1)} s.` },
    ...[lackText(lackingArea)].filter(Boolean).map(noteRow),
    ...misfits.flatMap((misfit) => misfitRow(session, misfit) ?? []),
    ...notes.map(noteRow),
  ]);
}

function misfitRow({ design }: Session, { id, reason }: Misfit): ReportRow | undefined {
  const part = design.parts.get(id);
  if (!part) return undefined;
  const isPlaced = part.placement !== undefined && !isWaiting(part);
  const message = `${part.reference}: ${reason}`;
  return { text: isPlaced ? "placed" : "waits", detail: message, message, at: part.placement?.at };
}

export const showReport = command({
  name: "autoplace-report",
  help: "List the parts that the placer's last run left unplaced, and why, and go to each",
  unless: (session) =>
    occupied(session) ?? (reports.has(session.history) ? undefined : "The placer has not run."),
  run: browseReport,
});
