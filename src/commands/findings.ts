import { type Finding, findingText, tally } from "../design/finding.ts";
import { samePoint } from "../geometry/point.ts";
import { mm } from "../geometry/units.ts";
import { count } from "./describe.ts";
import type { Session } from "./session.ts";

/** A finding on the board is shown in a view no wider than this. */
const CLOSE_UP = mm(40);

/** A list covers the foot of the window, so a place is shown this much of it above the middle. */
export const ABOVE_LIST = 0.18;

/** Such as `2 open, 1 error, 0 warnings`. Sheets alone have no open connections to count. */
export function summaryOf(findings: readonly Finding[], { withOpen = true } = {}): string {
  const { open, errors, warnings, waived } = tally(findings);
  const counts = [count(errors, "error"), count(warnings, "warning")];
  return [withOpen && `${open} open`, ...counts, waived > 0 && `${waived} waived`]
    .filter(Boolean)
    .join(", ");
}

/** Shows a finding's place, on whichever side and sheet it is. */
export function visit(session: Session, finding: Finding | undefined, lift = 0): void {
  if (!finding) return;
  showClose(session, finding, lift);
  session.say(findingText(finding));
}

export function showClose(
  session: Session,
  { at, path }: Pick<Finding, "at" | "path">,
  lift: number,
): void {
  if (path === undefined) session.side = "board";
  session.goTo({ at, path });
  const { view } = session;
  const factor =
    session.side === "sheet"
      ? view.scale / session.desk.view.readingScale
      : Math.max(1, (view.box.maxX - view.box.minX) / CLOSE_UP);
  if (Math.abs(factor - 1) > 0.01) view.zoom(factor, at);
  view.panTo({ x: at.x, y: at.y + lift * (view.box.maxY - view.box.minY) });
  view.point(at);
}

/** Whether a finding is on the side and the use of a sheet that are in view. */
export function isInView(session: Session, { path }: Finding): boolean {
  return path === (session.side === "sheet" ? session.instance?.path : undefined);
}

export function isAtPointer(session: Session, finding: Finding): boolean {
  return isInView(session, finding) && samePoint(finding.at, session.view.pointer);
}

/** Makes these the findings of the design as it now is. The waived ones are not marked or visited. */
export function remember(session: Session, findings: readonly Finding[]): void {
  const { design } = session;
  const standing = findings.filter(({ key }) => key === undefined || !design.waivers.has(key));
  // Browsing the findings of the whole design may have led to a sheet.
  const wasOfBoard =
    session.checked?.side === "board" && findings.some(({ path }) => path === undefined);
  session.checked = { design, findings: standing, side: wasOfBoard ? "board" : session.side };
}
