import { ALL_COPPER, isCopper, type Layer } from "../../../design/layers.ts";
import { ringWidth } from "../../../design/pad-shapes.ts";
import type { PadForm } from "../../../design/parts.ts";
import {
  compareCopper,
  type PadStack,
  usualLayers,
  type ViaStack,
  valueKey,
} from "../../../design/stacks.ts";
import { boxAround, boxCenter, boxCorners } from "../../../geometry/box.ts";
import {
  distance,
  ORIGIN,
  type Point,
  round,
  samePoint,
  subtract,
} from "../../../geometry/point.ts";
import {
  dot,
  grow,
  mapShape,
  ringArea,
  type Shape,
  shapeBox,
  shapesBox,
} from "../../../geometry/shape.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { children, type List, Malformed } from "../../sexpr/tree.ts";
import { shapesIn } from "./shapes.ts";
import { chainOf, sketchOf } from "./sketches.ts";
import { wordAt } from "./syntax.ts";
import type { Scale } from "./units.ts";

/** The copper of a pad or via. The format has no holes, though some hosts name them. */
export interface Padstack {
  readonly name: string;
  /** Front first. */
  readonly copper: ReadonlyMap<Layer, readonly Shape[]>;
}

/** How hosts put the drill into a name, each with the size of its unit: KiCad, LibrePCB, Eagle. */
const NAMED_DRILLS: readonly (readonly [RegExp, Length])[] = [
  [/:([\d.]+)(?:x([\d.]+))?_um/, mm(0.001)],
  [/:([\d.]+)_mil/, mm(0.0254)],
  [/^via-([\d.]+)/, mm(1)],
  [/^(?:Round|Square|Octagon|ViaDefault)\w*\$([\d.]+)$/, mm(0.0254)],
];

const MAX_CORNERS = 50_000;

export function readPadstack(
  node: List,
  scale: Scale,
  layersNamed: (name: string) => readonly Layer[],
  /** The width that its shapes get if none of them has an area. */
  speck: Length = 0,
): Padstack {
  const copper = new Map<Layer, Shape[]>();
  const drawings = children(node, "shape").flatMap((shape) => shapesIn(shape, scale));
  if (drawings.reduce((sum, { shapes }) => sum + chainOf(shapes).length, 0) > MAX_CORNERS) {
    throw new Malformed(node.line, `a padstack has more corners than the limit of ${MAX_CORNERS}`);
  }
  const isSolid = (shape: Shape): boolean => shape.kind === "polygon" || shape.width > 0;
  const pen = drawings.some(({ shapes }) => shapes.some(isSolid)) ? 0 : speck;
  for (const drawn of drawings) {
    const solid = drawn.shapes.map((shape) => grow(shape, pen / 2)).filter(isSolid);
    for (const layer of solid.length > 0 ? layersNamed(drawn.layer) : []) {
      copper.set(layer, [...(copper.get(layer) ?? []), ...solid]);
    }
  }
  const inOrder = [...copper].sort(([a], [b]) => compareCopper(a, b));
  return { name: wordAt(node, 0, "a name"), copper: new Map(inOrder) };
}

export function namedDrill(name: string): Point | undefined {
  for (const [pattern, unit] of NAMED_DRILLS) {
    const [, x, y = x] = pattern.exec(name) ?? [];
    const drill = round({ x: Number(x) * unit, y: Number(y) * unit });
    if (drill.x > 0 && drill.y > 0) return drill;
  }
  return undefined;
}

/**
 * The round via that covers a padstack, if that joins two layers. Where its name gives no drill,
 * the drill is half of the diameter.
 */
export function viaStackFrom({ name, copper }: Padstack): ViaStack | undefined {
  const rings = [...copper].map(([layer, shapes]) => [layer, coveringDiameter(shapes)] as const);
  const [[from, diameter] = [], to] = [rings[0], rings.at(-1)?.[0]];
  if (!from || !to || !diameter || from === to) return undefined;
  const least = Math.min(...rings.map(([, size]) => size));
  const named = namedDrill(name)?.x ?? Infinity;
  const drill = named <= least ? named : Math.round(least / 2);
  const others = rings.filter(([, size]) => size !== diameter);
  const layerDiameters = others.length > 0 && { layerDiameters: Object.fromEntries(others) };
  return { diameter, drill, from, to, ...layerDiameters };
}

