import { airlinesOf } from "../../board/airlines.ts";
import { type Subnet, subnetsOf } from "../../board/connectivity.ts";
import { type Copper, copperIndex, copperOf } from "../../board/copper.ts";
import { widestClearance } from "../../board/rules.ts";
import { CopperDraft } from "../../board/track-edits/draft.ts";
import { newBreaches } from "../../board/track-edits/verdict.ts";
import { violationsOf } from "../../board/violations.ts";
import type { NetName } from "../../design/artwork.ts";
import { applyChanges, type Change, insert, remove } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { differingIds } from "../../design/difference.ts";
import { boxCenter, growBox } from "../../geometry/box.ts";
import { distance } from "../../geometry/point.ts";
import { changesBetween } from "../changes-between.ts";
import { allRouting, Reach, routingOf } from "../reach.ts";
import { listed } from "../survey/wording.ts";
import { routeRound } from "./route.ts";
import { type Brief, filled, noted, type State } from "./state.ts";

/**
 * The later state, less what makes it worse than the earlier: a net whose new copper breaks a rule or
 * a connection gets its earlier routing back. One exception is made. A pad that hung on a pour alone
 * may be left open, if its net is being routed and fewer connections are open in all.
 */
export async function guarded(earlier: State, later: State, brief: Brief): Promise<State> {
  if (earlier.design === later.design) return later;
  let [base, state] = [earlier, await filled(later)];
  // Old fills may join what fresh ones would not, with or without the new copper.
  if (partedSubnets(base.design, state.design).length > 0) base = await filled(base);
  state = await withPoursMended(base.design, state, brief);
  const dropped = new Set<NetName>();
  const isKept = (net: NetName): boolean => !dropped.has(net);
  for (let round = 0; ; round++) {
    const faulty = faultyNets(base.design, state.design).filter(isKept);
    const suspects = faulty.length > 0 ? [] : cutters(base.design, state.design, brief);
    const culprits = [...faulty, ...suspects.filter(isKept).slice(0, 2 ** round)];
    if (culprits.length === 0) break;
    for (const net of culprits) dropped.add(net);
    const design = withRoutingOf(state.design, base.design, dropped);
    state = await filled({ ...state, design, isFilled: false });
  }
  if (dropped.size === 0) return state;
  const why = "since new routing would break a rule or a connection";
  return noted(state, `Left as before, ${why}: ${listed([...dropped])}`);
}

/** Whether the parts that swaps changed break no more rules, and no more is open. */
export function isSoundSwap(before: Design, after: Design): boolean {
  const changed = new Set(differingIds(before.parts, after.parts));
  const violationsIn = (design: Design): number =>
    copperOf(design)
      .filter(({ pad }) => pad && changed.has(pad.partId))
      .flatMap((pad) => violationsOf(design, pad, { ignoreFills: true })).length;
  const openIn = (design: Design): number => airlinesOf({ ...design, fills: new Map() }).length;
  return violationsIn(after) <= violationsIn(before) && openIn(after) <= openIn(before);
}

/** Those of the earlier design whose pads are no longer all joined. */
function partedSubnets(before: Design, after: Design): Subnet[] {
  const now = subnetsOf(after);
  return [...subnetsOf(before)].flatMap(([net, subnets]) => {
    if (now.get(net) === subnets || now.get(net)?.length === 1) return [];
    const homes = new Map(
      now.get(net)?.flatMap((subnet) => subnet.map(({ pad }) => [pad, subnet] as const)),
    );
    return subnets.filter(
      (subnet) => new Set(subnet.flatMap(({ pad }) => (pad ? [homes.get(pad)] : []))).size > 1,
    );
  });
}

/** Joins the pours that were cut apart by the routing of other nets. */
async function withPoursMended(before: Design, state: State, brief: Brief): Promise<State> {
  const { reach, monitor } = brief;
  const cut = partedSubnets(before, state.design).filter((it) => !reach.holds(before, it));
  if (cut.length === 0 || monitor.stopped()) return state;
  const window = reach.window && reach.scope;
  const mending = Reach.ofSubnets(before, cut, window);
  const { design } = await routeRound(state, { ...brief, reach: mending });
  const open = new Set(mending.airlines(design).map(({ net }) => net));
  const nets = cut.flatMap(([item]) => (item && !open.has(item.net) ? item.net : []));
  if (nets.length === 0) return state;
  const note = `Joined again, where the new tracks cut a pour apart: ${listed(nets)}`;
  return noted({ ...state, design }, note);
}

/** Those with a new violation, and those that have lost a connection of tracks. */
function faultyNets(before: Design, after: Design): NetName[] {
  const changes = changesBetween(before, after);
  const board = new CopperDraft(after);
  const old = new Set(allRouting(before));
  const illegal = newBreaches(before, after, changes).flatMap(({ ref }) => {
    const record = board.track(ref) ?? board.via(ref);
    return record && !old.has(record) ? record.net : [];
  });
  const parted = new Set(netsOf(partedSubnets(before, after)));
  const unpoured = (design: Design): Design => ({ ...design, fills: new Map() });
  const unjoined = parted.size > 0 ? partedSubnets(unpoured(before), unpoured(after)) : [];
  const broken = netsOf(unjoined).filter((net) => parted.has(net));
  return [...new Set([...illegal, ...broken])];
}

/** The nets whose new copper lies in a pour that is cut apart, the nearest first; then its own. */
function cutters(before: Design, after: Design, { reach }: Brief): NetName[] {
  const parted = partedSubnets(before, after);
  if (parted.length === 0) return [];
  const gains = reach.airlines(after).length < reach.airlines(before).length;
  const isExcused = (subnet: Subnet): boolean =>
    gains &&
    reach.holds(before, subnet) &&
    netsOf([subnet]).every((net) => reach.mayRoute(before, net));
  const cut = parted.filter((subnet) => !isExcused(subnet));
  const gaps = Reach.ofSubnets(before, cut).airlines(after);
  const remoteness = ({ box }: Copper): number =>
    Math.min(...gaps.map(({ from }) => distance(from.at, boxCenter(box))));
  const old = new Set(allRouting(before));
  const suspects = cut
    .flat()
    .filter(({ kind }) => kind === "fill")
    .flatMap(({ box, shapes }) =>
      copperIndex(after)
        .search(growBox(box, widestClearance(after)))
        .filter((item) => [...shapes.keys()].some((layer) => item.shapes.has(layer))),
    )
    .flatMap((item) => {
      const record = routingOf(after, item);
      return record && !old.has(record) ? { net: record.net, away: remoteness(item) } : [];
    });
  const nearest = suspects.sort((a, b) => a.away - b.away).map(({ net }) => net);
  return [...new Set([...nearest, ...netsOf(cut)])];
}

function netsOf(subnets: readonly Subnet[]): NetName[] {
  return subnets.flatMap(([first]) => first?.net ?? []);
}

/** The earlier design with the later one's tracks and vias, but for those of some nets. */
export function withRoutingOf(later: Design, earlier: Design, but: ReadonlySet<NetName>): Design {
  const [was, is] = [new Set(allRouting(earlier)), new Set(allRouting(later))];
  const changes = (["tracks", "vias"] as const).flatMap((table): Change[] => {
    const gone = [...earlier[table]].filter(([, it]) => !but.has(it.net) && !is.has(it));
    const added = [...later[table].values()].filter((it) => !but.has(it.net) && !was.has(it));
    return [
      ...gone.map(([id]) => remove(earlier, { table, id })),
      ...insert(earlier, table, added),
    ];
  });
  return applyChanges(earlier, changes);
}
