import type { Design } from "../../design/design.ts";
import { type Finding, findingText } from "../../design/finding.ts";
import { groupBy } from "../../geometry/group.ts";
import { toMm } from "../../geometry/units.ts";
import { rawFindings } from "./index.ts";

const MOST_NAMED = 8;

/** Shorts and opens are in the films whatever the design says, so none may pass without a word. */
export function excusedFaults(design: Design): string[] {
  return [...excusedShorts(design), ...ignoredOpens(design)];
}

function excusedShorts(design: Design): string[] {
  const findings = rawFindings(design);
  const shorts = [...findings.filter(({ rule }) => rule === "short"), ...bridges(findings)];
  const lines = shorts.flatMap((short) => {
    const excuse = excuseFor(design, short);
    const place = `${toMm(short.at.x)}, ${toMm(short.at.y)} mm`;
    return excuse ? `A short that is ${excuse} is at ${place}: ${findingText(short)}.` : [];
  });
  const more = lines.length - MOST_NAMED;
  return more > 0 ? [...lines.slice(0, MOST_NAMED), `There are ${more} more such shorts.`] : lines;
}

/** Copper of no net that touches two nets shorts them, though it is only found to lack clearance. */
function bridges(findings: readonly Finding[]): Finding[] {
  const touches = findings
    .filter(({ rule, actual = 1 }) => rule === "clearance" && actual <= 0)
    .flatMap((touch) =>
      touch.refs.map(({ table, id }, index) => {
        return { touch, party: `${table} ${id} ${touch.objects[index]}` };
      }),
    );
  return [...groupBy(touches, ({ party }) => party).values()]
    .map((ofParty) => ofParty.map(({ touch }) => touch))
    .filter((ofParty) => new Set(ofParty.flatMap(({ nets = [] }) => nets)).size > 1)
    .flat();
}

function excuseFor({ waivers, rules }: Design, { rule, key = "" }: Finding): string | undefined {
  if (waivers.has(key)) return "waived";
  const severity = rules.severities?.[rule];
  if (severity === "ignore") return "ignored";
  return severity === "warning" ? "only a warning" : undefined;
}

function ignoredOpens(design: Design): string[] {
  if (design.rules.severities?.open !== "ignore") return [];
  const { length } = rawFindings(design).filter(({ rule }) => rule === "open");
  return length > 0 ? [`Open connections are ignored, and the board has ${length}.`] : [];
}