function coveringDiameter(shapes: readonly Shape[]): Length {
  const reach = (shape: Shape): Length =>
    chainOf([shape]).reduce((most, point) => Math.max(most, distance(point, ORIGIN)), 0);
  return Math.ceil(Math.max(...shapes.map((shape) => 2 * reach(shape) + shape.width)));
}

/** Undefined for a padstack without copper. */
export function padStackFrom(padstack: Padstack, copperCount: number): PadStack | undefined {
  const forms = [...padstack.copper].map(([layer, shapes]) => [layer, formOf(shapes)] as const);
  const [[layer, form] = [], second] = forms;
  if (!layer || !form) return undefined;
  if (!second) {
    const side = layer === "B.Cu" ? "back" : "front";
    const layers = layer.startsWith("In") ? [layer] : usualLayers("surface", side);
    return { kind: "surface", layers, form };
  }
  const isEverywhere = forms.length === copperCount;
  const layers = [
    ...(isEverywhere ? [ALL_COPPER] : padstack.copper.keys()),
    ...usualLayers("through").filter((each) => !isCopper(each)),
  ];
  const others = forms.filter(([, other]) => valueKey(other) !== valueKey(form));
  const layerForms = others.length > 0 && { layerForms: Object.fromEntries(others) };
  const drill = namedDrill(padstack.name) ?? guessedDrill(padstack);
  return { kind: "through", layers, form, ...layerForms, ...(drill && { drill }) };
}

/** Half as wide as the copper about the pin's place, so that it never reaches past the pad. */
function guessedDrill({ copper }: Padstack): Point | undefined {
  const depthIn = (shapes: readonly Shape[]): Length =>
    Math.max(...shapes.map((shape) => ringWidth(dot(ORIGIN), [shape])));
  const size = Math.round(Math.min(...[...copper.values()].map(depthIn)));
  return size > 0 ? { x: size, y: size } : undefined;
}

function formOf(shapes: readonly Shape[]): PadForm {
  const [only, other] = shapes;
  return (only && !other && plainForm(only)) || customForm(shapes);
}

function plainForm(shape: Shape): PadForm | undefined {
  const box = shapeBox(shape);
  const size = round({ x: box.maxX - box.minX, y: box.maxY - box.minY });
  const offset = round(boxCenter(box));
  const place = samePoint(offset, ORIGIN) ? { size } : { size, offset };
  if (shape.kind === "dot") return { shape: "circle", ...place };
  if (shape.kind === "line" && Math.min(size.x, size.y) === shape.width) {
    return { shape: "oval", ...place };
  }
  if (shape.kind !== "polygon") return undefined;
  const core = ringArea(boxCorners(boxAround(shape.outline)));
  if (core === 0 || Math.abs(ringArea(shape.outline)) !== core) return undefined;
  const cornerRatio = shape.width / 2 / Math.min(size.x, size.y);
  return { shape: "rect", ...place, ...(cornerRatio > 0 && { cornerRatio }) };
}

/** Its anchor, at which tracks end, is a circle that lies well within the copper. */
function customForm(shapes: readonly Shape[]): PadForm {
  const { at, depth } = deepestSpot(shapes);
  const primitives = shapes.map((shape) => sketchOf(mapShape(shape, (p) => subtract(p, at))));
  const diameter = Math.max(1, Math.floor(2 * depth));
  const offset = !samePoint(at, ORIGIN) && { offset: at };
  return { shape: "circle", size: { x: diameter, y: diameter }, ...offset, primitives };
}

const SAMPLES = 8;

/** The pin's own place if the copper covers it, or else the best of a lattice over the pad. */
function deepestSpot(shapes: readonly Shape[]): { at: Point; depth: Length } {
  const spot = (at: Point) => ({
    at,
    depth: Math.max(...shapes.map((shape) => ringWidth(dot(at), [shape]))),
  });
  const own = spot(ORIGIN);
  if (own.depth > 0) return own;
  const { minX, minY, maxX, maxY } = shapesBox(shapes);
  const lattice = Array.from({ length: (SAMPLES + 1) ** 2 }, (_, index) =>
    round({
      x: minX + ((maxX - minX) * (index % (SAMPLES + 1))) / SAMPLES,
      y: minY + ((maxY - minY) * Math.floor(index / (SAMPLES + 1))) / SAMPLES,
    }),
  );
  return [...chainOf(shapes).slice(0, 1), ...lattice]
    .map(spot)
    .reduce((best, each) => (each.depth > best.depth ? each : best));
}
