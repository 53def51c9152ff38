import type { Link, Piece } from "../../link.ts";

/** Marks a track or via whose size somebody chose, and which is not the one of its class. */
export function withOwnSize(piece: Piece): Piece {
  return Object.assign({ ownSize: true }, piece);
}

export function hasOwnSize(piece: Piece): boolean {
  return "ownSize" in piece;
}

/** Routing such a link again would give it the sizes of its class. */
export function hasOwnSizes({ pieces }: Link): boolean {
  return pieces.some(hasOwnSize);
}
