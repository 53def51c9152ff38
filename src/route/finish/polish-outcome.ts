import { findAll } from "../../board/checks/engine/index.ts";
import { thermals } from "../../board/checks/thermals.ts";
import { type Subnet, subnetsOf } from "../../board/connectivity.ts";
import { type Copper, copperOf } from "../../board/copper.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { type Box, boxAround, boxesOverlap, growBox, joinBoxes } from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { type Angle, type Length, mm } from "../../geometry/units.ts";
import type { Job } from "../job.ts";
import type { Link } from "../link.ts";
import { type Outcome, settle } from "../outcome.ts";
import { polish } from "./polish.ts";

/** So often the polish is done again round what it has harmed; the last time, everywhere. */
const RETRIES = 3;
/** What cuts copper off from its pour lies within this of it. */
const HARM_REACH: Length = mm(2);

/**
 * Polishes an outcome and fills its pours again. Where that cuts a pour or starves a pad's relief,
 * the nets there are polished anew, but out of the pour as it was. The job is left at the result.
 */
export async function polishOutcome(job: Job, rough: Outcome, angle: Angle): Promise<Outcome> {
  const before = groupBy(rough.links, ({ net }) => net);
  const restore = (nets: Iterable<NetName>): void => {
    for (const net of nets) job.wiring.set(net, before.get(net) ?? []);
    job.adoptFills(rough.design);
  };
  restore(job.netNumbers.keys());
  if (job.monitor.stopped()) return rough;
  polish(job, { angle });
  const fills = copperOf(rough.design).filter(({ kind }) => kind === "fill");
  const boxes: Box[] = [];
  for (let retry = 1; ; retry++) {
    const outcome = await settle(job);
    const harms = fills.length > 0 ? harmsTo(rough.design, outcome.design) : [];
    if (harms.length === 0) return outcome;
    if (retry > RETRIES || job.monitor.stopped()) break;
    const everywhere = joinBoxes(copperOf(rough.design).map(({ box }) => box));
    boxes.push(...(retry < RETRIES ? harms : [everywhere]).map((box) => growBox(box, HARM_REACH)));
    const isNear = ({ pieces }: Link): boolean =>
      pieces.some(({ copper }) => boxes.some((box) => boxesOverlap(box, copper.box)));
    const redone = new Set<NetName>();
    let culprits = [...rough.links, ...outcome.links].filter(isNear);
    while (culprits.length > 0) {
      const nets = new Set(culprits.map(({ net }) => net).filter((net) => !redone.has(net)));
      for (const net of nets) redone.add(net);
      restore(nets);
      culprits = nets.size > 0 ? job.wiring.offenders() : [];
    }
    const links = rough.links.filter(({ net }) => redone.has(net));
    polish(job, { angle, links, reserve: { fills, boxes } });
  }
  restore(job.netNumbers.keys());
  return rough;
}

/** Round what is newly cut off, and round the pads that newly hang on too few spokes. */
function harmsTo(before: Design, after: Design): Box[] {
  const known = new Set(findAll([thermals], before).map(({ at }) => `${at.x} ${at.y}`));
  const starved = findAll([thermals], after).filter(({ at }) => !known.has(`${at.x} ${at.y}`));
  const poured = new Set([...after.pours.values()].map(({ net }) => net));
  return [
    ...starved.map(({ at }) => boxAround([at])),
    ...[...poured].flatMap((net) => cutOff(neededIn(before, net), neededIn(after, net))),
  ];
}

function neededIn(design: Design, net: NetName): Subnet[] {
  return (subnetsOf(design).get(net) ?? []).filter((items) => items.some(({ pad }) => pad));
}

/** Of the parts that a subnet has fallen into, all but the largest. */
function cutOff(before: readonly Subnet[], after: readonly Subnet[]): Box[] {
  const formerOf = new Map<Copper["pad"], Subnet>();
  for (const subnet of before) for (const { pad } of subnet) formerOf.set(pad, subnet);
  const kin = groupBy(after, (items) => formerOf.get(items.find(({ pad }) => pad)?.pad));
  return [...kin.values()].flatMap((parts) =>
    parts
      .toSorted((a, b) => b.length - a.length)
      .slice(1)
      .map((items) => joinBoxes(items.map(({ box }) => box))),
  );
}
