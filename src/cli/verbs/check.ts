import { checkBoard } from "../../board/checks/index.ts";
import { count } from "../../commands/describe.ts";
import { findingText, tally } from "../../design/finding.ts";
import { toMm } from "../../geometry/units.ts";
import { read, withFreshPours } from "../designs.ts";
import { print, printJson, UNFINISHED, warn } from "../report.ts";

export async function check(file: string, flags: { json?: boolean; only?: string }): Promise<void> {
  const { design } = await read(file);
  if (flags.only === "erc")
    warn("The design has no sheets, so there are no electrical rules to check.");
  const found = flags.only === "erc" ? [] : checkBoard(await withFreshPours(design));
  const { open, errors, warnings } = tally(found);
  const findings = found.map(({ rule, severity, message, at, objects }) => ({
    rule,
    severity,
    message,
    at: [toMm(at.x), toMm(at.y)],
    objects,
  }));
  if (flags.json) {
    printJson({ open, errors, warnings, findings });
  } else {
    for (const finding of found) {
      const place = `${toMm(finding.at.x)}, ${toMm(finding.at.y)} mm`;
      print(`${finding.severity} [${finding.rule}] at ${place}: ${findingText(finding)}`);
    }
    print(`${open} open, ${count(errors, "error")}, ${count(warnings, "warning")}`);
  }
  if (open + errors > 0) process.exitCode = UNFINISHED;
}
