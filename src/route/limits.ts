import { type Copper, layersOf } from "../board/copper.ts";
import { interiorOf, keepOutsOf } from "../board/keep-outs.ts";
import { layerUseOf, limitsOf } from "../board/rules.ts";
import type { Design } from "../design/design.ts";
import { boxesOverlap } from "../geometry/box.ts";
import { approach } from "../geometry/distance.ts";
import { memo } from "../geometry/memo.ts";
import { between, type Point } from "../geometry/point.ts";
import type { Piece } from "./link.ts";

/** Where a piece breaks a rule of size, or lies where it or the autorouter is not allowed. */
export function trespassOf(design: Design, piece: Piece): Point | undefined {
  if (keepsLimits(design, piece)) return intrusionOf(design, piece.copper);
  return "via" in piece ? piece.via.at : between(piece.track.start, piece.track.end);
}

function keepsLimits(design: Design, piece: Piece): boolean {
  if ("track" in piece) {
    const { layer, width } = piece.track;
    const { ban, minWidth, maxWidth } = limitsOf(design, piece.copper, layer);
    return !ban && !layerUseOf(design, layer).noAutoroute && isWithin(width, minWidth, maxWidth);
  }
  const { diameter, drill } = piece.via;
  const limits = limitsOf(design, piece.copper);
  return (
    !limits.ban &&
    isWithin(diameter, limits.minViaDiameter, limits.maxViaDiameter) &&
    isWithin(drill, limits.minDrill, limits.maxDrill) &&
    isWithin((diameter - drill) / 2, limits.minRing, limits.maxRing)
  );
}

function isWithin(size: number, least: number, most: number): boolean {
  return size >= least && size <= most;
}

function intrusionOf(design: Design, item: Copper): Point | undefined {
  for (const keepOut of closedToRouter(design)) {
    const layer = [...layersOf(item)].find((each) => keepOut.layers.includes(each));
    if (layer === undefined || !boxesOverlap(keepOut.box, item.box)) continue;
    const near = approach(item.shapes.get(layer) ?? [], interiorOf(keepOut), 0);
    if (near) return near.at;
  }
  return undefined;
}

const closedToRouter = memo((design: Design) =>
  keepOutsOf(design).filter(({ bars }) => bars.includes("autorouter")),
);
