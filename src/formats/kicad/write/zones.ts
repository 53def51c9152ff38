import { areaShapes } from "../../../board/keep-outs.ts";
import { frameRound } from "../../../board/pours/frame.ts";
import type { Area, Fill, FillPiece, KeepOut, Pour } from "../../../design/artwork.ts";
import { ALL_COPPER, copperStack, expandLayers, isCopper } from "../../../design/layers.ts";
import { evenOdd, fracture, offset, piecesOf } from "../../../geometry/clip.ts";
import { areasWithin } from "../../../geometry/nesting.ts";
import { type Contour, flattenContour } from "../../../geometry/sketch.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { type List, list, listOf, type MaybeNode, type Node } from "../../sexpr/tree.ts";
import { lengthNode, numberNode, textNode } from "../atoms.ts";
import type { Residue } from "../residue.ts";
import { KICAD } from "../versions.ts";
import { BARRED_WORDS, type BarredInKicad, ZONE_CONNECTION_WORDS } from "../vocabulary.ts";
import { append, group } from "./merge.ts";
import { contourNode, ringNode } from "./sketches.ts";
import type { Owner, Target } from "./target.ts";

/** How KiCad draws a zone's outline on its screen. */
const USUAL: readonly Node[] = [list("hatch", "edge", "0.508")];

/** Left of a neck of just the minimum width when a fill is shrunk, so that the neck survives. */
const SPINE: Length = mm(0.002);

const BARRED_IN_KICAD_5: readonly BarredInKicad[] = ["tracks", "vias", "pours"];

/** Within a part, the keep-out is in the board's coordinates, and `kept` has that part's id. */
export function keepOutNodes(keepOut: KeepOut, kept: Residue, target: Target, owner?: Owner) {
  const all = Object.keys(BARRED_WORDS) as BarredInKicad[];
  const kinds = target.version > KICAD[5] ? all : BARRED_IN_KICAD_5;
  if (all.some((kind) => keepOut.bars.includes(kind) && !kinds.includes(kind)))
    target.cannot("a bar on pads or parts");
  if (keepOut.bars.includes("autorouter")) target.cannot("a bar on the autorouter");
  if (keepOut.maxHeight !== undefined)
    target.cannot("the height in a keep-out, which bars all parts there");
  const rules = kinds.map((kind) =>
    list(BARRED_WORDS[kind], keepOut.bars.includes(kind) ? "not_allowed" : "allowed"),
  );
  const made = listOf("zone", [...headNodes(keepOut, "", kept, target), listOf("keepout", rules)]);
  return keepOutOutlines(keepOut, target).map((contours, index) => {
    const own = index === 0 ? kept : { ...kept, id: undefined };
    return append(target.finish(made, own, owner, USUAL), polygonNodes(contours, target));
  });
}

/**
 * KiCad 6's check overlooks the holes of a keep-out, and finds fault with a pour in one. So holes
 * are reached by slits, except in what came from KiCad.
 */
function keepOutOutlines(keepOut: KeepOut, target: Target): (readonly Contour[])[] {
  const { contours, outside, foreign } = keepOut;
  if (!outside && (foreign || contours.length < 2)) return outlinesOf(keepOut);
  const frame = outside ? [frameRound(target.design, contours)] : [];
  return areaShapes([...frame, ...contours]).map((shape) => [fracture(shape)]);
}

/** KiCad 5 has a zone for each layer. Clipper must be loaded to write one of its pours. */
export function pourNodes(pour: Pour, fill: Fill | undefined, target: Target): List[] {
  if (pour.layers.length > 1 && !target.has("multiLayerZones")) {
    return pour.layers.flatMap((layer) => {
      const pieces = fill?.pieces.filter((piece) => piece.layer === layer) ?? [];
      return pourNodes({ ...pour, layers: [layer] }, { ...fill, pieces }, target);
    });
  }
  if (pour.stale && fill) target.notes.add("A pour was written with a fill that is out of date");
  noteLosses(pour, target);
  const kept = target.kept(pour);
  const { pieces, stroked } = writableFill(pour, fill, target);
  const stated = stroked === target.has("neverStrokedFills") && target.has("unstrokedFills");
  const manner = pour.connection !== "thermal" && ZONE_CONNECTION_WORDS[pour.connection];
  const made = list(
    "zone",
    ...headNodes(pour, pour.net, kept, target),
    numberNode("priority", Math.max(0, Math.round(pour.priority)) || undefined),
    list("connect_pads", manner, lengthNode("clearance", pour.clearance)),
    lengthNode("min_thickness", pour.minWidth),
    stated && list("filled_areas_thickness", stroked ? "yes" : "no"),
    fillSettingsNode(pour, pieces.length > 0 || kept.emptyFill === true, target),
  );
  return outlinesOf(pour).map((contours, index) =>
    append(target.finish(made, kept, undefined, USUAL), [
      ...polygonNodes(contours, target),
      ...(index === 0 ? pieces : []).map((piece) => pieceNode(piece, target)),
    ]),
  );
}

