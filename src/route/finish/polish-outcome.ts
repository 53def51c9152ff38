import { copperOf } from "../../board/copper.ts";
import type { NetName } from "../../design/artwork.ts";
import { type Box, boxesOverlap, growBox, joinBoxes } from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { type Angle, type Length, mm } from "../../geometry/units.ts";
import type { Job } from "../job.ts";
import type { Link } from "../link.ts";
import { type Outcome, settle } from "../outcome.ts";
import { harmsTo } from "./harms.ts";
import { polish } from "./polish.ts";
import { withShoresMended } from "./shores/index.ts";

/** How far round a harm the pours are spared, each time that the polish is done again. */
const REACHES: readonly Length[] = [mm(1.5), mm(5), Infinity];

/** Polishes an outcome and fills its pours again. The job is left at the result. */
export async function polishOutcome(job: Job, rough: Outcome, angle: Angle): Promise<Outcome> {
  const polished = await polishHarmlessly(job, rough, angle);
  const outcome = await withShoresMended(job, polished, angle);
  goBack(job, outcome, job.netNumbers.keys());
  return outcome;
}

/**
 * Where the polish cuts a pour or starves a pad's relief, the nets there are polished anew, but out
 * of the pour as it was.
 */
async function polishHarmlessly(job: Job, rough: Outcome, angle: Angle): Promise<Outcome> {
  goBack(job, rough, job.netNumbers.keys());
  if (job.monitor.stopped()) return rough;
  polish(job, { angle });
  const copper = copperOf(rough.design);
  const fills = copper.filter(({ kind }) => kind === "fill");
  const boxes: Box[] = [];
  for (let retry = 0; ; retry++) {
    const outcome = await settle(job);
    const harms = harmsTo(rough.design, outcome);
    if (harms.length === 0) return outcome;
    const reach = REACHES[retry];
    if (reach === undefined || job.monitor.stopped()) break;
    const harmed = Number.isFinite(reach)
      ? harms.map((box) => growBox(box, reach))
      : [joinBoxes(copper.map(({ box }) => box))];
    boxes.push(...harmed);
    const links = undoneIn(job, rough, harmed);
    polish(job, { angle, links, reserve: { fills, boxes } });
  }
  goBack(job, rough, job.netNumbers.keys());
  return rough;
}

/** Takes back the polish of the nets in some boxes, and of all that they would then clash with. */
function undoneIn(job: Job, rough: Outcome, boxes: readonly Box[]): Link[] {
  const isNear = ({ pieces }: Link): boolean =>
    pieces.some(({ copper }) => boxes.some((box) => boxesOverlap(box, copper.box)));
  const undone = new Set<NetName>();
  let culprits = [...rough.links, ...job.wiring.all()].filter(isNear);
  while (culprits.some(({ net }) => !undone.has(net))) {
    for (const { net } of culprits) undone.add(net);
    goBack(job, rough, undone);
    culprits = job.wiring.offenders();
  }
  return rough.links.filter(({ net }) => undone.has(net));
}

function goBack(job: Job, { links, design }: Outcome, nets: Iterable<NetName>): void {
  const byNet = groupBy(links, ({ net }) => net);
  for (const net of nets) job.wiring.set(net, byNet.get(net) ?? []);
  job.adoptFills(design);
}
