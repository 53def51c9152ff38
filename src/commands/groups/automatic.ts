import { revise } from "../../design/change.ts";
import * as arg from "../arguments.ts";
import { command, type Group } from "../command.ts";
import { count } from "../describe.ts";
import type { Session } from "../session.ts";
import { inWorker } from "../work/in-worker.ts";
import type { JobName, JobOptions, JobResult } from "../work/jobs.ts";
import { occupied } from "./routing.ts";

export function work<Name extends JobName>(
  session: Session,
  title: string,
  name: Name,
  options: JobOptions<Name>,
): Promise<JobResult<Name>> {
  return session.host.watch(title, (monitor) => inWorker(name, session.snapshot, options, monitor));
}

const fill = command({
  name: "fill",
  help: "Refill every pour",
  unless: (session) =>
    occupied(session) ?? (session.design.pours.size > 0 ? undefined : "The board has no pours."),
  async run(session) {
    session.history.commit("fill", await work(session, "Fill pours", "fill", "all"));
    const left = [...session.design.pours.values()].filter((pour) => pour.stale).length;
    session.say(
      left > 0
        ? `Stopped with ${count(left, "stale pour")}.`
        : `Filled ${count(session.design.pours.size, "pour")}.`,
    );
  },
});

const autoFill = command({
  name: "auto-fill",
  help: "Switch the refilling of pours in the background, after each edit, on or off",
  args: { state: arg.optional(arg.oneOf("Refill in the background", ["on", "off"])) },
  unless: occupied,
  run(session, { state }) {
    const { design, history } = session;
    const wasOff = design.preferences.manualFill === true;
    const isOff = state === undefined ? !wasOff : state === "off";
    const switched = revise(design, "preferences", { manualFill: isOff || undefined });
    if (isOff !== wasOff) history.commit(`auto-fill ${isOff ? "off" : "on"}`, [switched]);
    session.say(
      isOff ? "Pours are refilled only on request." : "Pours are refilled after each edit.",
    );
  },
});

export const automatic: Group = {
  title: "Filling pours",
  side: "board",
  commands: [fill, autoFill],
};
