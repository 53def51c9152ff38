import type { Design } from "../../design/design.ts";
import type { Placement } from "../../design/parts.ts";
import type { Box } from "../../geometry/box.ts";
import { ORIGIN, type Point } from "../../geometry/point.ts";
import { groundOf } from "../core/build.ts";
import { clash, trespass } from "../core/clashes.ts";
import { Piece as CorePiece, PlacementGrid, Spot } from "../core/piece.ts";
import { posesOf } from "../core/poses.ts";
import { microns } from "../core/rect.ts";
import { type Cells, originIn } from "./cells.ts";
import type { Piece } from "./pieces.ts";

/** The cell of each piece that has one. */
export type Seats = ReadonlyMap<Piece, number>;

/** Says by the placer's rules where pieces may lie in an area, once they are all lifted. */
export class Usher {
  private readonly models = new Map<Piece, CorePiece>();

  constructor(
    design: Design,
    private readonly pieces: readonly Piece[],
    private readonly area: Box,
  ) {
    const ids = pieces.map(({ id }) => id);
    const ground = groundOf(design, ids, {});
    const grid = new PlacementGrid({ x: 1, y: 1 }, ORIGIN);
    for (const piece of pieces) {
      const { id, part, placement } = piece;
      const poses = posesOf(ground, id, part, placement, [0]);
      this.models.set(piece, new CorePiece({ id, poses, grid }));
    }
  }

  /** Undefined where it would leave the area or meet something that stays. */
  spotAt(piece: Piece, { x, y }: Point): Spot | undefined {
    const [box, area, model] = [piece.box, this.area, this.models.get(piece)];
    const isAcross = area.minX <= box.minX + x && box.maxX + x <= area.maxX;
    const isDown = area.minY <= box.minY + y && box.maxY + y <= area.maxY;
    if (!model || !isAcross || !isDown) return undefined;
    const { pose } = model.spot;
    const spot = new Spot(model, pose);
    spot.set(microns(x + pose.anchor.x), microns(y + pose.anchor.y), pose);
    return trespass(spot) === 0 ? spot : undefined;
  }

  /** Each takes the next cell that it fits, and after the last one those that were passed over. */
  seatInOrder(cells: Cells): Seats {
    const count = cells.columns * cells.rows;
    const seats = new Map<Piece, number>();
    const taken = new Set<number>();
    const spots: Spot[] = [];
    const seat = (piece: Piece, cell: number): boolean => {
      const spot = !taken.has(cell) && this.spotAt(piece, originIn(cells, cell, piece));
      if (!spot || spots.some((other) => clash(spot, other) > 0)) return false;
      seats.set(piece, cell);
      taken.add(cell);
      spots.push(spot);
      return true;
    };
    const hopeless = new Set<string>();
    let last = -1;
    for (const piece of this.pieces) {
      if (hopeless.has(piece.kind)) continue;
      let step = 1;
      while (step <= count && !seat(piece, (last + step) % count)) step++;
      if (step <= count) last += step;
      else hopeless.add(piece.kind);
    }
    return seats;
  }
}

export function placementIn(cells: Cells, cell: number, piece: Piece): Placement {
  return { ...piece.placement, at: originIn(cells, cell, piece) };
}
