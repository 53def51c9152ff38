import type { Design } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import { growBox } from "../geometry/box.ts";
import {
  difference,
  intersection,
  loadClipper,
  offset,
  piecesOf,
  regionOf,
  union,
} from "../geometry/clip.ts";
import { shapeBox } from "../geometry/shape.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";
import type { Length } from "../geometry/units.ts";
import { drawLayers } from "./board.ts";
import { type Figure, figure } from "./figure.ts";
import { isMask } from "./openings.ts";

/** How far the curves of a mask may be off while its webs are looked for. */
const TOLERANCE: Length = 500;

/**
 * The figures that a plotter is to draw. They are those of `drawLayers` with no stand-ins, and with
 * the webs of solder mask that are too thin to make opened up, which is too slow for the screen.
 */
export async function drawForPlot(
  design: Design,
  layers: readonly Layer[],
): Promise<readonly Figure[]> {
  await loadClipper();
  const figures = drawLayers(design, layers);
  const { minMaskWeb = 0 } = design.setup;
  if (minMaskWeb <= 0) return figures;
  const masks = layers.filter(isMask).map((mask) => figures.filter(({ layer }) => layer === mask));
  return [...figures, ...masks.flatMap((openings) => thinWebs(openings, minMaskWeb))];
}

/** What growing the openings by half a web and shrinking them again adds to them. */
function thinWebs(openings: readonly Figure[], minWeb: Length): Figure[] {
  const tolerance = { tolerance: TOLERANCE };
  const shapes = openings.flatMap((opening) => opening.shapes);
  const open = union(regionOf(shapes, { side: "inside", ...tolerance }));
  // A web of exactly the least width stays.
  const reach = minWeb / 2 - TOLERANCE;
  const closed = offset(offset(open, reach, tolerance), -reach, tolerance);
  const withoutSlivers = offset(difference(closed, open), -2 * TOLERANCE, tolerance);
  // Each web reaches into its openings, so that no hairline of mask is left between them.
  const webs = intersection(offset(withoutSlivers, 10 * TOLERANCE, tolerance), closed);
  const index = new SpatialIndex(openings, (opening) => opening.box);
  return piecesOf(webs).flatMap((web) => {
    const [beside] = index.search(growBox(shapeBox(web), minWeb));
    if (!beside) return [];
    return figure({ layer: beside.layer, role: "graphic", owner: beside.owner, net: "" }, [web]);
  });
}
