import type { Finding } from "../../design/finding.ts";
import { Problem } from "../../files/problem.ts";
import { checkDesign } from "../../live/check.ts";
import * as arg from "../arguments.ts";
import { browse } from "../board/checks/list.ts";
import { severity } from "../board/checks/severity.ts";
import { isLastVisited, lastVisited, standingFindings } from "../board/checks/standing.ts";
import { waive, waivers } from "../board/checks/waivers.ts";
import { command, type Group } from "../command.ts";
import { isAtPointer, remember, summaryOf, visit } from "../findings.ts";
import type { Session } from "../session.ts";
import { work } from "./automatic.ts";
import { occupied } from "./routing.ts";

const NONE = "There are no findings.";

const check = command({
  name: "check",
  help: "Check the sheets, or on the board refill stale pours and check all; list the findings",
  unless: occupied,
  async run(session) {
    const withOpen = session.side === "board";
    const findings = withOpen ? await checkAll(session) : checkDesign(session.design, "erc");
    remember(session, findings);
    const title = summaryOf(findings, { withOpen });
    if (findings.length === 0) return session.say(`Checked: ${title}.`);
    await browse(session, title, findings);
  },
});

async function checkAll(session: Session): Promise<Finding[]> {
  const { changes, findings } = await work(session, "Check", "check", null);
  session.history.amend("fill", changes);
  return findings;
}

const nextFinding = command({
  name: "next-finding",
  help: "Go to the next finding, or with -1 to the one before; the opens come last",
  args: { step: arg.optional(arg.number("Step")) },
  unless: ({ findings }) => (findings?.length === 0 ? NONE : undefined),
  run(session, { step = 1 }) {
    const isOpen = ({ rule }: Finding): number => Number(rule === "open");
    const findings = standingFindings(session).toSorted((a, b) => isOpen(a) - isOpen(b));
    const here = findings.filter((finding) => isAtPointer(session, finding));
    const from = here.find((finding) => isLastVisited(session, finding)) ?? here[0];
    const current = from ? findings.indexOf(from) : step > 0 ? -1 : 0;
    const finding = findings.at((current + Math.round(step)) % findings.length);
    if (!finding) throw new Problem(NONE);
    lastVisited.set(session, finding);
    visit(session, finding);
  },
});

export const checking: Group = {
  title: "Checks",
  commands: [check, nextFinding, waive, waivers, severity],
};
