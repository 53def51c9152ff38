import type { Copper } from "../board/copper.ts";
import {
  clearanceBetween,
  holeClearanceBetween,
  holeToHoleBetween,
  type RuleSubject,
  rulePlaces,
} from "../board/rules.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { copperStack, type Layer } from "../design/layers.ts";
import { boxCorners, boxesOverlap, growBox } from "../geometry/box.ts";
import { dot, type Shape } from "../geometry/shape.ts";
import type { Length } from "../geometry/units.ts";
import type { Gauge } from "./gauge.ts";

/** A shape that the centre of a new track or via must keep away from. */
export interface Barrier {
  readonly shape: Shape;
  readonly layers: readonly Layer[];
  /** From the shape's edge. Undefined where nothing is barred. */
  readonly trackReach?: Length;
  readonly viaReach?: Length;
  /** The net whose own copper it lets pass. */
  readonly admits?: NetName;
}

/** From new copper of one kind to an item's copper, and between either's hole and the other. */
interface Spaces {
  readonly clearance: Length;
  readonly holeClearance: Length;
}

/** What a piece of copper and its hole bar to other nets. */
export function clearanceBarriers(design: Design, gauge: Gauge, item: Copper): Barrier[] {
  if (!design.rules.special) {
    const spaces = spacesFrom(design, [{ kind: "track", net: gauge.net }], item);
    return barriersOf(gauge, item, spaces, spaces);
  }
  const [tracks, vias] = [
    planned(design, gauge, "track", item),
    planned(design, gauge, "via", item),
  ];
  const alike = new Map<string, { track: Spaces; via: Spaces; layers: Layer[] }>();
  for (const layer of item.hole?.layers ?? item.shapes.keys()) {
    const track = spacesFrom(design, tracks, item, layer);
    const via = spacesFrom(design, vias, item, layer);
    const key = [track.clearance, track.holeClearance, via.clearance, via.holeClearance].join();
    alike.set(key, { track, via, layers: [...(alike.get(key)?.layers ?? []), layer] });
  }
  return [...alike.values()].flatMap(({ track, via, layers }) =>
    barriersOf(gauge, item, track, via).map((barrier) => ({
      ...barrier,
      layers: barrier.layers.filter((layer) => layers.includes(layer)),
    })),
  );
}

/** New copper as the rules will see it. Where areas matter, it is tried all round the item. */
function planned(design: Design, gauge: Gauge, kind: "track" | "via", item: Copper): RuleSubject[] {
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

function barriersOf(gauge: Gauge, item: Copper, track: Spaces, via: Spaces): Barrier[] {
  const reaches = {
    trackReach: gauge.trackWidth / 2 + track.clearance,
    viaReach: Math.max(
      gauge.viaDiameter / 2 + via.clearance,
      gauge.viaDrill / 2 + via.holeClearance,
    ),
  };
  const barriers: Barrier[] = [
    ...byShape(item.shapes).map((where) => ({ ...where, ...reaches, admits: item.net })),
    // A ring that was left off would come back if its own net touched it.
    ...byShape(item.droppedRings ?? new Map()).map((where) => ({ ...where, ...reaches })),
  ];
  if (!item.hole) return barriers;
  const { shape, layers, plated } = item.hole;
  return barriers.concat({
    shape,
    layers,
    trackReach: gauge.trackWidth / 2 + Math.max(track.holeClearance, track.clearance),
    viaReach: gauge.viaDiameter / 2 + Math.max(via.holeClearance, via.clearance),
    admits: plated ? item.net : undefined,
  });
}

/** What a hole bars to every via, of its own net too. */
export function drillBarriers(design: Design, gauge: Gauge, item: Copper): Barrier[] {
  if (!item.hole) return [];
  const spaces = [gauge.net, gauge.otherNet].map((net) =>
    holeToHoleBetween(design, { kind: "via", net }, item),
  );
  const { shape, layers } = item.hole;
  return [{ shape, layers, viaReach: gauge.viaDrill / 2 + Math.max(...spaces) }];
}

/** A via in a pad would drain its solder. */
export function solderBarriers(gauge: Gauge, item: Copper): Barrier[] {
  const viaReach = (gauge.viaDiameter + gauge.clearance) / 2;
  return item.pad ? byShape(item.shapes).map((where) => ({ ...where, viaReach })) : [];
}

/** A through pad has one shape on many layers, which need be measured only once. */
function byShape(shapes: Copper["shapes"]): Pick<Barrier, "shape" | "layers">[] {
  const layersOf = new Map<Shape, Layer[]>();
  for (const [layer, onLayer] of shapes) {
    for (const shape of onLayer) layersOf.set(shape, [...(layersOf.get(shape) ?? []), layer]);
  }
  return [...layersOf].map(([shape, layers]) => ({ shape, layers }));
}
