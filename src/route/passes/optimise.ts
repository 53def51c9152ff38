import type { Subnet } from "../../board/connectivity.ts";
import type { NetName } from "../../design/artwork.ts";
import { type Routing, routingOf } from "../reach.ts";
import { guarded } from "./guard.ts";
import { campaignOn } from "./route.ts";
import { type Brief, filled, type State, share } from "./state.ts";

/** Of a net that is still in pieces, only so many are improved, the largest first. */
const MOST_PIECES = 4;

/** Improves the routing that is not held, and makes no new connection. */
export async function optimise(start: State, brief: Brief): Promise<State> {
  const { reach, monitor } = brief;
  const first = await filled(start);
  const liftable = reach.liftable(first.design);
  const isFree = (record: Routing): boolean => liftable.has(record) && !start.held.has(record);
  // A campaign joins all that it is given, so it gets one piece of each net at a time.
  const rounds = piecesByRound(first, brief, isFree);
  let state = first;
  for (const [index, round] of rounds.entries()) {
    if (monitor.stopped()) break;
    const part = share(monitor, 1 - 0.5 ** index, 1 - 0.5 ** (index + 1));
    const own = { ...brief, monitor: rounds.length > 1 ? part : monitor };
    const next = await campaignOn(state, own, round, isFree);
    const { design } = await guarded(state, next, { ...brief, monitor: share(own.monitor, 1, 1) });
    // Joining a cut pour again can cost more vias than were saved.
    if (design.vias.size <= state.design.vias.size) state = { ...state, design };
  }
  return state;
}

function piecesByRound({ design }: State, { reach }: Brief, isFree: (it: Routing) => boolean) {
  const sizeOf = (subnet: Subnet): number =>
    subnet.flatMap((item) => routingOf(design, item) ?? []).filter(isFree).length;
  const all = [...reach.subnets(design)];
  // A poured net takes part in every round, to be joined again where moved tracks cut it.
  const poured = all.flatMap(([net, subnets]) => {
    const [largest] = subnets.toSorted((a, b) => b.length - a.length);
    return largest?.some(({ kind }) => kind === "fill") ? [[net, [largest]] as const] : [];
  });
  const rounds: Map<NetName, readonly Subnet[]>[] = [];
  for (const [net, subnets] of all) {
    const routed = subnets.filter((it) => sizeOf(it) > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
    for (const [index, subnet] of routed.slice(0, MOST_PIECES).entries()) {
      rounds[index] = (rounds[index] ?? new Map(poured)).set(net, [subnet]);
    }
  }
  return rounds;
}
