import type { Design, Id } from "../design/design.ts";
import type { Placement } from "../design/parts.ts";
import { layoutOf } from "./core/build.ts";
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
