import { type Copper, copperOf } from "../board/copper.ts";
import { keepOutsOf } from "../board/keep-outs.ts";
import { requireOutline } from "../board/outline.ts";
import {
  banOn,
  clearanceBetween,
  holeClearanceBetween,
  holeToHoleBetween,
  limitsOf,
  type RuleSubject,
  rulePlaces,
  TOLERANCE,
} from "../board/rules.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { copperStack, type Layer } from "../design/layers.ts";
import { boxCorners, boxesOverlap, growBox } from "../geometry/box.ts";
import { dot, type Shape } from "../geometry/shape.ts";
import type { Length } from "../geometry/units.ts";
import type { Gauge } from "./gauge.ts";
import type { Girth } from "./girth.ts";

/** A track or via that is yet to be given a place. */
export interface Mould extends Girth {
  readonly kind: "track" | "via";
  readonly gauge: Gauge;
}

/** A shape that the centre of a new track or via must keep away from. */
export interface Barrier {
  readonly shape: Shape;
  readonly layers: readonly Layer[];
  /** From the shape's edge. */
  readonly reach: Length;
  /** The net whose own copper it lets pass. */
  readonly admits?: NetName;
}

/** Of the checker's tolerance, this much is used, so that a track finds a gap that just fits it. */
export const LEEWAY: Length = TOLERANCE / 4;

/** Pours are left out: they are filled again round the new copper. */
export function fixedBarriers(design: Design, mould: Mould): Barrier[] {
  const layers = copperStack(design.setup.copperLayers);
  const reach = reachOf(mould, mould.gauge.edgeClearance);
  const edges = requireOutline(design).edges.map((edge) => ({
    shape: { ...edge, width: 0 },
    layers,
    reach,
  }));
  const barred = mould.kind === "via" ? "vias" : "tracks";
  const keepOuts = keepOutsOf(design)
    .filter(({ bars }) => bars.includes(barred) || bars.includes("autorouter"))
    .flatMap(({ shapes, layers }) =>
      shapes.map((shape) => ({ shape, layers, reach: reachOf(mould, 0) })),
    );
  const copper = copperOf(design)
    .filter((item) => item.kind !== "fill")
    .flatMap((item) => [
      ...clearanceBarriers(design, mould, item),
      ...drillBarriers(design, mould, item),
      ...solderBarriers(mould, item),
    ]);
  return [...edges, ...keepOuts, ...placeBarriers(design, mould), ...copper];
}

/** Copper may not even touch an edge or a keep-out, so there is always a little space. */
function reachOf({ radius, gauge }: Mould, clearance: Length): Length {
  return radius + Math.max(clearance, gauge.clearance / 10) + 2 * LEEWAY;
}

/** The areas in which special rules allow no such track or via. */
function placeBarriers(design: Design, mould: Mould): Barrier[] {
  const { net } = mould.gauge;
  return rulePlaces(design).flatMap((place) =>
    copperStack(design.setup.copperLayers).flatMap((layer) => {
      const subject = { kind: mould.kind, net, shapes: new Map([[layer, place.shapes]]) };
      const isBarred =
        mould.kind === "via" ? barsVia(design, subject, mould) : barsTrack(design, subject, layer);
      const shapes = isBarred ? place.shapes : [];
      return shapes.map((shape) => ({ shape, layers: [layer], reach: reachOf(mould, 0) }));
    }),
  );
}

function barsTrack(design: Design, track: RuleSubject, layer: Layer): boolean {
  const { minWidth, maxWidth } = limitsOf(design, track, layer);
  return banOn(design, track, layer) !== undefined || minWidth > maxWidth;
}

function barsVia(design: Design, via: RuleSubject, { radius, holeRadius }: Mould): boolean {
  const { ban, minViaDiameter, minDrill } = limitsOf(design, via);
  return ban !== undefined || minViaDiameter > 2 * radius || minDrill > 2 * holeRadius;
}

/** From new copper to an item's copper, and between either's hole and the other. */
interface Spaces {
  readonly clearance: Length;
  readonly holeClearance: Length;
}

