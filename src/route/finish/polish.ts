import { joinTouching } from "../../board/connectivity.ts";
import { rulePlaces, widestClearance, widestEdgeClearance } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import { type Box, boxAround, growBox } from "../../geometry/box.ts";
import type { Angle } from "../../geometry/units.ts";
import type { Job } from "../job.ts";
import type { Link } from "../link.ts";
import { Compass } from "./compass.ts";
import { Polisher } from "./polisher.ts";
import { Referee } from "./space/referee.ts";
import type { Reserve } from "./space/scenery.ts";
import { Space } from "./space/space.ts";
import { linksOfWeb } from "./web/links.ts";
import { prune } from "./web/prune.ts";
import { type Material, weave } from "./web/weave.ts";
import type { Web } from "./web/web.ts";

export interface PolishOptions {
  /** Tracks run at multiples of 45 degrees to this. */
  readonly angle: Angle;
  /** Only the nets of these links are touched. */
  readonly links?: readonly Link[];
  readonly reserve?: Reserve;
}

/** Polished copper stays within this many lanes of the box round what it replaces. */
const MARGIN_LANES = 20;

/**
 * Tidies the wiring, which must be legal, with exact geometry. The nets get new links, so a `Field`
 * made earlier is out of step afterwards. A stop keeps what has been gained.
 */
export function polish(job: Job, options: PolishOptions): void {
  const { wiring, design, monitor } = job;
  const nets = [...new Set((options.links ?? wiring.all()).map(({ net }) => net))];
  const before = new Map(nets.map((net) => [net, wiring.linksOf(net)]));
  // If the sums have missed a rule, all is done again, with the checker asked about every track.
  const hasRuledPlaces = rulePlaces(design).length > 0;
  for (const isCareful of hasRuledPlaces ? [true] : [false, true]) {
    if (nets.length === 0 || monitor.stopped()) return;
    for (const [net, links] of polished(job, nets, options, isCareful)) wiring.set(net, links);
    if (isSound(job, before)) return;
    for (const [net, links] of before) wiring.set(net, links);
  }
}

function polished(
  job: Job,
  nets: readonly NetName[],
  { angle, reserve }: PolishOptions,
  isCareful: boolean,
): Map<NetName, Link[]> {
  const { design, wiring } = job;
  const box = extentOf(job, nets);
  const space = new Space(job, box, reserve);
  const webs: Web[] = [];
  for (const net of new Set([...nets, ...wiring.near(box).map(({ link }) => link.net)])) {
    if (job.monitor.stopped()) return new Map();
    const free = nets.includes(net) ? freeWebOf(job, net, isCareful) : undefined;
    const web = free ?? weave({ ...materialOf(job, net), fixed: [], poured: [] }).web;
    for (const movable of [...web.runs, ...web.joints]) space.enter(net, movable);
    if (free) webs.push(free);
  }
  const compass = new Compass(angle, job.manner.diagonals);
  new Polisher(job, space, compass, new Referee(job, space, isCareful), webs).polish();
  return new Map(webs.map((web) => [web.net, linksOfWeb(design, web, () => wiring.nextId())]));
}

/** What a link ends on counts as copper of its net, even if the job's plan does not list it. */
function materialOf(job: Job, net: NetName): Material {
  const plan = job.planOf(net);
  const links = job.wiring.linksOf(net);
  const footings = links.flatMap(({ ends }) =>
    ends.flatMap(({ on }) => (typeof on === "number" ? [] : on)),
  );
  const items = new Set([...plan.facts.fixed, ...footings.filter(({ kind }) => kind !== "fill")]);
  const fixed = joinTouching([...items]);
  const strayFills = [...new Set(footings.filter((item) => !items.has(item)))];
  const poured =
    plan.fills.length > 0
      ? plan.groups([]).map((group) => group.items)
      : strayFills.map((fill) => [fill]);
  return {
    net,
    stack: plan.facts.stack,
    pieces: links.flatMap(({ pieces }) => pieces),
    fixed,
    poured,
  };
}

/** None if it joins less than the net's links do, which takes some care to find out. */
function freeWebOf(job: Job, net: NetName, isCareful: boolean): Web | undefined {
  const material = materialOf(job, net);
  const { web } = weave(material, !isCareful);
  if (!prune(web, material)) return undefined;
  web.gatherOnPads();
  if (!isCareful) return web;
  const links = linksOfWeb(job.design, web, () => job.wiring.nextId());
  return job.planOf(net).missing(links) <= job.missingIn(job.planOf(net)) ? web : undefined;
}

function extentOf({ design, wiring, gauges }: Job, nets: readonly NetName[]): Box {
  const places = nets.flatMap((net) => wiring.linksOf(net).flatMap(({ waypoints }) => waypoints));
  const lane = Math.max(...gauges.map((gauge) => gauge.lane));
  const rules = widestClearance(design) + widestEdgeClearance(design);
  return growBox(boxAround(places.map(({ at }) => at)), MARGIN_LANES * lane + rules);
}

/** The checker's verdict on the result, and that it joins as much as the links before. */
function isSound(job: Job, before: ReadonlyMap<NetName, readonly Link[]>): boolean {
  const { wiring } = job;
  return (
    wiring.offenders().length === 0 &&
    [...before].every(([net, old]) => {
      const [plan, links] = [job.planOf(net), wiring.linksOf(net)];
      const fits = links === old || links.every(({ pieces }) => wiring.fitsBoard(pieces));
      return fits && plan.missing(links) <= plan.missing(old);
    })
  );
}
