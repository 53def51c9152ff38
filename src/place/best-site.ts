import type { Design, Id } from "../design/design.ts";
import type { Placement } from "../design/parts.ts";
import { add, ORIGIN } from "../geometry/point.ts";
import { groundOf, layoutOf } from "./core/build.ts";
import { clash, trespass } from "./core/clashes.ts";
import { Piece, PlacementGrid, type Spot } from "./core/piece.ts";
import { posesOf } from "./core/poses.ts";
import { microns } from "./core/rect.ts";
import { SiteFinder } from "./core/sites.ts";
import { Traffic } from "./core/traffic.ts";
import type { Manner } from "./options.ts";

/** The best free place for one part, with all others as they are. */
export function bestSite(design: Design, id: Id, manner: Manner = {}): Placement | undefined {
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
  const freeSpot = (id: Id, placement: Placement): Spot | undefined => {
    const part = design.parts.get(id);
    const [pose] = part ? posesOf(ground, id, part, placement, [0]) : [];
    if (!pose) return undefined;
    const { x, y } = add(placement.at, pose.anchor);
    const spot = new Piece({ id, poses: [pose], grid }).spot.set(microns(x), microns(y), pose);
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
