import { subnetsOf } from "../../board/connectivity.ts";
import { netRulesOf } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { allRouting, type Routing, routingOf } from "../reach.ts";
import { listed } from "../survey/wording.ts";
import { guarded } from "./guard.ts";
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
  const start = { ...state, design: withMadeNetsFirst(state.design, base.design, brief) };
  const routed = await routeAmong(start, { ...brief, manner }, mayRipUp);
  const design = { ...routed.design, nets: state.design.nets };
  const next = await guarded(base, { ...routed, design }, brief);
  if (openIn(next) >= openIn(state)) return state;
  const kept = new Set(allRouting(next.design));
  const moved = allRouting(base.design)
    .filter((record) => !kept.has(record))
    .map(({ net }) => net);
  if (moved.length === 0) return next;
  return noted(next, `Tracks moved to make way (lock them to prevent that): ${listed(moved)}`);
}

function givesWay({ design }: State, { reach }: Brief, keepTracks: boolean) {
  const old = new Set(allRouting(design));
  const liftable: Set<unknown> = keepTracks ? new Set() : reach.liftable(design);
  // Copper that reaches no pad would not be laid again.
  const padless = [...subnetsOf(design).values()].flat().filter((it) => !it.some(({ pad }) => pad));
  for (const item of padless.flat()) liftable.delete(routingOf(design, item));
  return (record: Routing): boolean => !old.has(record) || liftable.has(record);
}

/** Raises the priority of the nets that were complete, so that none is given up for another. */
function withMadeNetsFirst(design: Design, base: Design, { reach }: Brief): Design {
  const open = new Set(reach.airlines(base).map(({ net }) => net));
  const made = new Set<NetName>(allRouting(base).flatMap(({ net }) => (open.has(net) ? [] : net)));
  const highest = Math.max(0, ...[...design.nets.values()].map(({ priority = 0 }) => priority));
  const nets = new Map(design.nets);
  for (const net of made) nets.set(net, { ...netRulesOf(design, net), priority: highest + 1 });
  return { ...design, nets };
}
