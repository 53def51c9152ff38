import type { Design } from "../../../design/design.ts";
import { type Finding, findingText } from "../../../design/finding.ts";
import { ABOVE_LIST, visit } from "../../findings.ts";
import type { Choice } from "../../host.ts";
import type { Session } from "../../session.ts";
import { lastVisited } from "./standing.ts";
import { toggleWaiver } from "./waivers.ts";

/** Shows each finding's place as the bar moves. Opens come after the rest, and the waived last. */
export async function browse(session: Session, title: string, all: readonly Finding[]) {
  const rank = ({ waived, rule }: Finding): number => (waived ? 2 : Number(rule === "open"));
  const findings = all.toSorted((a, b) => rank(a) - rank(b));
  let shown: number | undefined;
  const { side } = session;
  const chosen = await session.host.choose({
    title,
    choices: findings.map((finding) => rowOf(session.design, finding)),
    onBrowse(index) {
      const finding = findings[index];
      // After Space the bar has not moved, and the message says what Space did.
      if (!finding || index === shown) return;
      shown = index;
      lastVisited.set(session, finding);
      visit(session, finding, ABOVE_LIST);
    },
    toggleLabel: "Waive/restore",
    onToggle(index) {
      const finding = findings[index];
      if (!finding) return { text: "" };
      toggleWaiver(session, finding);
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
