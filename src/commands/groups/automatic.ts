import type { NetName } from "../../design/artwork.ts";
import { revise } from "../../design/change.ts";
import * as arg from "../arguments.ts";
import { busy, command, type Group } from "../command.ts";
import { count, netStatus } from "../describe.ts";
import { askFor } from "../invoke.ts";
import type { Session } from "../session.ts";
import { inWorker } from "../work/in-worker.ts";
import type { JobName, JobOptions, JobResult } from "../work/jobs.ts";
import { routeOnThreads } from "../work/routing.ts";
import { netUnderPointer, noNetHere, occupied, routeTool } from "./routing.ts";

export function work<Name extends JobName>(
  session: Session,
  title: string,
  name: Name,
  options: JobOptions<Name>,
): Promise<JobResult<Name>> {
  return session.host.watch(title, (monitor) => inWorker(name, session.snapshot, options, monitor));
}

async function routeNets(
  session: Session,
  options: { afresh?: boolean; nets?: NetName[] },
): Promise<void> {
  const { changes, open, vias, length, notes } = await session.host.watch("Autoroute", (monitor) =>
    routeOnThreads(session.snapshot, { ...options, threads: 1 }, monitor),
  );
  session.history.commit("autoroute", changes);
  const [net] = options.nets ?? [];
  const state = net === undefined ? `${open} open` : netStatus(session.design, net);
  const laid = `Routed ${session.view.roughly(length)} with ${count(vias, "via")}.`;
  session.say([laid, `${state}.`, ...notes.slice(0, 1)].join(" "));
}

const autoroute = command({
  name: "autoroute",
  help: "Route every open connection and refill the pours; Esc stops and keeps the best so far",
  unless: occupied,
  run: (session) => routeNets(session, {}),
});

const afresh = command({
  name: "autoroute-afresh",
  help: "Lift all routing that is not locked, and route the board again",
  unless: occupied,
  run: (session) => routeNets(session, { afresh: true }),
});

const oneNet = command({
  name: "autoroute-net",
  help: "Route the rest of one net: the one in hand, under the pointer or named",
  args: { net: arg.optional(arg.net("Net")) },
  unless: (session) => (routeTool(session) ? undefined : busy(session)),
  popUp: { label: "Autoroute this net", on: ["pad"], unless: noNetHere },
  async run(session, values) {
    const known = values.net ?? routeTool(session)?.net ?? netUnderPointer(session);
    const net = known ?? (await askFor(session, arg.net("Autoroute net")));
    if (net === undefined) return;
    routeTool(session)?.finish();
    await routeNets(session, { nets: [net] });
  },
});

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
  title: "Autorouting and pours",
  side: "board",
  commands: [autoroute, afresh, oneNet, fill, autoFill],
};
