import Delaunator from "delaunator";
import type { Pour, PourConnection } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { boxesOverlap, growBox } from "../../geometry/box.ts";
import type { Region } from "../../geometry/clip.ts";
import type { Point } from "../../geometry/point.ts";
import { polygon, type Ring, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Copper, copperIndex, droppedRingOn, metalOn } from "../copper.ts";
import { keepOutsOf } from "../keep-outs.ts";
import { bridgesNet } from "../net-ties.ts";
import { edgeIndex, outlineOf } from "../outline.ts";
import type { PlacedPad } from "../placed-part.ts";
import {
  clearanceBetween,
  holeClearanceBetween,
  limitsOf,
  netClassOf,
  type RuleSubject,
  widestClearance,
} from "../rules.ts";
import { violationsOf } from "../violations.ts";
import { beyondEasedAreas } from "./eased-areas.ts";
import { surroundings } from "./margins.ts";
import { isNear, isSameNet, type PlacedPour, poursInOrder } from "./order.ts";
import { type Relief, reliefFor, viaRelief } from "./reliefs.ts";

/** All that shapes a pour on one layer. */
export interface Neighbours {
  /** Where the pour must have no copper. */
  readonly forbidden: Region;
  readonly reliefs: readonly Relief[];
  /** The pads and vias that it joins solidly. */
  readonly joined: readonly Shape[];
}

export const NO_NEIGHBOURS: Neighbours = { forbidden: [], reliefs: [], joined: [] };

interface Site {
  readonly design: Design;
  readonly placed: PlacedPour;
  readonly layer: Layer;
  /** The pour, as the rules see it. */
  readonly subject: RuleSubject;
}

export function neighboursOf(design: Design, placed: PlacedPour, layer: Layer): Neighbours {
  const { id, pour } = placed;
  const subject: RuleSubject = { kind: "fill", net: pour.net, owner: { table: "pours", id } };
  const site = { design, placed, layer, subject };
  const forbidden = [edgeMargins(site), keepOutMargins(site)];
  const reliefs: Relief[] = [];
  const joined: Shape[] = [];
  for (const item of copperNear(site)) {
    const shapes = outlineOn(site, item);
    const connection = connectionTo(site, item);
    if (connection === "none") forbidden.push(copperMargins(site, item, shapes));
    else if (connection === "thermal" && item.pad)
      reliefs.push(reliefFor(item.pad, shapes, pour, layer));
    else if (connection === "thermal" && shapes[0]?.kind === "dot")
      reliefs.push(viaRelief(shapes[0], pour));
    else if (item.pad || item.hole) joined.push(...shapes);
  }
  return { forbidden: forbidden.flat(), reliefs, joined };
}

function copperNear({ design, placed, layer }: Site): Copper[] {
  const { box, pour } = placed;
  const reach = Math.max(widestClearance(design), pour.thermalGap) + pour.minWidth;
  const order = poursInOrder(design).map(({ id }) => id);
  const givesWay = ({ kind, owner }: Copper): boolean =>
    kind === "fill" && order.indexOf(owner.id) > order.indexOf(placed.id);
  return copperIndex(design)
    .search(growBox(box, reach))
    .filter((item) => item.shapes.has(layer) || item.hole?.layers.includes(layer))
    .filter((item) => !givesWay(item));
}

function connectionTo(
  { design, placed, layer }: Site,
  item: Copper,
): Exclude<PourConnection, "thermal-holes"> {
  const { pour } = placed;
  if (pour.net !== "" && bridgesNet(design, item, pour.net)) return "solid";
  if (!isSameNet(pour, item)) return "none";
  if (!item.shapes.has(layer) && !hasRoomForRing(design, item, layer)) return "none";
  if (!item.pad) return item.kind === "via" && pour.thermalVias ? "thermal" : "solid";
  const connection = padConnection(item.pad, pour);
  if (connection !== "thermal-holes") return connection;
  return item.hole ? "thermal" : "solid";
}

function hasRoomForRing(design: Design, item: Copper, layer: Layer): boolean {
  const ring = droppedRingOn(item, layer);
  return ring !== undefined && violationsOf(design, ring, { ignoreFills: true }).length === 0;
}

function padConnection({ pad, footprint }: PlacedPad, pour: Pour): PourConnection {
  return pad.pourConnection ?? footprint.pourConnection ?? pour.connection;
}

/** The copper that the pour reckons with: a dropped ring counts if a pour may bring it back. */
function outlineOn({ design, layer }: Site, item: Copper): readonly Shape[] {
  const ring = item.droppedRings?.get(layer);
  const bringsBack = (other: PlacedPour): boolean =>
    isSameNet(other.pour, item) &&
    isNear(other, { layers: [layer], shapes: ring ?? [], box: item.box }, 0);
  if (ring && poursInOrder(design).some(bringsBack)) return ring;
  const shapes = metalOn(item, layer) ?? [];
  if (!item.pad?.pad.clearHull || !item.pad.pad.form.primitives) return shapes;
  return [polygon(convexHull(surroundings(shapes, 0).flat()))];
}

function convexHull(points: readonly Point[]): Ring {
  const { hull } = new Delaunator(points.flatMap(({ x, y }) => [x, y]));
  return [...hull].flatMap((index) => points[index] ?? []);
}

function copperMargins(
  { design, placed, layer, subject }: Site,
  item: Copper,
  shapes: readonly Shape[],
): Region {
  const isOwn = isSameNet(placed.pour, item);
  const clearanceIn = (ruled: Design): Length =>
    isOwn
      ? Math.max(placed.pour.clearance, placed.pour.thermalGap)
      : clearanceBetween(ruled, subject, item, layer);
  const clearance = clearanceIn(design);
  const margins = [
    ...surroundings(shapes, clearance),
    ...beyondEasedAreas(design, layer, shapes, clearanceIn),
  ];
  const { hole } = item;
  if (!hole) return margins;
  // A bare hole gets the pour's clearance too, as it does in KiCad.
  const wanted = isOwn ? 0 : holeClearanceBetween(design, subject, item, layer);
  return [...margins, ...surroundings([hole.shape], Math.max(wanted, clearance))];
}

/** A pour keeps its own clearance from the edge, where that is more than the board asks for. */
function edgeMargins({ design, placed, layer, subject }: Site): Region {
  const own = Math.max(
    placed.pour.clearance,
    netClassOf(design, subject.net).clearance,
    design.rules.minClearance,
  );
  const margin = Math.max(limitsOf(design, subject, layer).edgeClearance, own);
  const reach = growBox(placed.box, margin + placed.pour.minWidth);
  return surroundings(edgeIndex(outlineOf(design)).search(reach), margin);
}

function keepOutMargins({ design, placed, layer }: Site): Region {
  return keepOutsOf(design)
    .filter(({ bars, layers }) => bars.includes("pours") && layers.includes(layer))
    .filter(({ box }) => boxesOverlap(box, growBox(placed.box, placed.pour.minWidth)))
    .flatMap(({ shapes }) => surroundings(shapes, 0));
}
