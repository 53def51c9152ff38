import type { Design, Id } from "../design/design.ts";
import type { Placement } from "../design/parts.ts";
import { add, ORIGIN } from "../geometry/point.ts";
import { groundOf, layoutOf } from "./core/build.ts";
import { clash, trespass } from "./core/clashes.ts";
import { Piece, PlacementGrid, Spot } from "./core/piece.ts";
import { posesOf } from "./core/poses.ts";
import { microns } from "./core/rect.ts";
import { SiteFinder } from "./core/sites.ts";
import { Traffic } from "./core/traffic.ts";
import type { Manner } from "./options.ts";

/** The best free place for one part, with all others as they are. */
export function bestSite(design: Design, id: Id, manner: Manner = {}): Placement | undefined {
  if (!design.footprints.has(design.parts.get(id)?.footprint ?? "")) return undefined;
  const layout = layoutOf(design, [id], manner);
  const [piece] = layout.movable;
  if (!piece) return undefined;
  new Traffic(layout).reset();
  layout.wiring.refresh();
  return new SiteFinder(layout).seat(piece) ? piece.spot.placement() : undefined;
}

export interface SiteJudge {
  fits(id: Id, placement: Placement): boolean;
  /** If it fits, later parts must keep clear of it. */
  take(id: Id, placement: Placement): boolean;
}

/** Says where the parts `ids` may lie, once they are lifted. */
export function siteJudge(design: Design, ids: readonly Id[], manner: Manner = {}): SiteJudge {
  const ground = groundOf(design, ids, manner);
  const taken: Spot[] = [];
  const grid = new PlacementGrid({ x: 1, y: 1 }, ORIGIN);
  const spots = new Map<string, Spot | undefined>();
  const spotFor = (id: Id, placement: Placement): Spot | undefined => {
    const key = `${id} ${placement.side} ${placement.angle}`;
    if (!spots.has(key)) {
      const part = design.parts.get(id);
      const poses = part ? posesOf(ground, id, part, placement, [0]) : [];
      spots.set(key, poses.length > 0 ? new Piece({ id, poses, grid }).spot : undefined);
    }
    return spots.get(key);
  };
  const freeSpot = (id: Id, placement: Placement): Spot | undefined => {
    const { piece, pose } = spotFor(id, placement) ?? {};
    if (!piece || !pose) return undefined;
    const { x, y } = add(placement.at, pose.anchor);
    const spot = new Spot(piece, pose).set(microns(x), microns(y), pose);
    return trespass(spot) === 0 && taken.every((it) => clash(spot, it) === 0) ? spot : undefined;
  };
  return {
    fits: (id, placement) => freeSpot(id, placement) !== undefined,
    take(id, placement) {
      const spot = freeSpot(id, placement);
      if (spot) taken.push(spot);
      return spot !== undefined;
    },
  };
}
