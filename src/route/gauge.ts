import type { Copper } from "../board/copper.ts";
import { clearanceBetween, holeClearanceBetween, routingSizes } from "../board/rules.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import type { Shape } from "../geometry/shape.ts";
import type { Length } from "../geometry/units.ts";

/** The sizes that some nets share, and so the maps that they can share. */
export interface Gauge extends ReturnType<typeof routingSizes> {
  /** One of those nets, to ask the rules about. */
  readonly net: NetName;
  /** From one track's centre line to the next, when they are packed tight. */
  readonly lane: Length;
}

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

export function gaugesFor(design: Design, nets: readonly NetName[]): Map<NetName, Gauge> {
  const bySizes = new Map<string, Gauge>();
  const byNet = new Map<NetName, Gauge>();
  for (const net of nets) {
    const sizes = routingSizes(design, net);
    const key = Object.values(sizes).join();
    const gauge = bySizes.get(key) ?? { ...sizes, net, lane: sizes.trackWidth + sizes.clearance };
    bySizes.set(key, gauge);
    byNet.set(net, gauge);
  }
  return byNet;
}

/** What a piece of copper and its hole bar to other nets. */
export function clearanceBarriers(design: Design, gauge: Gauge, item: Copper): Barrier[] {
  const planned = { kind: "track", net: gauge.net } as const;
  const clearance = clearanceBetween(design, planned, item);
  const holeClearance = holeClearanceBetween(design, planned, item);
  const viaReach = Math.max(gauge.viaDiameter / 2 + clearance, gauge.viaDrill / 2 + holeClearance);
  const reaches = { trackReach: gauge.trackWidth / 2 + clearance, viaReach };
  const barriers: Barrier[] = [
    ...byShape(item.shapes).map((where) => ({ ...where, ...reaches, admits: item.net })),
    // A ring that was left off would come back if its own net touched it.
    ...byShape(item.droppedRings ?? new Map()).map((where) => ({ ...where, ...reaches })),
  ];
  if (!item.hole) return barriers;
  const { shape, layers, plated } = item.hole;
  const fromWall = Math.max(holeClearance, clearance);
  return barriers.concat({
    shape,
    layers,
    trackReach: gauge.trackWidth / 2 + fromWall,
    viaReach: gauge.viaDiameter / 2 + fromWall,
    admits: plated ? item.net : undefined,
  });
}

/** What a hole bars to every via, of its own net too. */
export function drillBarriers(design: Design, gauge: Gauge, { hole }: Copper): Barrier[] {
  const viaReach = gauge.viaDrill / 2 + design.rules.holeToHole;
  return hole ? [{ shape: hole.shape, layers: hole.layers, viaReach }] : [];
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