/** What a piece of copper and its hole bar to other nets. */
export function clearanceBarriers(design: Design, mould: Mould, item: Copper): Barrier[] {
  if (!design.rules.special) {
    const subject = { kind: mould.kind, net: mould.gauge.net };
    return barriersOf(mould, item, spacesFrom(design, [subject], item));
  }
  const subjects = planned(design, mould, item);
  const alike = new Map<string, { spaces: Spaces; layers: Layer[] }>();
  for (const layer of item.hole?.layers ?? item.shapes.keys()) {
    const spaces = spacesFrom(design, subjects, item, layer);
    const key = `${spaces.clearance} ${spaces.holeClearance}`;
    alike.set(key, { spaces, layers: [...(alike.get(key)?.layers ?? []), layer] });
  }
  return [...alike.values()].flatMap(({ spaces, layers }) =>
    barriersOf(mould, item, spaces).map((barrier) => ({
      ...barrier,
      layers: barrier.layers.filter((layer) => layers.includes(layer)),
    })),
  );
}

/** New copper as the rules will see it. Where areas matter, it is tried all round the item. */
function planned(design: Design, { kind, gauge }: Mould, item: Copper): RuleSubject[] {
  const net = item.net === gauge.net ? gauge.otherNet : gauge.net;
  const box = growBox(item.box, gauge.lane);
  if (!rulePlaces(design).some((place) => boxesOverlap(place.box, box))) return [{ kind, net }];
  const stack = copperStack(design.setup.copperLayers);
  return boxCorners(box).map((at) => ({
    kind,
    net,
    shapes: new Map(stack.map((layer) => [layer, [dot(at)]])),
  }));
}

function spacesFrom(design: Design, copper: readonly RuleSubject[], item: Copper, layer?: Layer) {
  const spaces = { clearance: 0, holeClearance: 0 };
  for (const each of copper) {
    spaces.clearance = Math.max(spaces.clearance, clearanceBetween(design, each, item, layer));
    const fromHole = holeClearanceBetween(design, each, item, layer);
    spaces.holeClearance = Math.max(spaces.holeClearance, fromHole);
  }
  return spaces;
}

function barriersOf({ radius, holeRadius }: Mould, item: Copper, spaces: Spaces): Barrier[] {
  const { clearance, holeClearance } = spaces;
  const reach = Math.max(radius + clearance, holeRadius + holeClearance);
  const barriers: Barrier[] = [
    ...byShape(item.shapes).map((where) => ({ ...where, reach, admits: item.net })),
    // A ring that was left off would come back if its own net touched it.
    ...byShape(item.droppedRings ?? new Map()).map((where) => ({ ...where, reach })),
  ];
  if (!item.hole) return barriers;
  const { shape, layers, plated } = item.hole;
  return barriers.concat({
    shape,
    layers,
    reach: radius + Math.max(holeClearance, clearance),
    admits: plated ? item.net : undefined,
  });
}

/** What a hole bars to every via, of its own net too. */
export function drillBarriers(design: Design, mould: Mould, item: Copper): Barrier[] {
  if (!item.hole || mould.kind !== "via") return [];
  const spaces = [mould.gauge.net, mould.gauge.otherNet].map((net) =>
    holeToHoleBetween(design, { kind: "via", net }, item),
  );
  const { shape, layers } = item.hole;
  return [{ shape, layers, reach: mould.holeRadius + Math.max(...spaces) }];
}

/** A via in a pad would drain its solder. */
function solderBarriers({ kind, radius, clearance }: Mould, item: Copper): Barrier[] {
  const reach = radius + clearance / 2;
  const isApt = item.pad && kind === "via";
  return isApt ? byShape(item.shapes).map((where) => ({ ...where, reach })) : [];
}

/** A through pad has one shape on many layers, which need be measured only once. */
function byShape(shapes: Copper["shapes"]): Pick<Barrier, "shape" | "layers">[] {
  const layersOf = new Map<Shape, Layer[]>();
  for (const [layer, onLayer] of shapes) {
    for (const shape of onLayer) layersOf.set(shape, [...(layersOf.get(shape) ?? []), layer]);
  }
  return [...layersOf].map(([shape, layers]) => ({ shape, layers }));
}
