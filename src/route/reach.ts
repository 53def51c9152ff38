import { type Airline, airlinesOf, netAirlines } from "../board/airlines.ts";
import { type Subnet, subnetsOf } from "../board/connectivity.ts";
import { type Copper, copperOf } from "../board/copper.ts";
import { type PlacedPad, placedPads } from "../board/placed-part.ts";
import { netRulesOf } from "../board/rules.ts";
import { CopperDraft, isRouting } from "../board/track-edits/draft.ts";
import { pruneNewStubs } from "../board/track-edits/stubs.ts";
import { routingRefs } from "../board/track-edits/verdict.ts";
import type { KeepOut, NetName, Track, Via } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { ALL_COPPER } from "../design/layers.ts";
import { type Box, boxCorners, boxHolds } from "../geometry/box.ts";
import { type Scope, subnetsIn } from "./scope.ts";

export type Routing = Track | Via;

/** What a run may join and lift. It holds for every design that its passes make. */
export class Reach {
  private constructor(
    private readonly nets: ReadonlySet<NetName> | undefined,
    readonly scope: Scope | undefined,
    /** The copper that is to end up joined, by `identityOf`. Without it, all is. */
    private readonly ends: ReadonlySet<object> | undefined,
  ) {}

  /** It takes in whole subnets as they are now, so whatever is lifted from them is joined again. */
  static of(design: Design, nets?: readonly NetName[], scope?: Scope): Reach {
    if (!scope) return new Reach(nets && new Set(nets), undefined, undefined);
    const subnets = subnetsIn(design, scope).filter((each) => nets?.includes(netOf(each)) ?? true);
    return Reach.ofSubnets(design, subnets, scope);
  }

  static ofSubnets(design: Design, subnets: readonly Subnet[], scope?: Scope): Reach {
    const ends = new Set(subnets.flat().map((item) => identityOf(design, item)));
    return new Reach(new Set(subnets.map(netOf)), scope, ends);
  }

  get window(): Box | undefined {
    return this.scope?.kind === "window" ? this.scope.box : undefined;
  }

  /** The share of it that lies in a window, which must lie within any that it has. */
  within(design: Design, box: Box): Reach {
    const scope: Scope = { kind: "window", box };
    const own = subnetsIn(design, scope).filter((subnet) => this.holds(design, subnet));
    return Reach.ofSubnets(design, own, scope);
  }

  /** What it comes to once swaps have changed the nets of pads, and perhaps their names. */
  afterSwaps(before: Design, after: Design, formerName: (net: NetName) => NetName): Reach {
    const nets = [...subnetsOf(after).keys()].filter((net) => this.hasNet(formerName(net)));
    const { ends, scope } = this;
    if (!ends) return Reach.of(after, this.nets && nets);
    const nameOf = ({ partId, key }: PlacedPad): string => `${partId} ${key}`;
    const pads = new Set(placedPads(before).flatMap((pad) => (ends.has(pad) ? nameOf(pad) : [])));
    const fresh = Reach.of(after, nets, scope).ends ?? [];
    const kept = placedPads(after).filter((pad) => pads.has(nameOf(pad)));
    return new Reach(new Set(nets), scope, new Set([...ends, ...kept, ...fresh]));
  }

  /** The design as the router is to see it: closed outside the window. */
  fenced(design: Design): Design {
    if (!this.window) return design;
    const contours = [boxCorners(this.window)];
    const fence: KeepOut = { layers: [ALL_COPPER], contours, outside: true, bars: ["autorouter"] };
    return { ...design, keepOuts: new Map(design.keepOuts).set("window", fence) };
  }

  hasNet(net: NetName): boolean {
    return this.nets?.has(net) ?? true;
  }

  mayRoute(design: Design, net: NetName): boolean {
    return this.hasNet(net) && !netRulesOf(design, net).noAutoroute;
  }

  holds(design: Design, subnet: Subnet): boolean {
    const { ends } = this;
    if (!this.hasNet(netOf(subnet))) return false;
    return !ends || subnet.some((item) => ends.has(identityOf(design, item)));
  }

  /** For each net that may be routed, the subnets that are to be joined. */
  subnets(design: Design): Map<NetName, Subnet[]> {
    const routable = [...subnetsOf(design)].filter(([net]) => this.mayRoute(design, net));
    return new Map(routable.map(([net, all]) => [net, all.filter((it) => this.holds(design, it))]));
  }

  /** Also those of nets that are set to no autoroute. */
  airlines(design: Design): readonly Airline[] {
    if (!this.ends) return airlinesOf(design).filter(({ net }) => this.hasNet(net));
    return [...subnetsOf(design).values()].flatMap((all) =>
      netAirlines(all.filter((subnet) => this.holds(design, subnet))),
    );
  }

  /** A draft that lifts all the tracks and vias that may be lifted. */
  lifting(design: Design): CopperDraft {
    const { scope } = this;
    const draft = new CopperDraft(design);
    const free = copperOf(design).filter((item) => this.mayLift(design, item));
    if (scope?.kind === "connection") return draft;
    if (scope?.kind !== "parts") {
      for (const { owner } of free) draft.remove(owner);
      return draft;
    }
    const isOwnPad = ({ pad }: Copper): boolean => scope.parts.includes(pad?.partId ?? "");
    const first = free.filter((item) => draft.contacts(item).some(isOwnPad));
    const next = first.flatMap((item) => draft.contacts(item).map(({ owner }) => owner));
    for (const { owner } of first) draft.remove(owner);
    pruneNewStubs(draft, next);
    return draft;
  }

  /** The records that `lifting` lifts or cuts back. */
  liftable(design: Design): Set<Routing> {
    const board = new CopperDraft(design);
    const refs = routingRefs(this.lifting(design).changes);
    return new Set(refs.flatMap((ref) => board.track(ref) ?? board.via(ref) ?? []));
  }

  /** Whether it is a track or via that no lock, flag or window protects. */
  mayLift(design: Design, item: Copper): boolean {
    const { window } = this;
    const record = routingOf(design, item);
    if (!record || record.locked || !this.mayRoute(design, record.net)) return false;
    return !window || boxCorners(item.box).every((corner) => boxHolds(window, corner));
  }
}

export function routingOf(design: Design, item: Copper): Routing | undefined {
  if (!isRouting(item)) return undefined;
  return (item.kind === "track" ? design.tracks : design.vias).get(item.owner.id);
}

export function allRouting({ tracks, vias }: Design): Routing[] {
  return [...tracks.values(), ...vias.values()];
}

/** It stays the same when the copper round the item changes, as a `Copper` need not. */
export function identityOf(design: Design, item: Copper): object {
  return item.pad ?? routingOf(design, item) ?? item;
}

function netOf([first]: Subnet): NetName {
  return first?.net ?? "";
}
