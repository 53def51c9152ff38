import type { FillPiece, Pour } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { isCopper, type Layer } from "../../design/layers.ts";
import {
  difference,
  fracture,
  intersection,
  offset,
  piecesOf,
  type Region,
  simplify,
} from "../../geometry/clip.ts";
import { Cache, memo } from "../../geometry/memo.ts";
import type { Length } from "../../geometry/units.ts";
import { layerUseOf } from "../rules.ts";
import { digestOf } from "./digest.ts";
import { type Extent, extentOf } from "./extent.ts";
import { hatched } from "./hatch.ts";
import { CURVE_ERROR, leastWidthOn, surroundings } from "./margins.ts";
import { type Neighbours, NO_NEIGHBOURS, neighboursOf } from "./neighbours.ts";
import type { PlacedPour } from "./order.ts";
import { reliefRegion, usefulSpokes } from "./reliefs.ts";

/** Lets copper of exactly the minimum width, such as a spoke, survive. */
const SLACK: Length = 1_000;

/** Shrinking and growing again doubles corners; those this near a straight line are dropped. */
const NOISE: Length = 200;

/** What a pour's copper on one layer is made from. */
interface Mould {
  readonly pour: Pour;
  readonly extent: Extent;
  readonly neighbours: Neighbours;
  /** Round the pads that have reliefs. */
  readonly gaps: Region;
}

/** Most edits leave some layers of a pour as they were, and its own net's tracks shape none. */
const lastFills = memo((_contours: Pour["contours"]) => new Map<Layer, Cache<FillPiece[]>>());

/** The copper of a pour on one layer, with its islands. `design` holds the fills to keep off. */
export function fillLayer(design: Design, drawn: PlacedPour, layer: Layer): readonly FillPiece[] {
  if (layerUseOf(design, layer).disabled) return [];
  const pour = { ...drawn.pour, minWidth: leastWidthOn(design, drawn.pour, layer) };
  const placed = { ...drawn, pour };
  const extent = extentOf(design, placed, layer);
  const neighbours = isCopper(layer) ? neighboursOf(design, placed, layer) : NO_NEIGHBOURS;
  const mould = { pour, extent, neighbours, gaps: neighbours.reliefs.flatMap(reliefRegion) };
  const caches = lastFills(pour.contours);
  const cache = caches.get(layer) ?? new Cache<FillPiece[]>();
  caches.set(layer, cache);
  return cache.get([digestOfMould(mould)], () =>
    piecesOf(cast(mould)).map((piece) => ({ layer, outline: fracture(piece) })),
  );
}

function digestOfMould({ pour, extent, neighbours, gaps }: Mould): string {
  const spokes = neighbours.reliefs.flatMap((it) => it.spokes.map(({ shape }) => shape.outline));
  const rims = pour.hatch ? surroundings(neighbours.joined, 0) : [];
  const regions = [extent.own, extent.spread, neighbours.forbidden, gaps, spokes, rims];
  return digestOf(regions, [pour.minWidth, pour.hatch]);
}

function cast({ pour, extent, neighbours, gaps }: Mould): Region {
  const allowed = difference(extent.spread, neighbours.forbidden);
  const body = difference(allowed, gaps);
  const radius = Math.max(0, pour.minWidth / 2 - SLACK);
  const spokes = usefulSpokes(neighbours.reliefs, body, radius);
  const joined = spokes.length > 0 ? intersection([...body, ...spokes], allowed) : body;
  const solid = simplify(intersection(withoutNecks(joined, radius), allowed), NOISE);
  return intersection(hatched(solid, pour, neighbours.joined), extent.own);
}

/** Where a round pen of this radius can go without leaving the region. */
function withoutNecks(region: Region, radius: Length): Region {
  if (radius === 0) return region;
  const core = simplify(offset(region, -radius, { tolerance: CURVE_ERROR }), NOISE);
  return simplify(offset(core, radius, { tolerance: CURVE_ERROR }), NOISE);
}
