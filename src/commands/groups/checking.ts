import { type Change, put, remove, revise } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { type Finding, findingText, withWaivers } from "../../design/finding.ts";
import { BOARD_RULES, SHEET_RULES } from "../../design/rule-names.ts";
import { Problem } from "../../files/problem.ts";
import { distance } from "../../geometry/point.ts";
import { checkDesign, checkWaivable } from "../../live/check.ts";
import * as arg from "../arguments.ts";
import { type Argument, anyOf, type Condition, command, type Group } from "../command.ts";
import { count } from "../describe.ts";
import { ABOVE_LIST, isAtPointer, isInView, remember, summaryOf, visit } from "../findings.ts";
import type { Choice } from "../host.ts";
import type { Session } from "../session.ts";
import { work } from "./automatic.ts";
import { occupied } from "./routing.ts";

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
  const rank = ({ waived, rule }: Finding): number => (waived ? 2 : Number(rule === "open"));
  return findings.toSorted((a, b) => rank(a) - rank(b));
}

async function browse(session: Session, title: string, findings: Finding[]): Promise<void> {
  let shown: number | undefined;
  const { side } = session;
  const chosen = await session.host.choose({
    title,
    choices: findings.map((finding) => rowOf(session.design, finding)),
    onBrowse(index) {
      // After Space the bar has not moved, and the message says what Space did.
      if (index !== shown) visit(session, findings[index], ABOVE_LIST);
      shown = index;
    },
    toggleLabel: "Waive/restore",
    onToggle(index) {
      const finding = findings[index];
      if (!finding) return { text: "" };
      toggleWaiver(session, finding);
      remember(session, findings);
      return rowOf(session.design, finding);
    },
  });
  // The same keys mean other things on the other side, so only Enter stays there.
  if (chosen === undefined) session.side = side;
}

function rowOf({ waivers }: Design, finding: Finding): Choice {
  const isWaived = finding.key !== undefined && waivers.has(finding.key);
  const kind = finding.rule === "open" ? "open" : finding.severity;
  return { text: isWaived ? "waived" : kind, detail: findingText(finding) };
}

function toggleWaiver(session: Session, { key, rule }: Finding): void {
  const { design, history } = session;
  if (key === undefined) {
    session.complain(`A finding of rule ${rule} cannot be waived.`);
  } else if (design.waivers.has(key)) {
    history.commit("restore finding", [remove(design, { table: "waivers", id: key })]);
    session.say("The finding counts again.");
  } else {
    history.commit("waive", [put(design, "waivers", key, {})]);
    session.say("Waived. Space takes that back.");
  }
}

const unchecked: Condition = ({ checked }) =>
  checked?.findings.length ? undefined : "There are no findings.";

/** Where `next-finding` last went, which tells apart the findings in one place. */
const lastVisited = new WeakMap<Session, Finding>();

const nextFinding = command({
  name: "next-finding",
  help: "Go to the next finding of the last check, or with -1 to the one before",
  args: { step: arg.optional(arg.number("Step")) },
  unless: unchecked,
  run(session, { step = 1 }) {
    const findings = session.checked?.findings ?? [];
    const here = findings.filter((finding) => isAtPointer(session, finding));
    const from = here.find((finding) => finding === lastVisited.get(session)) ?? here[0];
    const current = from ? findings.indexOf(from) : step > 0 ? -1 : 0;
    const finding = findings.at((current + Math.round(step)) % findings.length);
    if (!finding) throw new Problem("There are no findings.");
    lastVisited.set(session, finding);
    visit(session, finding);
  },
});

/** Those of the last check while it holds, or else those found afresh. */
function currentFindings({ checked, design }: Session): readonly Finding[] {
  if (checked?.design === design) return checked.findings;
  return checkWaivable(design).filter((finding) => !finding.waived);
}

