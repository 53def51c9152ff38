import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { memo } from "../../geometry/memo.ts";
import { checkEdges } from "./edges.ts";
import { checkKeepOuts } from "./keep-outs.ts";
import { checkOpens } from "./opens.ts";
import { checkOutline } from "./outline.ts";
import { checkSizes } from "./sizes.ts";
import { checkSpacing } from "./spacing.ts";
import { checkUnplaced } from "./unplaced.ts";
import { checkWrongCopper } from "./wrong-copper.ts";

type Check = (design: Design) => Finding[];

const CHECKS: readonly Check[] = [
  checkOutline,
  checkUnplaced,
  checkWrongCopper,
  checkSpacing,
  checkEdges,
  checkKeepOuts,
  checkSizes,
  checkOpens,
];

/** All that is wrong with a board: errors, then warnings, each in the order of the checks. */
export function checkBoard(design: Design): Finding[] {
  return [...findingsOf(design)];
}

const findingsOf = memo((design: Design): readonly Finding[] => {
  const findings = CHECKS.flatMap((check) => check(design)).flatMap((finding) =>
    withSeverity(design, finding),
  );
  return [
    ...findings.filter(({ severity }) => severity === "error"),
    ...findings.filter(({ severity }) => severity === "warning"),
  ];
});

/** A design can lower a rule. What a check only has doubts about stays a warning regardless. */
function withSeverity(design: Design, finding: Finding): Finding[] {
  const severity = design.rules.severities?.[finding.rule];
  if (severity === "ignore") return [];
  return [severity === "warning" ? { ...finding, severity } : finding];
}
