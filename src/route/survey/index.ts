import { padsByNet } from "../../board/nets.ts";
import { netRulesOf } from "../../board/rules.ts";
import { withoutWaiting } from "../../board/waiting.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { fixedCopperWarnings } from "./fixed-copper.ts";
import { requireMemory } from "./memory.ts";
import { lonelyNetWarnings, missingCopperWarnings, padWarnings } from "./parts.ts";
import { outlineWarnings, withStandInOutline } from "./stand-in.ts";
import { requireOpenLayer, trackWarnings } from "./tracks.ts";
import { viaWarnings } from "./vias.ts";
import type { Warning } from "./wording.ts";

export type { Warning };

export interface SurveyOptions {
  /** Routing that is not locked will be lifted, so its faults do not count. */
  readonly afresh?: boolean;
  /** The limit, in megabytes. */
  readonly memory?: number;
}

/**
 * What will keep some nets, or all, from being routed as the user expects, the gravest first.
 * It throws a `Problem` only where nothing can be routed.
 */
export function surveyBoard(
  whole: Design,
  nets?: readonly NetName[],
  { afresh = false, memory }: SurveyOptions = {},
): Warning[] {
  requireOpenLayer(whole);
  requireMemory(whole, memory);
  const placed = withoutWaiting(whole);
  const design = withStandInOutline(placed);
  const asked = nets ?? [...whole.parts.values()].flatMap(({ padNets }) => Object.values(padNets));
  const chosen = new Set(asked.filter((net) => net !== "" && !netRulesOf(whole, net).noAutoroute));
  const toJoin = [...chosen].filter((net) => (padsByNet(design).get(net)?.length ?? 0) > 1);
  return [
    ...outlineWarnings(placed),
    ...missingCopperWarnings(whole, chosen),
    ...padWarnings(design, chosen),
    ...lonelyNetWarnings(design, chosen),
    ...trackWarnings(design, toJoin),
    ...viaWarnings(design, toJoin),
    ...fixedCopperWarnings(design, chosen, afresh),
  ];
}