/** Those exactly at the pointer, or else those within its reach. */
function waivableHere(session: Session, findings: readonly Finding[]): Finding[] {
  const waivable = findings.filter((finding) => finding.key !== undefined);
  const exactly = waivable.filter((finding) => isAtPointer(session, finding));
  if (exactly.length > 0) return exactly;
  const { view } = session;
  return waivable.filter(
    (finding) => isInView(session, finding) && distance(finding.at, view.pointer) <= view.reach,
  );
}

/** An edit that changes no finding, so that the last check still holds after it. */
function commitWaivers(session: Session, label: string, changes: readonly Change[]): void {
  const { checked, design } = session;
  session.history.commit(label, changes);
  if (checked?.design === design) remember(session, checked.findings);
}

const waive = command({
  name: "waive",
  help: "Accept the findings at the pointer, so that they no longer count",
  args: { reason: arg.optional(arg.text("Reason")) },
  unless: occupied,
  popUp: {
    label: "Waive this finding",
    unless: (session) => {
      const isMarked = session.checked?.design === session.design;
      const here = isMarked ? waivableHere(session, currentFindings(session)) : [];
      return here.length > 0 ? undefined : "No finding is here.";
    },
  },
  run(session, { reason }) {
    const here = waivableHere(session, currentFindings(session));
    if (here.length === 0) throw new Problem("No finding that can be waived is at the pointer.");
    const waiver = reason ? { reason } : {};
    const changes = here.map(({ key = "" }) => put(session.design, "waivers", key, waiver));
    commitWaivers(session, "waive", changes);
    session.say(`Waived ${count(here.length, "finding")}.`);
  },
});

const noWaivers: Condition = ({ design }) =>
  design.waivers.size > 0 ? undefined : "Nothing is waived.";

const waivers = command({
  name: "waivers",
  help: "List what is waived, and why; Enter removes a waiver",
  unless: anyOf(occupied, noWaivers),
  async run(session) {
    const { design, checked } = session;
    const byKey = new Map(checkWaivable(design).map((finding) => [finding.key, finding]));
    const rows = [...design.waivers].map(([key, { reason }]) => {
      return { key, reason, finding: byKey.get(key) };
    });
    const chosen = await session.host.choose({
      title: `${count(rows.length, "waiver")}: Enter removes one`,
      choices: rows.map(({ key, reason, finding }) => ({
        text: reason ?? "no reason given",
        detail: finding ? findingText(finding) : `no longer found: ${key}`,
      })),
    });
    const row = rows[chosen ?? -1];
    if (!row) return;
    session.history.commit("restore finding", [remove(design, { table: "waivers", id: row.key })]);
    const restored = withWaivers(session.design, row.finding ? [row.finding] : []);
    if (checked?.design === design) remember(session, [...checked.findings, ...restored]);
    visit(session, row.finding);
    session.say("The waiver is removed.");
  },
});

const RULES = [...SHEET_RULES, ...BOARD_RULES].toSorted();

const ruleName: Argument<string> = {
  ...arg.oneOf("Rule", RULES),
  parse(typed) {
    const rule = RULES.find((each) => each === typed.trim().toLowerCase());
    if (rule) return rule;
    throw new Problem(`No rule is called "${typed}". Tab lists them.`);
  },
};

const severity = command({
  name: "severity",
  help: "Make a rule's findings errors or warnings, ignore them, or go back to the usual",
  args: { rule: ruleName, level: arg.oneOf("Level", ["error", "warning", "ignore", "usual"]) },
  unless: occupied,
  run(session, { rule, level }) {
    const { design } = session;
    const { [rule]: before = "usual", ...others } = design.rules.severities ?? {};
    const all = level === "usual" ? others : { ...others, [rule]: level };
    const severities = Object.keys(all).length > 0 ? all : undefined;
    if (before !== level) session.commit("severity", [revise(design, "rules", { severities })]);
    session.say(`Rule ${rule}: ${level}.`);
  },
});

export const checking: Group = {
  title: "Checks",
  commands: [check, nextFinding, waive, waivers, severity],
};
