import type { Copper } from "../../../board/copper.ts";
import { growBox } from "../../../geometry/box.ts";
import { type Angle, type Length, mm } from "../../../geometry/units.ts";
import { type Job, sameItems } from "../../job.ts";
import { type Outcome, settle } from "../../outcome.ts";
import { Compass } from "../compass.ts";
import { harmsTo } from "../harms.ts";
import { spokeLinks, starvedPads } from "./spokes.ts";
import { Tips } from "./tips.ts";

/** A relief is taken to be starved by new copper if there is some this near to its pad. */
const NEAR: Length = mm(2);

/**
 * Mends the places where tracks meet the pours as these are finally filled: ends that pass for
 * stubs, and reliefs that tracks have left too few spokes. The job must be at the outcome.
 */
export async function withShoresMended(job: Job, start: Outcome, angle: Angle): Promise<Outcome> {
  const once = await mended(job, start, angle);
  // A new corner can hold an island that the fill had dropped, and so come to lie in the pour.
  return once === start ? start : mended(job, once, angle);
}

async function mended(job: Job, start: Outcome, angle: Angle): Promise<Outcome> {
  const plans = job.nets().filter(({ fills }) => fills.length > 0);
  if (plans.length === 0 || job.monitor.stopped()) return start;
  const compass = new Compass(angle, job.manner.diagonals);
  const starved = new Set(starvedPads(start.design).map(({ pad }) => pad));
  for (const plan of plans) {
    const tips = new Tips(job, plan, compass);
    tips.mendAll();
    for (const pad of plan.facts.fixed) {
      if (!starved.has(pad.pad) || !isCrowded(job, pad)) continue;
      const [link] = spokeLinks(job, plan, pad, compass).flatMap((it) => tips.held(it) ?? []);
      if (link) job.wiring.add(link);
    }
  }
  if (sameItems(job.wiring.all(), start.links)) return start;
  const outcome = await settle(job);
  const isSound =
    job.wiring.offenders().length === 0 && harmsTo(start.design, outcome).length === 0;
  return isSound && outcome.airlines.length <= start.airlines.length ? outcome : start;
}

function isCrowded({ wiring }: Job, { box, net }: Copper): boolean {
  return wiring.near(growBox(box, NEAR)).some(({ link }) => link.net !== net);
}
