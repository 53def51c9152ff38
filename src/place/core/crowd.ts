import type { Piece, Spot } from "./piece.ts";
import type { Microns, Rect } from "./rect.ts";

/** Finds the pieces near a spot. Each is listed in every square that its body meets. */
export class Crowd {
  /** The answer to the last search, in as many of its first places as that gave. */
  readonly found: Piece[] = [];
  private readonly squares: Piece[][];
  private readonly columns: number;
  private readonly rows: number;
  private searches = 0;

  constructor(
    private readonly bounds: Rect,
    private readonly pitch: Microns,
  ) {
    this.columns = Math.floor(bounds.width / pitch) + 1;
    this.rows = Math.floor(bounds.height / pitch) + 1;
    this.squares = Array.from({ length: this.columns * this.rows }, () => []);
  }

  add(piece: Piece): void {
    for (const square of this.squaresUnder(piece.spot)) square.push(piece);
  }

  remove(piece: Piece): void {
    for (const square of this.squaresUnder(piece.spot)) {
      square[square.indexOf(piece)] = square.at(-1) as Piece;
      square.pop();
    }
  }

  areInSameSquares(one: Spot, other: Spot): boolean {
    return (
      this.columnAt(one.left) === this.columnAt(other.left) &&
      this.columnAt(one.right) === this.columnAt(other.right) &&
      this.rowAt(one.top) === this.rowAt(other.top) &&
      this.rowAt(one.bottom) === this.rowAt(other.bottom)
    );
  }

  /** Counts those within `reach`, and some beyond. It leaves out the pieces that are moving. */
  search(spot: Spot, reach: Microns): number {
    const { found, squares, columns } = this;
    const search = ++this.searches;
    const left = this.columnAt(spot.left - reach);
    const right = this.columnAt(spot.right + reach);
    const bottom = this.rowAt(spot.bottom + reach);
    let count = 0;
    for (let row = this.rowAt(spot.top - reach); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        for (const piece of squares[row * columns + column] as Piece[]) {
          if (piece.seen === search || piece.isMoving) continue;
          piece.seen = search;
          found[count++] = piece;
        }
      }
    }
    return count;
  }

  private squaresUnder({ left, top, right, bottom }: Spot): Piece[][] {
    const squares: Piece[][] = [];
    for (let row = this.rowAt(top); row <= this.rowAt(bottom); row++) {
      for (let column = this.columnAt(left); column <= this.columnAt(right); column++) {
        squares.push(this.squares[row * this.columns + column] as Piece[]);
      }
    }
    return squares;
  }

  private columnAt(x: Microns): number {
    return Math.min(Math.max(((x - this.bounds.left) / this.pitch) | 0, 0), this.columns - 1);
  }

  private rowAt(y: Microns): number {
    return Math.min(Math.max(((y - this.bounds.top) / this.pitch) | 0, 0), this.rows - 1);
  }
}
