import { type Copper, copperOf } from "../../../board/copper.ts";
import { keepOutsOf, type PlacedKeepOut } from "../../../board/keep-outs.ts";
import { outlineOf } from "../../../board/outline.ts";
import { placedPart } from "../../../board/placed-part.ts";
import { ownClearance } from "../../../board/rules/spacing.ts";
import { holeClearanceBetween, widestEdgeClearance } from "../../../board/rules.ts";
import type { Design } from "../../../design/design.ts";
import { copperStack, isCopper, type Layer } from "../../../design/layers.ts";
import { boxCorners, growBox } from "../../../geometry/box.ts";
import { difference, intersection, offset, piecesOf, type Region } from "../../../geometry/clip.ts";
import { touching } from "../../../geometry/distance.ts";
import { grow, polygon, type Ring, type Shape, shapesBox } from "../../../geometry/shape.ts";
import { type Length, MM } from "../../../geometry/units.ts";
import { type List, list } from "../../sexpr/tree.ts";
import { nameAtom, namesOf } from "./names.ts";
import { clearanceRange } from "./rules.ts";
import {
  circleIfRound,
  covering,
  polygonList,
  regionOver,
  shapeList,
  withoutHoles,
} from "./shapes.ts";

/** Routers differ on whether copper may touch a keep-out, so each includes its own clearance. */
interface Obstacle {
  readonly kind: "keepout" | "wire_keepout" | "via_keepout";
  /** Without them, it is on every layer. */
  readonly layers?: readonly Layer[];
  readonly shapes: readonly Shape[];
}

/** A boundary is one ring, so boards that lie side by side share a frame. */
export function boundaryOf(design: Design): Ring {
  const { areas } = outlineOf(design);
  const [only, other] = areas;
  return only && !other ? only.outline : boxCorners(growBox(shapesBox(areas), MM));
}

export function keepOutLists(design: Design): List[] {
  const { widest } = clearanceRange(design);
  const obstacles = [
    ...atEdges(design),
    ...keepOutsOf(design).flatMap((keepOut) => drawn(design, keepOut)),
    ...copperOf(design).flatMap((item) => round(design, item, widest)),
  ];
  const names = namesOf(design).layers;
  const layered = obstacles.flatMap(({ kind, shapes, layers = copperStack(names.size) }) =>
    shapes
      .flatMap(withoutHoles)
      .flatMap((shape) =>
        layers.map((layer) => list(kind, '""', shapeList(nameAtom(names, layer), shape))),
      ),
  );
  const cutOuts = cutOutsOf(design).map((ring) =>
    list("keepout", '""', polygonList("signal", ring)),
  );
  return [...cutOuts, ...layered];
}

function cutOutsOf(design: Design): readonly Ring[] {
  const [only, other] = outlineOf(design).areas;
  return other ? [] : (only?.holes ?? []);
}

/**
 * What lies between boards, and a rim along the edges. The boundary needs none if the clearance
 * that routers keep from it is enough.
 */
function atEdges(design: Design): Obstacle[] {
  const { areas, edges } = outlineOf(design);
  const { narrowest } = clearanceRange(design);
  const reach = widestEdgeClearance(design);
  const board = regionOver(areas.length > 1 ? [polygon(boundaryOf(design))] : areas);
  const inner = offset(regionOver([polygon(boundaryOf(design))]), -(narrowest + SLIVER));
  const rim = regionOver(edges.map((edge) => grow(edge, Math.max(reach, SLIVER))));
  const usable = difference(regionOver(areas), reach > narrowest ? rim : intersection(rim, inner));
  return [{ kind: "keepout", shapes: piecesOf(difference(board, usable)) }];
}

/** More than the error of a flattened curve. */
const SLIVER: Length = 10_000;

function drawn(design: Design, { bars, layers, shapes }: PlacedKeepOut): Obstacle[] {
  const barsAll = bars.includes("autorouter");
  const [tracks, vias] = [barsAll || bars.includes("tracks"), barsAll || bars.includes("vias")];
  if (!tracks && !vias) return [];
  const single = tracks ? "wire_keepout" : "via_keepout";
  // One that bars the outside of its border reaches to the end of the world.
  const frame = polygon(boxCorners(growBox(shapesBox(outlineOf(design).areas), MM)));
  const near = piecesOf(intersection(regionOver(shapes), regionOver([frame]))).map(circleIfRound);
  return [
    { kind: tracks && vias ? "keepout" : single, layers: layers.filter(isCopper), shapes: near },
  ];
}

/** For what belongs to no net and is more than a plain pin: holes, lettering and drawings. */
function round(design: Design, item: Copper, clearance: Length): Obstacle[] {
  if (item.pad) return [...roundBareHole(design, item), ...roundLonePad(item, clearance)];
  if ((item.kind !== "text" && item.kind !== "graphic") || isDrawnWire(item)) return [];
  return [...item.shapes].map(([layer, shapes]) => {
    const grown = shapes.map((shape) => grow(shape, clearance));
    const ways = waysInto(design, item, layer, clearance);
    const left = ways.length > 0 ? piecesOf(difference(regionOver(grown), ways)) : covering(grown);
    return { kind: "keepout", layers: [layer], shapes: left };
  });
}

/** A drawing of the board that has a net goes into the wiring. */
export function isDrawnWire({ kind, net, owner }: Copper): boolean {
  return kind === "graphic" && net !== "" && owner.table === "graphics";
}

function roundBareHole(design: Design, item: Copper): Obstacle[] {
  if (!item.hole || item.hole.plated || (item.net !== "" && item.shapes.size > 0)) return [];
  const room = holeClearanceBetween(design, { kind: "track", net: "" }, item);
  return [{ kind: "keepout", shapes: [grow(item.hole.shape, room)] }];
}

/** Such as a fiducial. */
function roundLonePad(item: Copper, clearance: Length): Obstacle[] {
  const own = ownClearance(item);
  if (item.net !== "" || own <= clearance) return [];
  return [...item.shapes].map(([layer, shapes]) => ({
    kind: "keepout",
    layers: [layer],
    shapes: covering(shapes.map((shape) => grow(shape, own))),
  }));
}

/** The pads of an aerial or a net tie lie on its drawn copper, and must stay within reach. */
function waysInto(design: Design, item: Copper, layer: Layer, clearance: Length): Region {
  const part = item.owner.table === "parts" ? placedPart(design, item.owner.id) : undefined;
  const pads = (part?.pads ?? []).filter(
    ({ net, layers, shapes }) =>
      net !== "" && layers.includes(layer) && touching(shapes, item.shapes.get(layer) ?? []),
  );
  return regionOver(pads.flatMap(({ shapes }) => shapes.map((shape) => grow(shape, clearance))));
}
