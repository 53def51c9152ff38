import { fillPours } from "../../board/pours/fill.ts";
import type { Monitor, Sight } from "../../board/work.ts";
import { applyChanges, type Change } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { Problem } from "../../files/problem.ts";
import { checkDesign } from "../../live/check.ts";
import { autoplace } from "../../place/autoplace.ts";
import { placeInMatrix } from "../../place/matrix/matrix.ts";
import { autoswap } from "../../place/swapping/autoswap.ts";
import { autoroute } from "../../route/autoroute.ts";
import { routeConnection } from "../../route/one-connection.ts";
import { fabricate } from "./fabricate.ts";

/** Stale pours are refilled first, since their old copper is not what would be made. */
export async function check(
  design: Design,
  _options: null,
  monitor: Monitor,
): Promise<{ changes: Change[]; findings: Finding[] }> {
  const changes = await fillPours(design, "stale", monitor);
  if (monitor.stopped()) throw new Problem("Stopped before the check.");
  monitor.progress(0.5, "checking");
  return { changes, findings: checkDesign(applyChanges(design, changes)) };
}

/** The work that is too long for the editor's own thread. */
export const JOBS = {
  place: autoplace,
  route: autoroute,
  connect: routeConnection,
  swap: async (...order: Parameters<typeof autoswap>) => autoswap(...order),
  matrix: async (...order: Parameters<typeof placeInMatrix>) => placeInMatrix(...order),
  fill: fillPours,
  check,
  fabricate,
};

export type JobName = keyof typeof JOBS;
export type JobOptions<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface Order {
  readonly name: JobName;
  readonly design: Design;
  readonly options: unknown;
  /** Shared memory, set to 1 to ask for a stop. A busy worker would not see a message. */
  readonly stop: Int32Array;
  readonly meter?: Int32Array;
  /** With `ready`, which is shared too, and set to 1 when the next sight is wanted. */
  readonly onlooker?: { readonly wantsCopper: boolean; readonly ready: Int32Array };
}

export type Report =
  | { readonly kind: "progress"; readonly fraction: number; readonly detail: string }
  | { readonly kind: "sight"; readonly sight: Sight }
  | { readonly kind: "done"; readonly result: unknown }
  | { readonly kind: "failed"; readonly message: string; readonly expected: boolean };