/** The copper is written as it is, so these matter only once KiCad refills it or edits the board. */
function noteLosses({ hatch, thermalVias, wholeBoard, plane }: Pour, target: Target): void {
  if (hatch?.lines) target.cannot("a hatch of lines, which a refill there turns into a grid");
  if (thermalVias) target.cannot("reliefs round vias, which a refill there fills in");
  if (wholeBoard || plane)
    target.notes.add("Planes and pours that follow the outline were written as plain zones");
}

function headNodes(area: Area, net: string, kept: Residue, target: Target): MaybeNode[] {
  const locking = target.locking(area.locked && target.has("lockedKeyword"));
  const numbered = !target.has("netsByName");
  return [
    locking.before,
    (numbered || net !== "") && target.nets.reference(net),
    numbered && list("net_name", target.nets.name(net)),
    locking.after,
    zoneLayersNode(area, kept, target),
    target.has("multiLayerZones") && textNode("name", area.name),
  ];
}

function zoneLayersNode({ layers }: Area, kept: Residue, target: Target): List {
  const count = target.design.setup.copperLayers;
  const named = layers.includes(ALL_COPPER) ? expandLayers(layers, count) : layers;
  if (kept.allCopper && copperStack(count).every((layer) => named.includes(layer))) {
    return target.layersNode([ALL_COPPER, ...named.filter((layer) => !isCopper(layer))]);
  }
  return named.length === 1 ? target.layerNode(named[0] ?? "") : target.layersNode(named);
}

/** A zone is one outline with holes, so an area of several outlines needs a zone for each. */
function outlinesOf({ contours }: Area): (readonly Contour[])[] {
  if (contours.length < 2) return [contours];
  const byRing = new Map(contours.map((contour) => [flattenContour(contour), contour]));
  return areasWithin([...byRing.keys()]).map(({ outline, holes = [] }) =>
    [...byRing]
      .filter(([ring]) => ring === outline || holes.includes(ring))
      .sort(([a], [b]) => Number(b === outline) - Number(a === outline))
      .map(([, contour]) => contour),
  );
}

function polygonNodes(contours: readonly Contour[], target: Target): List[] {
  return contours.map((contour) => list("polygon", contourNode(contour, target)));
}

function fillSettingsNode(pour: Pour, filled: boolean, target: Target): List | undefined {
  const { smoothing, islands } = pour;
  const hatch = pour.hatch && target.allows("hatchedZones", "hatching") ? pour.hatch : undefined;
  const keepsIslands = islands !== "remove" && target.allows("multiLayerZones", "an island rule");
  return group(
    "fill",
    filled && "yes",
    hatch && list("mode", "hatch"),
    lengthNode("thermal_gap", pour.thermalGap),
    lengthNode("thermal_bridge_width", pour.spokeWidth),
    smoothing && list("smoothing", smoothing.kind),
    lengthNode("radius", smoothing?.radius || undefined),
    keepsIslands && list("island_removal_mode", islands === "keep" ? "1" : "2"),
    keepsIslands && islands !== "keep" && numberNode("island_area_min", islands),
    lengthNode("hatch_thickness", hatch?.width),
    lengthNode("hatch_gap", hatch?.gap),
    numberNode("hatch_orientation", hatch?.angle),
  );
}

/** A fill is bare, or stroked with the pour's minimum width. KiCad 5 knows only the latter. */
function writableFill(pour: Pour, fill: Fill | undefined, target: Target) {
  const { pieces = [], strokeWidth = 0 } = fill ?? {};
  const stroked = !target.has("unstrokedFills") || (strokeWidth > 0 && pieces.length > 0);
  const excess = (stroked ? pour.minWidth : 0) - strokeWidth;
  if (excess === 0) return { pieces, stroked };
  const shrink = excess / 2 - SPINE / 2;
  const resized = pieces.flatMap((piece) =>
    piecesOf(offset(evenOdd([piece.outline]), -shrink)).map((part) => ({
      ...piece,
      outline: fracture(part),
    })),
  );
  return { pieces: resized, stroked };
}

function pieceNode({ layer, outline, island }: FillPiece, target: Target): List {
  const layered = target.has("multiLayerZones");
  return list(
    "filled_polygon",
    layered && target.layerNode(layer),
    layered && island && list("island", target.has("yesOrNoIslands") && "yes"),
    ringNode(outline),
  );
}
