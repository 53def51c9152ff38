import { subnetsOf } from "../../board/connectivity.ts";
import { type Copper, copperOf } from "../../board/copper.ts";
import { netRulesOf } from "../../board/rules.ts";
import { isRouting } from "../../board/track-edits/draft.ts";
import { violationsOf } from "../../board/violations.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { groupBy } from "../../geometry/group.ts";
import { allRouting, type Routing, routingOf } from "../reach.ts";
import { distinct } from "../survey/wording.ts";
import { guarded, withRoutingOf } from "./guard.ts";
import { routeAmong } from "./route.ts";
import { type Brief, noted, type State } from "./state.ts";

/** Whether a pass will have to route round copper that could also give way. */
export function mayGoOn(base: State, state: State, brief: Brief, keepTracks: boolean): boolean {
  const fixed = allRouting(state.design).filter(
    (record) => state.held.has(record) || ("at" in record && state.fanOuts.has(record)),
  );
  return brief.manner.ripUp && fixed.length > 0 && fixed.some(givesWay(base, brief, keepTracks));
}

/**
 * Where connections stay open round the copper that was held, routes again and lets that copper give
 * way. `base` is the state before any was laid. The result stands only if fewer are open.
 */
export async function goOn(base: State, state: State, brief: Brief, keepTracks: boolean) {
  const { reach, monitor } = brief;
  const openIn = ({ design }: State): number =>
    reach.airlines(design).filter(({ net }) => reach.mayRoute(design, net)).length;
  if (openIn(state) === 0 || monitor.stopped()) return state;
  const mayRipUp = givesWay(base, brief, keepTracks);
  const manner = { ...brief.manner, thrift: false };
  const made = madeNets(base.design, brief);
  const start = { ...state, design: withPriority(state.design, made) };
  const routed = await routeAmong(start, { ...brief, manner }, mayRipUp);
  const design = { ...routed.design, nets: state.design.nets };
  const bold = await guarded(base, { ...routed, design }, brief);
  if (openIn(bold) >= openIn(state)) return state;
  const gentle = await guarded(base, withNeedlessMovesUndone(base.design, bold, made), brief);
  const next = openIn(gentle) <= openIn(bold) ? gentle : bold;
  const moved = distinct(movedCopper(base.design, next.design).map(({ net }) => net));
  if (moved.length === 0) return next;
  return noted(next, `Tracks moved to make way (lock them to prevent that): ${moved.join(", ")}`);
}

function givesWay({ design }: State, { reach }: Brief, keepTracks: boolean) {
  const old = new Set(allRouting(design));
  const liftable: Set<unknown> = keepTracks ? new Set() : reach.liftable(design);
  // Copper that reaches no pad would not be laid again.
  const padless = [...subnetsOf(design).values()].flat().filter((it) => !it.some(({ pad }) => pad));
  for (const item of padless.flat()) liftable.delete(routingOf(design, item));
  return (record: Routing): boolean => !old.has(record) || liftable.has(record);
}

/** Those that have routing, and no open connection. */
function madeNets(design: Design, { reach }: Brief): Set<NetName> {
  const open = new Set(reach.airlines(design).map(({ net }) => net));
  return new Set(allRouting(design).flatMap(({ net }) => (open.has(net) ? [] : net)));
}

/** So that none of these nets is given up for another. */
function withPriority(design: Design, first: ReadonlySet<NetName>): Design {
  const highest = Math.max(0, ...[...design.nets.values()].map(({ priority = 0 }) => priority));
  const nets = new Map(design.nets);
  for (const net of first) nets.set(net, { ...netRulesOf(design, net), priority: highest + 1 });
  return { ...design, nets };
}

/** Negotiation moves more than it must. A net whose old place has stayed free goes back to it. */
function withNeedlessMovesUndone(before: Design, state: State, made: ReadonlySet<NetName>): State {
  const { design } = state;
  const poured = new Set([...design.pours.values()].map(({ net }) => net));
  const moved = movedCopper(before, design).filter(({ net }) => made.has(net) && !poured.has(net));
  const going = [...groupBy(moved, ({ net }) => net)].map(([net, items]) => {
    const findings = items.flatMap((item) => violationsOf(design, item, { ignoreFills: true }));
    return { net, rivals: findings.flatMap(({ nets = [] }) => nets) };
  });
  const back = new Set(going.map(({ net }) => net));
  for (let count = -1; count !== back.size; ) {
    count = back.size;
    for (const { net, rivals } of going) if (rivals.some((it) => !back.has(it))) back.delete(net);
  }
  if (back.size === 0) return state;
  return { ...state, design: withRoutingOf(design, before, back), isFilled: false };
}

/** The tracks and vias of one design that another lacks. */
function movedCopper(before: Design, after: Design): Copper[] {
  const kept = new Set<unknown>(allRouting(after));
  return copperOf(before).filter((item) => isRouting(item) && !kept.has(routingOf(before, item)));
}
