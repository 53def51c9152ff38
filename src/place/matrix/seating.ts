import type { Design } from "../../design/design.ts";
import type { Placement } from "../../design/parts.ts";
import { type Box, boxCorners, boxHolds } from "../../geometry/box.ts";
import { siteJudge } from "../best-site.ts";
import { type Cells, originIn } from "./cells.ts";
import { boxAt, type Piece } from "./pieces.ts";

/** The cell of each piece that has one. */
export type Seats = ReadonlyMap<Piece, number>;

/** Gives pieces cells, where they lie within the area and break no rule. */
export class Usher {
  readonly seats = new Map<Piece, number>();
  private readonly judge: ReturnType<typeof siteJudge>;
  private readonly taken = new Set<number>();
  /** By cell and kind. A cell that is blocked stays so, since pieces are only added. */
  private readonly known = new Map<string, boolean>();

  constructor(
    design: Design,
    pieces: readonly Piece[],
    private readonly area: Box,
    readonly cells: Cells,
  ) {
    this.judge = siteJudge(
      design,
      pieces.map(({ id }) => id),
    );
  }

  /** The answer is remembered, so it is good for the pieces that were seated by then. */
  fits(piece: Piece, cell: number): boolean {
    const key = `${cell} ${piece.kind}`;
    const placement = placementIn(this.cells, cell, piece);
    const fits =
      this.known.get(key) ??
      (boxCorners(boxAt(piece, placement.at)).every((corner) => boxHolds(this.area, corner)) &&
        this.judge.fits(piece.id, placement));
    this.known.set(key, fits);
    return fits;
  }

  seat(piece: Piece, cell: number): boolean {
    if (this.taken.has(cell) || !this.fits(piece, cell)) return false;
    if (!this.judge.take(piece.id, placementIn(this.cells, cell, piece))) return false;
    this.taken.add(cell);
    this.seats.set(piece, cell);
    return true;
  }

  /** Each takes the next cell that it fits, and after the last one those that were passed over. */
  seatInOrder(pieces: readonly Piece[]): Seats {
    const count = this.cells.columns * this.cells.rows;
    const hopeless = new Set<string>();
    let last = -1;
    for (const piece of pieces) {
      if (hopeless.has(piece.kind)) continue;
      let step = 1;
      while (step <= count && !this.seat(piece, (last + step) % count)) step++;
      if (step <= count) last += step;
      else hopeless.add(piece.kind);
    }
    return this.seats;
  }
}

export function placementIn(cells: Cells, cell: number, piece: Piece): Placement {
  return { ...piece.placement, at: originIn(cells, cell, piece) };
}
