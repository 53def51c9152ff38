import type { Design } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import { growBox } from "../geometry/box.ts";
import { loadClipper, offset, piecesOf, regionOf } from "../geometry/clip.ts";
import { grow, ringsOf, shapeBox } from "../geometry/shape.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";
import type { Length } from "../geometry/units.ts";
import { drawLayers } from "./board.ts";
import { type Figure, figure, type Label } from "./figure.ts";
import { isMask } from "./openings.ts";

/** Keeps a web of exactly the least width from being lost to rounding. */
const ROUNDING: Length = 10;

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
  const merged = layers.filter(isMask).flatMap((mask) => {
    const openings = figures.filter(({ layer }) => layer === mask).filter(mayMerge);
    return mergedOpenings(openings, minMaskWeb);
  });
  return [...figures, ...merged];
}

/** As in KiCad 6, text and drawings on a mask keep their fine detail. */
function mayMerge({ role }: Figure): boolean {
  return role !== "text" && role !== "graphic";
}

/** Openings with close neighbours, grown by half a web so that they join, and shrunk again. */
function mergedOpenings(openings: readonly Figure[], minWeb: Length): Figure[] {
  const index = new SpatialIndex(openings, (opening) => opening.box);
  const crowded = openings.filter(({ box }) => mayHaveWebs(index.search(growBox(box, minWeb))));
  const reach = minWeb / 2 - ROUNDING;
  const grown = crowded.flatMap(({ shapes }) => shapes.map((shape) => grow(shape, reach)));
  const joined = piecesOf(regionOf(grown, { side: "inside" }));
  return joined.flatMap((piece) => {
    const members = index.search(shapeBox(piece));
    const [first] = members;
    if (!first || !mayHaveWebs(members)) return [];
    const label: Label = { layer: first.layer, role: "graphic", owner: first.owner, net: "" };
    return figure(label, piecesOf(offset(ringsOf(piece), -reach)));
  });
}

/** A custom pad can have a thin web between its own parts. */
function mayHaveWebs(openings: readonly Figure[]): boolean {
  return openings.length > 1 || openings.some(({ pad }) => pad?.pad.form.primitives);
}
