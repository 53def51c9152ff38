import type { Graphic, NetName, Pour } from "../../../design/artwork.ts";
import type { Layer } from "../../../design/layers.ts";
import type { LayerUse } from "../../../design/settings.ts";
import { boxCorners } from "../../../geometry/box.ts";
import { ringArea, shapesBox } from "../../../geometry/shape.ts";
import { type Contour, flattenContour, sketchShapes } from "../../../geometry/sketch.ts";
import { mm } from "../../../geometry/units.ts";
import { child, children, type List } from "../../sexpr/tree.ts";
import { areaOf } from "./keep-outs.ts";
import type { Network } from "./network.ts";
import { type Drawn, shapeIn } from "./shapes.ts";
import type { Source } from "./source.ts";
import { keyword, wordAt, words } from "./syntax.ts";

/**
 * The file does not say how its host fills a plane. These are KiCad's defaults, which leave less
 * copper than those of the other hosts, so what joins here also joins there.
 */
const CAUTIOUS = {
  clearance: mm(0.508),
  minWidth: mm(0.254),
  connection: "thermal",
  thermalGap: mm(0.508),
  spokeWidth: mm(0.508),
  islands: "remove",
  priority: 0,
  stale: true,
} as const;

const LARGEST_TEARDROP = mm(3);

export function planePour(
  net: NetName,
  layers: readonly Layer[],
  contours: readonly Contour[],
): Pour {
  return { ...CAUTIOUS, net, layers, contours };
}

export async function readPlanes(
  source: Source,
  network: Network,
  outline: readonly Graphic[],
): Promise<Pour[]> {
  const scale = source.scale(source.structure);
  const pours: Pour[] = [];
  for (const node of children(source.structure, "plane")) {
    const drawn = shapeIn(node, scale);
    const net = network.netNamed(wordAt(node, 0, "a net"));
    const contours = await areaOf(node, drawn, scale);
    if (contours.length === 0) source.notes.add("Left out a plane that has no area");
    else if (isTeardrop(source, drawn)) source.notes.add("Left out a plane as small as a teardrop");
    else pours.push(planePour(net, source.layersNamed(drawn.layer), contours));
  }
  const frame = boxCorners(shapesBox(outline.flatMap(sketchShapes)));
  for (const { layer, node } of outline.length > 0 ? source.layers : []) {
    const [net] = words(child(node, "use_net"));
    if (net === undefined || !isPower(node) || holdsPour(layer, pours)) continue;
    pours.push(planePour(network.netNamed(net), [layer], [frame]));
  }
  return pours;
}

/** KiCad writes teardrops as planes, but makes them anew from the tracks, so they join nothing. */
function isTeardrop({ host }: Source, { shapes }: Drawn): boolean {
  const { minX, minY, maxX, maxY } = shapesBox(shapes);
  return host === "kicad" && Math.max(maxX - minX, maxY - minY) <= LARGEST_TEARDROP;
}

/** Where pours overlap, the smaller has the copper. */
export function ranked(pours: readonly Pour[]): Pour[] {
  const areas = pours.map(({ contours: [border = []] }) =>
    Math.abs(ringArea(flattenContour(border))),
  );
  const order = areas.map((_, index) => index).sort((a, b) => (areas[b] ?? 0) - (areas[a] ?? 0));
  const ranks = new Map(order.map((index, rank) => [index, rank]));
  return pours.map((pour, index) => ({ ...pour, priority: ranks.get(index) ?? 0 }));
}

/** A surface pad is reached only on its own layer, so that stays open whatever its type. */
export function layerUses(
  source: Source,
  pours: readonly Pour[],
  withLands: ReadonlySet<Layer>,
): Record<Layer, LayerUse> {
  const hasSignalLayer = source.layers.some(({ node }) => !isPower(node));
  const uses = source.layers.map(({ name, layer, node }): [Layer, LayerUse] => {
    const way = keyword(child(node, "direction"));
    const type = keyword(child(node, "type"));
    const hasLands = withLands.has(layer);
    const isPlane =
      type === "power" && !hasLands && (layer.startsWith("In") || holdsPour(layer, pours));
    const isJumper = type === "jumper" && !hasLands;
    if ((type === "power" && !isPlane) || (type === "jumper" && !isJumper)) {
      const cause = hasLands ? "surface pads" : "no plane";
      source.notes.add(`The ${type} layer ${name} has ${cause}, so tracks may lie on it`);
    }
    const isOff = way === "off" || isJumper;
    return [
      layer,
      {
        ...(isPlane && { plane: true }),
        ...((isOff || (isPlane && hasSignalLayer)) && { noAutoroute: true }),
        ...((way === "horizontal" || way === "vertical") && { direction: way }),
      },
    ];
  });
  if (uses.length === 1) uses.push(["B.Cu", { disabled: true }]);
  return Object.fromEntries(uses.filter(([, use]) => Object.keys(use).length > 0));
}

function isPower(layer: List): boolean {
  return keyword(child(layer, "type")) === "power";
}

function holdsPour(layer: Layer, pours: readonly Pour[]): boolean {
  return pours.some(({ layers }) => layers.includes(layer));
}
