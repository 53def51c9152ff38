import { placedPart } from "../../board/placed-part.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Part, Placement } from "../../design/parts.ts";
import type { Box } from "../../geometry/box.ts";
import { ORIGIN, type Point } from "../../geometry/point.ts";
import type { Angle } from "../../geometry/units.ts";

/** A part as it will be turned, measured from its origin. */
export interface Piece {
  readonly id: Id;
  readonly part: Part;
  readonly placement: Placement;
  readonly box: Box;
  readonly size: Point;
  readonly pads: readonly { readonly net: NetName; readonly at: Point }[];
  /** Pieces of one kind fit in the same places. */
  readonly kind: string;
}

/** Without an angle, the part keeps its own. */
export function pieceOf(design: Design, id: Id, angle?: Angle): Piece | undefined {
  const part = design.parts.get(id);
  if (!part?.placement) return undefined;
  const { side } = part.placement;
  const placement = { at: ORIGIN, angle: angle ?? part.placement.angle, side };
  const placed = placedPart({ ...design, parts: new Map([[id, { ...part, placement }]]) }, id);
  if (!placed) return undefined;
  const { box } = placed;
  return {
    id,
    part,
    placement,
    box,
    size: sizeOf(box),
    pads: placed.pads.map(({ net, center }) => ({ net, at: center })),
    kind: JSON.stringify([part.footprint, part.height, placement]),
  };
}

export function sizeOf({ minX, minY, maxX, maxY }: Box): Point {
  return { x: maxX - minX, y: maxY - minY };
}
