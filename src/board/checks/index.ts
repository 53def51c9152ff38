import type { Design } from "../../design/design.ts";
import { type Finding, withSeverities, withWaivers, worstFirst } from "../../design/finding.ts";
import { memo } from "../../geometry/memo.ts";
import { courtyardHoles, courtyardOutlines, courtyardOverlaps } from "./courtyards.ts";
import { edges } from "./edges.ts";
import { type Check, findAll } from "./engine/index.ts";
import { joints } from "./joints.ts";
import { barredCopper, barredParts } from "./keep-outs.ts";
import { drawnOpenings, maskBridges } from "./mask-bridges.ts";
import { netlistParts, netsWithoutPads } from "./netlist.ts";
import { opens } from "./opens.ts";
import { outline } from "./outline.ts";
import { overlappingPlanes, pourConnections } from "./pours.ts";
import { silk } from "./silk.ts";
import { sizes } from "./sizes.ts";
import { spacing } from "./spacing.ts";
import { withStraysAdopted } from "./strays.ts";
import { stubs } from "./stubs.ts";
import { thermals } from "./thermals.ts";
import { unplaced } from "./unplaced.ts";
import { vias } from "./vias.ts";
import { wrongRuns } from "./wrong-copper.ts";

export const BOARD_CHECKS: readonly Check[] = [
  outline,
  unplaced,
  netlistParts,
  wrongRuns,
  spacing,
  edges,
  barredCopper,
  barredParts,
  sizes,
  vias,
  overlappingPlanes,
  courtyardOverlaps,
  courtyardOutlines,
  courtyardHoles,
  netsWithoutPads,
  pourConnections,
  thermals,
  joints,
  stubs,
  maskBridges,
  drawnOpenings,
  silk,
  opens,
];

/** All that is wrong with a board: errors, warnings, then what is waived, by the checks' order. */
export function checkBoard(design: Design): Finding[] {
  return settle(design, rawFindings(design));
}

/** What the checks find, before the design's severities and waivers have their say. */
export const rawFindings = memo((design: Design): readonly Finding[] =>
  findAll(BOARD_CHECKS, design),
);

/** Makes what the checks have found into what the user is told. */
export function settle(design: Design, raw: readonly Finding[]): Finding[] {
  const findings = withoutRepeats(withStraysAdopted(design, raw));
  return worstFirst(withWaivers(design, withSeverities(design, findings)));
}

/** A fault of a whole part is found once at each of its pads. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.filter((finding) => {
    if (finding.key === undefined) return true;
    const identity = identityOf(finding);
    return !seen.has(identity) && seen.add(identity);
  });
}

const identityOf = memo(({ key, refs }: Finding) => `${key} ${refs.map(({ id }) => id)}`);
