import { findAll } from "../../../board/checks/engine/index.ts";
import { thermals } from "../../../board/checks/thermals.ts";
import { type Copper, copperIndex } from "../../../board/copper.ts";
import type { Design } from "../../../design/design.ts";
import { boxAround } from "../../../geometry/box.ts";
import { memo } from "../../../geometry/memo.ts";
import type { Point } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import { layersIn } from "../../girth.ts";
import type { Job } from "../../job.ts";
import { type Link, lengthOf, piecesAlong } from "../../link.ts";
import type { NetPlan } from "../../net-plan.ts";
import { ahead, type Compass } from "../compass.ts";
import { landOf } from "../land-of.ts";

/** A track from a pad seeks the pour in steps of half its width, up to this many. */
const MOST_STEPS = 16;

/** The pads that hang on their pours by too few spokes, or that their plane passes by. */
export const starvedPads = memo((design: Design): Copper[] =>
  findAll([thermals], design).flatMap(({ at }) =>
    copperIndex(design)
      .search(boxAround([at]))
      .filter(({ pad }) => pad),
  ),
);

/** Straight tracks from a pad to its pour that fit and lie on no spoke, the shortest first. */
export function spokeLinks(job: Job, plan: NetPlan, pad: Copper, compass: Compass): Link[] {
  const { name: net, gauge, stack } = plan.facts;
  const width = gauge.trackWidth;
  const links = layersIn(gauge.layerBits).flatMap((layer) => {
    const land = landOf(pad, stack[layer] ?? "");
    if (!land) return [];
    const fillAt = (at: Point): Copper | undefined => plan.fillAt({ at, layer });
    return compass.headings.flatMap((heading): Link[] => {
      const at = shoreFrom(land.edgeFrom(land.center, heading), heading, width / 2, fillAt);
      const on = at && fillAt(at);
      if (!at || !on) return [];
      const start = { at: land.center, layer };
      const waypoints = [start, { at, layer }].map((place) => ({ ...place, width }));
      const ends = [
        { ...start, on: pad },
        { at, layer, on },
      ] as const;
      const pieces = piecesAlong(job.design, net, waypoints);
      return [{ id: job.wiring.nextId(), net, ends, waypoints, pieces }];
    });
  });
  return links
    .filter(({ pieces }) => job.wiring.fitsBoard(pieces) && !job.wiring.wouldClash(pieces))
    .sort((a, b) => lengthOf([a]) - lengthOf([b]));
}

/** The first place a step deep in the pour, beyond a gap that begins at a pad's edge. */
function shoreFrom(
  edge: Point,
  heading: Point,
  step: Length,
  fillAt: (at: Point) => Copper | undefined,
): Point | undefined {
  const after = (steps: number): Point => ahead(edge, heading, steps * step);
  if (fillAt(after(0.25))) return undefined;
  for (let steps = 1; steps < MOST_STEPS; steps++) {
    if (fillAt(after(steps)) && fillAt(after(steps + 1))) return after(steps + 1);
  }
  return undefined;
}
