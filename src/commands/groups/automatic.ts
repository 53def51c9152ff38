import type { NetName } from "../../design/artwork.ts";
import type { Finding } from "../../design/finding.ts";
import { findingText, tally } from "../../design/finding.ts";
import { Problem } from "../../files/problem.ts";
import { samePoint } from "../../geometry/point.ts";
import { mm } from "../../geometry/units.ts";
import * as arg from "../arguments.ts";
import { busy, type Condition, command, type Group } from "../command.ts";
import { count, netStatus } from "../describe.ts";
import { askFor } from "../invoke.ts";
import type { Session } from "../session.ts";
import { inWorker } from "../work/in-worker.ts";
import type { JobName, JobOptions, JobResult } from "../work/jobs.ts";
import { netUnderPointer, noNetHere, occupied, routeTool } from "./routing.ts";

/** A finding is shown in a view no wider than this. */
const CLOSE_UP = mm(40);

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
  const { changes, open, vias, length, notes } = await work(session, "Autoroute", "route", options);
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
  popUp: { label: "Autoroute this net", unless: noNetHere },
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

function summary(findings: readonly Finding[]): string {
  const { open, errors, warnings } = tally(findings);
  return `${open} open, ${count(errors, "error")}, ${count(warnings, "warning")}`;
}

function visit(session: Session, finding: Finding | undefined, lift = 0): void {
  if (!finding) return;
  const { view } = session;
  const factor = Math.max(1, (view.box.maxX - view.box.minX) / CLOSE_UP);
  if (factor > 1.01) view.zoom(factor, finding.at);
  view.panTo({ x: finding.at.x, y: finding.at.y + lift * (view.box.maxY - view.box.minY) });
  view.point(finding.at);
  session.say(findingText(finding));
}

const check = command({
  name: "check",
  help: "Refill stale pours, check the rules, and list the findings to jump to",
  unless: occupied,
  async run(session) {
    const result = await work(session, "Check", "check", null);
    session.history.amend("fill", result.changes);
    const findings = result.findings.toSorted(
      (a, b) => Number(a.rule === "open") - Number(b.rule === "open"),
    );
    session.checked = { design: session.design, findings };
    if (findings.length === 0) return session.say(`Checked: ${summary(findings)}.`);
    await session.host.choose({
      title: summary(findings),
      choices: findings.map((finding) => ({
        text: finding.rule === "open" ? "open" : finding.severity,
        detail: findingText(finding),
      })),
      // The list covers the foot of the window, so the place is shown above the middle.
      onBrowse: (index) => visit(session, findings[index], 0.18),
    });
  },
});

const unchecked: Condition = ({ checked }) =>
  checked?.findings.length ? undefined : "There are no findings.";

const nextFinding = command({
  name: "next-finding",
  help: "Go to the next finding of the last check, or with -1 to the one before",
  args: { step: arg.optional(arg.number("Step")) },
  unless: unchecked,
  run(session, { step = 1 }) {
    const findings = session.checked?.findings ?? [];
    const here = (finding: Finding): boolean => samePoint(finding.at, session.view.pointer);
    const current = step > 0 ? findings.findLastIndex(here) : Math.max(0, findings.findIndex(here));
    const finding = findings.at((current + Math.round(step)) % findings.length);
    if (!finding) throw new Problem("There are no findings.");
    visit(session, finding);
  },
});

export const automatic: Group = {
  title: "Autorouting, pours and checks",
  commands: [autoroute, afresh, oneNet, fill, check, nextFinding],
};
