import type { Piece, Spot } from "./piece.ts";
import type { Microns, Rect } from "./rect.ts";

/** Finds the pieces near a spot. Each is listed in every square that its halo meets. */
export class Crowd {
  /** The answer to the last search, in as many of its first places as that gave. */
  readonly found: Piece[] = [];
  private readonly squares: Piece[][];
  private readonly columns: number;
  private readonly rows: number;
  /** A square's side is 2 to this power. */
  private readonly power: number;
  private searches = 0;

  constructor(
    private readonly bounds: Rect,
    pitch: Microns,
  ) {
    this.power = Math.round(Math.log2(pitch));
    this.columns = (bounds.width >> this.power) + 1;
    this.rows = (bounds.height >> this.power) + 1;
    this.squares = Array.from({ length: this.columns * this.rows }, () => []);
  }

  add(piece: Piece): void {
    for (const square of this.squaresUnder(piece.spot)) square.push(piece);
  }

  /** Its spot and halo must be those that it was added with. */
  remove(piece: Piece): void {
    for (const square of this.squaresUnder(piece.spot)) {
      square[square.indexOf(piece)] = square.at(-1) as Piece;
      square.pop();
    }
  }

  areInSameSquares(one: Spot, other: Spot): boolean {
    const { halo } = one.piece;
    return (
      this.columnAt(one.left - halo) === this.columnAt(other.left - halo) &&
      this.columnAt(one.right + halo) === this.columnAt(other.right + halo) &&
      this.rowAt(one.top - halo) === this.rowAt(other.top - halo) &&
      this.rowAt(one.bottom + halo) === this.rowAt(other.bottom + halo)
    );
  }

  /** Counts the other pieces whose halos are within `reach`, but for those that are moving. */
  search(spot: Spot, reach: Microns): number {
    const { found, squares, columns } = this;
    const search = ++this.searches;
    const left = spot.left - reach;
    const right = spot.right + reach;
    const top = spot.top - reach;
    const bottom = spot.bottom + reach;
    const firstColumn = this.columnAt(left);
    const lastColumn = this.columnAt(right);
    const lastRow = this.rowAt(bottom);
    let count = 0;
    spot.piece.seen = search;
    for (let row = this.rowAt(top); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const square = squares[row * columns + column] as Piece[];
        for (let index = 0; index < square.length; index++) {
          const piece = square[index] as Piece;
          if (piece.seen === search || piece.isMoving) continue;
          piece.seen = search;
          const { spot: other, halo } = piece;
          if (other.left - halo >= right || other.right + halo <= left) continue;
          if (other.top - halo < bottom && other.bottom + halo > top) found[count++] = piece;
        }
      }
    }
    return count;
  }

  private squaresUnder({ left, top, right, bottom, piece: { halo } }: Spot): Piece[][] {
    const squares: Piece[][] = [];
    const lastColumn = this.columnAt(right + halo);
    for (let row = this.rowAt(top - halo); row <= this.rowAt(bottom + halo); row++) {
      for (let column = this.columnAt(left - halo); column <= lastColumn; column++) {
        squares.push(this.squares[row * this.columns + column] as Piece[]);
      }
    }
    return squares;
  }

  private columnAt(x: Microns): number {
    return Math.min(Math.max((x - this.bounds.left) >> this.power, 0), this.columns - 1);
  }

  private rowAt(y: Microns): number {
    return Math.min(Math.max((y - this.bounds.top) >> this.power, 0), this.rows - 1);
  }
}
