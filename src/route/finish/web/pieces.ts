import { trackCopper, viaCopper } from "../../../board/copper.ts";
import type { NetName, Via } from "../../../design/artwork.ts";
import type { Layer } from "../../../design/layers.ts";
import type { Piece } from "../../link.ts";
import type { Stretch } from "./web.ts";

/** The checker tells copper apart by its owner, and no record of a design has such an id. */
let made = 0;

export function trackPiece(
  stack: readonly Layer[],
  net: NetName,
  layer: number,
  { from, to, width }: Stretch,
): Piece {
  const track = { net, layer: stack[layer] ?? "B.Cu", start: from, end: to, width };
  return { track, layer, copper: trackCopper(track, `woven-${made++}`) };
}

export function viaPiece(stack: readonly Layer[], via: Via): Piece {
  return { via, layer: "vias", copper: viaCopper(via, `woven-${made++}`, stack.length) };
}
