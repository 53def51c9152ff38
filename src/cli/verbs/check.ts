import { excusedFaults } from "../../board/checks/excused.ts";
import { summaryOf } from "../../commands/findings.ts";
import type { Design } from "../../design/design.ts";
import { type Finding, findingText, tally } from "../../design/finding.ts";
import { toMm } from "../../geometry/units.ts";
import { type CheckKind, checkDesign } from "../../live/check.ts";
import { hierarchyOf, instanceTitle } from "../../schematic/hierarchy.ts";
import { zoneOf } from "../../schematic/zones.ts";
import { read, withFreshPours } from "../designs.ts";
import { print, printJson, UNFINISHED, warn } from "../report.ts";

interface Flags {
  readonly json?: boolean;
  readonly only?: CheckKind;
}

export async function check(file: string, { json, only }: Flags): Promise<void> {
  const { design } = await read(file);
  const hasSheets = design.sheets.size > 0;
  if (only === "erc" && !hasSheets)
    warn("The design has no sheets, so there are no electrical rules to check.");
  const checked = only === "erc" ? design : await withFreshPours(design);
  const found = checkDesign(checked, only);
  if (only !== "erc") warn(...excusedFaults(checked));
  const standing = found.filter((finding) => !finding.waived);
  const { open, errors, warnings, waived } = tally(found);
  if (json) {
    const findings = standing.map((finding) => asJson(design, finding));
    printJson({
      open,
      errors,
      warnings,
      waived: hasSheets || waived > 0 ? waived : undefined,
      findings,
    });
  } else {
    for (const finding of standing) print(asLine(finding));
    print(summaryOf(found));
  }
  if (open + errors > 0) process.exitCode = UNFINISHED;
}

function asJson(design: Design, { rule, severity, message, at, objects, path }: Finding): object {
  const instance = path === undefined ? undefined : hierarchyOf(design).byPath.get(path);
  const place = instance && { sheet: instanceTitle(instance), zone: zoneOf(instance.sheet, at) };
  return { rule, severity, message, at: [toMm(at.x), toMm(at.y)], objects, ...place };
}

function asLine(finding: Finding): string {
  const place = `${toMm(finding.at.x)}, ${toMm(finding.at.y)} mm`;
  return `${finding.severity} [${finding.rule}] at ${place}: ${findingText(finding)}`;
}
