import type { Angle } from "../../geometry/units.ts";
import type { Job } from "../job.ts";
import type { Link } from "../link.ts";
import { straightened } from "./straighten.ts";

export interface PolishOptions {
  /** Tracks run at multiples of 45 degrees to this. */
  readonly angle: Angle;
  /** Only the nets of these links are touched. */
  readonly links?: readonly Link[];
}

/**
 * Tidies the wiring, which must be legal, with exact geometry. Links may be replaced by others with
 * new ids, so a `Field` made earlier is out of step afterwards.
 */
export function polish(job: Job, { angle, links = job.wiring.all() }: PolishOptions): void {
  const nets = new Set(links.map(({ net }) => net));
  for (const link of job.wiring.all().filter(({ net }) => nets.has(net))) {
    if (job.monitor.stopped()) return;
    const straight = straightened(job, angle, link);
    job.wiring.delete(link);
    job.wiring.add(straight);
  }
}
