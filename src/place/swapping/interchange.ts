import type { Copper } from "../../board/copper.ts";
import { type PlacedPart, placedParts } from "../../board/placed-part.ts";
import { type Change, put } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { groupBy } from "../../geometry/group.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { padsOfPart } from "../../live/swapping/pads.ts";
import { type Offer, type Search, untangle } from "../../live/swapping/search.ts";
import type { Swaps } from "../../live/swapping/seating.ts";
import type { Pass, Tangle } from "../../live/swapping/tangle.ts";
import type { Tie } from "../lore/ties.ts";
import { canTurn, inPlaceOf, likenessOf } from "./like-parts.ts";
import { tiesAsPlaced } from "./near-ties.ts";

/** A part tries this many places round the one where its nets pull it. */
const NEAR_SITES = 24;

/** The place of a part, and the part that the swaps so far have put there. */
interface Site {
  readonly placed: PlacedPart;
  readonly pads: readonly Copper[];
  /** Those of the parts that are tied to it, which go wherever it goes. */
  readonly followers: readonly Site[];
  /** Parts of one mark may exchange their places. */
  readonly mark: string;
  readonly mayTurn: boolean;
  tenant: { readonly placed: PlacedPart; readonly isTurned: boolean };
}

/** From one site to another or the same, perhaps end for end. */
type Step = readonly [from: Site, to: Site, turns: boolean];

/** Exchanges like parts, and turns those with two pads, for as long as that gains. */
export function interchangeParts(search: Search, mayMove: (id: Id) => boolean): Swaps {
  const { design, tangle } = search;
  const sites = sitesOf(design, mayMove);
  const subjects = [...groupBy(sites, ({ mark }) => mark).values()].flatMap((alike) => {
    const index = new SpatialIndex(alike, ({ placed }) => placed.box);
    return alike.map((site) => ({ pads: site.pads, offers: () => offersFor(site, index, tangle) }));
  });
  const names = untangle(subjects, search);
  const all = sites.flatMap((site) => [site, ...site.followers]);
  return { changes: all.flatMap((site) => changeAt(design, site)), names };
}

function sitesOf(design: Design, mayMove: (id: Id) => boolean): Site[] {
  const ties = tiesAsPlaced(design);
  const byHost = groupBy(ties, ({ host }) => host);
  const tied = new Set(ties.map(({ part }) => part));
  const parts = new Map(placedParts(design).map((placed) => [placed.id, placed]));
  const siteOf = (placed: PlacedPart, followers: readonly Site[], marks: string[]): Site => ({
    placed,
    pads: padsOfPart(design, placed.id),
    followers,
    mark: [likenessOf(placed), ...marks].join(),
    mayTurn: followers.length === 0 && canTurn(design, placed),
    tenant: { placed, isTurned: false },
  });
  const markOf = ({ part, pad, hostPad }: Tie): string => {
    const placed = parts.get(part);
    return `${hostPad} ${pad} ${placed && likenessOf(placed)}`;
  };
  return [...parts.values()].flatMap((placed) => {
    const own = (byHost.get(placed.id) ?? []).toSorted((a, b) =>
      markOf(a).localeCompare(markOf(b)),
    );
    const ids = [...new Set(own.map(({ part }) => part))];
    const canFollow = ids.every((id) => mayMove(id) && !byHost.has(id));
    if (!mayMove(placed.id) || tied.has(placed.id) || !canFollow) return [];
    const followers = ids.flatMap((id) => parts.get(id) ?? []).map((each) => siteOf(each, [], []));
    const marks = own.map((tie) => `${ids.indexOf(tie.part)} ${markOf(tie)}`);
    return siteOf(placed, followers, marks);
  });
}

function offersFor(site: Site, alike: SpatialIndex<Site>, tangle: Tangle): Offer[] {
  const others = alike.nearest(tangle.pullOn(site.pads), NEAR_SITES, (other) => other !== site);
  const exchanges = others.flatMap((other) =>
    turnsOf(site, other).flatMap((turns) =>
      turnsOf(other, site).map((turnsBack): Step[] => [
        [site, other, turns],
        [other, site, turnsBack],
        ...site.followers.flatMap((one, index): Step[] => {
          const twin = other.followers[index] ?? one;
          return [
            [one, twin, false],
            [twin, one, false],
          ];
        }),
      ]),
    ),
  );
  const onTheSpot: Step[][] = turnsOf(site, site).includes(true) ? [[[site, site, true]]] : [];
  return [...onTheSpot, ...exchanges].map((steps) => ({
    moves: tangle.movesFor(steps.flatMap(passesOf)),
    take: () => take(steps),
  }));
}

/** Where it may not lie turned, a part that does so now is turned back. */
function turnsOf({ tenant }: Site, to: Site): boolean[] {
  if (to.mayTurn && !tenant.placed.part.fixed) return [false, true];
  return [tenant.isTurned];
}

function passesOf([from, to, turns]: Step): Pass[] {
  const there = turns ? to.pads.toReversed() : to.pads;
  return from.pads.map((pad, index) => [[pad], there.slice(index, index + 1)]);
}

function take(steps: readonly Step[]): string {
  const moved = steps.map(([{ tenant }, to, turns]) => ({ ...tenant, to, turns }));
  for (const { to, placed, isTurned, turns } of moved) {
    to.tenant = { placed, isTurned: isTurned !== turns };
  }
  const nameOf = ({ placed }: (typeof moved)[number]): string => placed.part.reference;
  const [one, other, ...followers] = moved.map(nameOf);
  if (other === undefined) return `Turned ${one} end for end`;
  const turned = moved.filter(({ turns }) => turns).map(nameOf);
  const along = followers.length > 0 ? `, with ${followers.join(", ")}` : "";
  const turning = turned.length > 0 ? `, turning ${turned.join(" and ")}` : "";
  return `Exchanged ${one} and ${other}${along}${turning}`;
}

function changeAt(design: Design, { placed: site, tenant: { placed, isTurned } }: Site): Change[] {
  if (placed === site && !isTurned) return [];
  return [put(design, "parts", placed.id, inPlaceOf(placed.part, site, isTurned))];
}
