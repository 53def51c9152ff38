import type { Change } from "../../../design/change.ts";
import { put, remove } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import { type Finding, findingText, worstFirst } from "../../../design/finding.ts";
import { Problem } from "../../../files/problem.ts";
import { checkAgainstSheets, checkDesign } from "../../../live/check.ts";
import * as arg from "../../arguments.ts";
import { anyOf, type Condition, command } from "../../command.ts";
import { count } from "../../describe.ts";
import { remember, visit } from "../../findings.ts";
import { occupied } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";
import { pointedFindings, standingFindings } from "./standing.ts";

function whyNotWaivable({ rule }: Finding): string {
  return `${rule === "open" ? "An open connection" : `A finding of rule ${rule}`} cannot be waived.`;
}

/** An edit that changes no finding, so that the last check still holds after it. */
function commit(session: Session, label: string, changes: readonly Change[], back?: Finding): void {
  const { checked, design } = session;
  session.history.commit(label, changes);
  if (checked?.design !== design) return;
  const restored = back ? [{ ...back, waived: false }] : [];
  remember(session, back ? worstFirst([...checked.findings, ...restored]) : checked.findings);
}

export function waiveAll(session: Session, findings: readonly Finding[], reason?: string): void {
  const keys = new Set(findings.flatMap(({ key }) => key ?? []));
  const [first] = findings;
  if (keys.size === 0) throw new Problem(first ? whyNotWaivable(first) : "Nothing is found.");
  const waiver = reason ? { reason } : {};
  const changes = [...keys].map((key) => put(session.design, "waivers", key, waiver));
  commit(session, "waive", changes);
  session.say(`Waived ${count(keys.size, "finding")}.${shortsNote(findings)}`);
}

function shortsNote(findings: readonly Finding[]): string {
  return findings.some(({ rule }) => rule === "short") ? " Fab files still warn of shorts." : "";
}

function restore(session: Session, key: string, finding: Finding | undefined): void {
  const change = remove(session.design, { table: "waivers", id: key });
  commit(session, "restore finding", [change], finding);
}

export function toggleWaiver(session: Session, finding: Finding): void {
  const { key } = finding;
  if (key === undefined) {
    session.complain(whyNotWaivable(finding));
  } else if (session.design.waivers.has(key)) {
    restore(session, key, finding);
    session.say("The finding counts again.");
  } else {
    waiveAll(session, [finding]);
    session.say(`Waived. Space takes that back.${shortsNote([finding])}`);
  }
}

const isWaivable = ({ key }: Finding): boolean => key !== undefined;

export const waive = command({
  name: "waive",
  help: "Accept the findings at the pointer, so that they no longer count",
  args: { reason: arg.optional(arg.text("Reason")) },
  unless: occupied,
  popUp: {
    label: "Waive this finding",
    unless: (session) =>
      pointedFindings(session, session.findings ?? []).some(isWaivable)
        ? undefined
        : "No finding is here.",
  },
  run(session, { reason }) {
    const here = pointedFindings(session, standingFindings(session));
    if (here.length === 0) throw new Problem("No finding that can be waived is at the pointer.");
    waiveAll(session, here, reason);
  },
});

const noWaivers: Condition = ({ design }) =>
  design.waivers.size > 0 ? undefined : "Nothing is waived.";

export const waivers = command({
  name: "waivers",
  help: "List what is waived, and why; Enter removes a waiver",
  unless: anyOf(occupied, noWaivers),
  async run(session) {
    const rows = waiverRows(session.design);
    const chosen = await session.host.choose({
      title: `${count(rows.length, "waiver")}: Enter removes one`,
      choices: rows.map(({ key, reason, finding }) => ({
        text: reason ?? "no reason given",
        detail: finding ? findingText(finding) : `no longer found: ${key}`,
      })),
    });
    const row = rows[chosen ?? -1];
    if (!row) return;
    restore(session, row.key, row.finding);
    visit(session, row.finding);
    session.say("The waiver is removed.");
  },
});

/** The board takes far longer to check, so that is done only for a waiver that the sheets lack. */
function waiverRows(design: Design) {
  const byKey = (findings: readonly Finding[]) => new Map(findings.map((it) => [it.key, it]));
  const ofSheets = byKey(checkAgainstSheets(design));
  const isEnough = [...design.waivers.keys()].every((key) => ofSheets.has(key));
  const ofBoard = byKey(isEnough ? [] : checkDesign(design, "drc"));
  return [...design.waivers].map(([key, { reason }]) => {
    return { key, reason, finding: ofSheets.get(key) ?? ofBoard.get(key) };
  });
}
