import type { Design } from "../../design/design.ts";
import { isCopper, type Layer } from "../../design/layers.ts";
import { difference, intersection, offset, type Region, simplify } from "../../geometry/clip.ts";
import type { Length } from "../../geometry/units.ts";
import { layerUseOf } from "../rules.ts";
import { extentOf } from "./extent.ts";
import { hatched } from "./hatch.ts";
import { CURVE_ERROR, leastWidthOn } from "./margins.ts";
import { NO_NEIGHBOURS, neighboursOf } from "./neighbours.ts";
import type { PlacedPour } from "./order.ts";
import { reliefRegion, usefulSpokes } from "./reliefs.ts";

/** Lets copper of exactly the minimum width, such as a spoke, survive. */
const SLACK: Length = 1_000;

/** Shrinking and growing again doubles corners; those this near a straight line are dropped. */
const NOISE: Length = 200;

/** The copper of a pour on one layer, with its islands. `design` holds the fills to keep off. */
export function fillLayer(design: Design, drawn: PlacedPour, layer: Layer): Region {
  if (layerUseOf(design, layer).disabled) return [];
  const pour = { ...drawn.pour, minWidth: leastWidthOn(design, drawn.pour, layer) };
  const placed = { ...drawn, pour };
  const extent = extentOf(design, placed, layer);
  const neighbours = isCopper(layer) ? neighboursOf(design, placed, layer) : NO_NEIGHBOURS;
  const allowed = difference(extent.spread, neighbours.forbidden);
  const body = difference(allowed, neighbours.reliefs.flatMap(reliefRegion));
  const radius = Math.max(0, pour.minWidth / 2 - SLACK);
  const spokes = usefulSpokes(neighbours.reliefs, () => shrunk(body, radius), radius);
  const joined = spokes.length > 0 ? intersection([...body, ...spokes], allowed) : body;
  const solid = simplify(intersection(withoutNecks(joined, radius), allowed), NOISE);
  return intersection(hatched(solid, pour, neighbours.joined), extent.own);
}

function shrunk(region: Region, radius: Length): Region {
  return offset(region, -radius, { tolerance: CURVE_ERROR });
}

/** Where a round pen of this radius can go without leaving the region. */
function withoutNecks(region: Region, radius: Length): Region {
  if (radius === 0) return region;
  const core = simplify(shrunk(region, radius), NOISE);
  return simplify(offset(core, radius, { tolerance: CURVE_ERROR }), NOISE);
}
