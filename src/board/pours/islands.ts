import type { Fill, FillPiece, Pour } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import { isCopper } from "../../design/layers.ts";
import { type Ring, ringArea } from "../../geometry/shape.ts";
import { MM } from "../../geometry/units.ts";
import { joinTouching } from "../connectivity.ts";
import { copperOf } from "../copper.ts";

/** The fills of some pours, less the pieces that reach no pad, as far as each pour wishes. */
export function withoutIslands(design: Design, ids: readonly Id[]): Map<Id, Fill> {
  const connected = connectedOutlines(design, ids);
  const fills = new Map<Id, Fill>();
  for (const id of ids) {
    const [pour, fill] = [design.pours.get(id), design.fills.get(id)];
    if (!pour || !fill) continue;
    const pieces = fill.pieces.flatMap((piece) => {
      const needsPad = pour.net !== "" && isCopper(piece.layer);
      if (!needsPad || connected.has(piece.outline)) return [piece];
      return keepsIsland(pour, piece) ? [{ ...piece, island: true }] : [];
    });
    fills.set(id, { pieces });
  }
  return fills;
}

function keepsIsland({ islands }: Pour, { outline }: FillPiece): boolean {
  if (typeof islands !== "number") return islands === "keep";
  return Math.abs(ringArea(outline)) >= islands * MM ** 2;
}

function connectedOutlines(design: Design, ids: readonly Id[]): Set<Ring> {
  const nets = new Set(ids.map((id) => design.pours.get(id)?.net));
  nets.delete("");
  const shapes = [...nets]
    .flatMap((net) => joinTouching(copperOf(design).filter((item) => item.net === net)))
    .filter((subnet) => subnet.some((item) => item.kind === "pad"))
    .flatMap((subnet) => subnet.filter((item) => item.kind === "fill"))
    .flatMap((item) => [...item.shapes.values()].flat());
  return new Set(shapes.flatMap((shape) => (shape.kind === "polygon" ? [shape.outline] : [])));
}
