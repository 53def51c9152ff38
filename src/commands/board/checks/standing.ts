import type { Finding } from "../../../design/finding.ts";
import { distance } from "../../../geometry/point.ts";
import { checkAgainstSheets, checkDesign } from "../../../live/check.ts";
import { isAtPointer, isInView } from "../../findings.ts";
import type { Session } from "../../session.ts";

/** The findings that count now: those of the live or the last check, or else found afresh. */
export function standingFindings(session: Session): readonly Finding[] {
  const known = session.finishedFindings();
  if (known) return known;
  const check = session.side === "board" ? checkDesign : checkAgainstSheets;
  return check(session.design).filter(({ waived }) => !waived);
}

/** Those exactly at the pointer, or else those within its reach. */
export function findingsHere(session: Session, findings: readonly Finding[]): Finding[] {
  const exactly = findings.filter((finding) => isAtPointer(session, finding));
  if (exactly.length > 0) return exactly;
  const { view } = session;
  return findings.filter(
    (finding) => isInView(session, finding) && distance(finding.at, view.pointer) <= view.reach,
  );
}

/** Where the list or `next-finding` last went, which tells apart the findings in one place. */
export const lastVisited = new WeakMap<Session, Finding>();

/** The live check may have found it again since, as another object. */
export function isLastVisited(session: Session, finding: Finding): boolean {
  const last = lastVisited.get(session);
  return (
    last?.key === finding.key && last?.message === finding.message && sameCulprits(last, finding)
  );
}

function sameCulprits(a: Finding, b: Finding): boolean {
  return JSON.stringify([a.refs, a.objects]) === JSON.stringify([b.refs, b.objects]);
}

/** At the pointer, the one that was just shown stands for all that share its place. */
export function pointedFindings(session: Session, findings: readonly Finding[]): Finding[] {
  const here = findingsHere(session, findings);
  const shown = here.filter((finding) => isLastVisited(session, finding));
  return shown.length > 0 && session.side === "board" ? shown : here;
}
