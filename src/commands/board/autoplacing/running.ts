import { outlineOf } from "../../../board/outline.ts";
import { type Change, remove } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import { Edit } from "../../../live/edit.ts";
import { liftRoutingOn } from "../../../place/unplace.ts";
import { confirms } from "../../confirm.ts";
import type { Session } from "../../session.ts";
import { sentences } from "../blocks/selection.ts";
import { Stopwatch } from "../long-run.ts";
import { freeRouting } from "../routing/removal-commands.ts";
import { placeInWorker, type Request, routingLiftedBy } from "./placing.ts";
import { browseReport, keepReport } from "./report.ts";
import { settingsOf } from "./settings.ts";
import { misfitsText, routingText, summaryOf } from "./summary.ts";

/** Runs the placer with the design's settings, as one undo step with `edit`, and reports on it. */
export async function runPlacer(
  session: Session,
  request: Request,
  edit = new Edit(session.design),
): Promise<void> {
  const { host, view } = session;
  if (!(await mayLift(session, liftingFor(edit.design, request), request.improves))) return;
  const { timeLimit, ...manner } = settingsOf(session);
  const stopwatch = new Stopwatch(timeLimit);
  const outcome = await host.watch("Autoplace", (watcher) =>
    placeInWorker(edit, { ...manner, ...request }, stopwatch.beside(watcher)),
  );
  session.history.commit("autoplace", outcome.changes);
  if (request.isWhole) session.fitBoard();

  const { wasStopped, seconds } = stopwatch;
  const { misfits, lackingArea, notes } = outcome;
  const done = summaryOf(request, outcome, (length) => view.roughly(length));
  const summary = sentences(wasStopped ? "Stopped." : "", done);
  keepReport(session, { summary, seconds, misfits, lackingArea, notes });
  if (host.attended && !wasStopped && misfits.length > 0) await browseReport(session);
  session.say(sentences(summary, misfitsText(outcome) || notes[0]));
}

function liftingFor(design: Design, { parts, liftsRouting }: Request): Change[] {
  if (!liftsRouting) return liftRoutingOn(design, parts);
  return freeRouting(design, undefined).map((ref) => remove(design, ref));
}

/** Asks if the changes delete any routing. */
export async function mayLift(
  session: Session,
  changes: readonly Change[],
  atMost = false,
): Promise<boolean> {
  const routing = routingText(routingLiftedBy(changes));
  return routing === "" || confirms(session, `Lift ${atMost ? "up to " : ""}${routing}?`);
}

export function lacksOutline({ design }: Session): string | undefined {
  const { fault } = outlineOf(design);
  const remedy = fault?.at ? "" : " Place > Board preset makes one.";
  return fault && `Nothing can be placed, since ${fault.message}.${remedy}`;
}
