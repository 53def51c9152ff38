import type { Design } from "../../design/design.ts";
import { type Finding, findingText } from "../../design/finding.ts";
import { toMm } from "../../geometry/units.ts";
import { rawFindings } from "./index.ts";

const MOST_NAMED = 8;

/** A short is in the films whatever the design says of it, so none may pass without a word. */
export function excusedShorts(design: Design): string[] {
  const lines = rawFindings(design)
    .filter(({ rule }) => rule === "short")
    .flatMap((short) => {
      const excuse = excuseFor(design, short);
      const place = `${toMm(short.at.x)}, ${toMm(short.at.y)} mm`;
      return excuse ? `A short that is ${excuse} is at ${place}: ${findingText(short)}.` : [];
    });
  const more = lines.length - MOST_NAMED;
  return more > 0 ? [...lines.slice(0, MOST_NAMED), `There are ${more} more such shorts.`] : lines;
}

function excuseFor({ waivers, rules }: Design, { key = "" }: Finding): string | undefined {
  if (waivers.has(key)) return "waived";
  const severity = rules.severities?.short;
  if (severity === "ignore") return "ignored";
  return severity === "warning" ? "only a warning" : undefined;
}
