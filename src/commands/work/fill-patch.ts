import type { Fill, FillPiece } from "../../design/artwork.ts";
import type { Layer } from "../../design/layers.ts";
import { type Point, samePoint } from "../../geometry/point.ts";

/** Corners of a piece of the old fill, from one place up to another. */
interface Kept {
  readonly piece: number;
  readonly from: number;
  to: number;
}

/** New corners are listed as x, y, x, y, which crosses between threads far sooner than points. */
type Stretch = Kept | number[];

interface PiecePatch extends Omit<FillPiece, "outline"> {
  readonly stretches: readonly Stretch[];
}

/**
 * A fill told by how it differs from an older one. Most of a refill is as it was, so this is quick
 * to send, and the fills of all undo steps share their corners.
 */
export interface FillPatch extends Omit<Fill, "pieces"> {
  readonly pieces: readonly PiecePatch[];
}

/** Where the old fill first has a corner, by a number that two corners seldom share. */
type Places = Map<number, Kept>;

export function patchFor(old: Fill | undefined, fill: Fill): FillPatch {
  const oldPieces = old?.pieces ?? [];
  const places = new Map<Layer, Places>();
  for (const [piece, { layer, outline }] of oldPieces.entries()) {
    const onLayer: Places = places.get(layer) ?? new Map();
    for (const [from, point] of outline.entries()) {
      if (!onLayer.has(keyOf(point))) onLayer.set(keyOf(point), { piece, from, to: from });
    }
    places.set(layer, onLayer);
  }
  const pieces = fill.pieces.map(({ outline, ...rest }) => ({
    ...rest,
    stretches: stretchesOf(outline, oldPieces, places.get(rest.layer)),
  }));
  return { ...fill, pieces };
}

/** A piece that is as it was stays the same object, and so does a whole fill. */
export function patched(old: Fill | undefined, patch: FillPatch): Fill {
  const oldPieces = old?.pieces ?? [];
  const pieces = patch.pieces.map((piece) => patchedPiece(oldPieces, piece));
  const isSame =
    old?.strokeWidth === patch.strokeWidth &&
    pieces.length === oldPieces.length &&
    pieces.every((piece, index) => piece === oldPieces[index]);
  return old && isSame ? old : { ...patch, pieces };
}

function stretchesOf(outline: readonly Point[], old: readonly FillPiece[], places?: Places) {
  const stretches: Stretch[] = [];
  const goesOnTo = ({ piece, to }: Kept, point: Point): boolean => {
    const next = old[piece]?.outline[to];
    return next !== undefined && samePoint(next, point);
  };
  for (const point of outline) {
    const last = stretches.at(-1);
    if (last && !Array.isArray(last) && goesOnTo(last, point)) {
      last.to++;
      continue;
    }
    const place = places?.get(keyOf(point));
    if (place && goesOnTo(place, point)) stretches.push({ ...place, to: place.to + 1 });
    else if (Array.isArray(last)) last.push(point.x, point.y);
    else stretches.push([point.x, point.y]);
  }
  return stretches;
}

function patchedPiece(old: readonly FillPiece[], { stretches, ...rest }: PiecePatch): FillPiece {
  const outline: Point[] = [];
  for (const stretch of stretches) {
    if (Array.isArray(stretch)) {
      for (let at = 0; at < stretch.length; at += 2) {
        outline.push({ x: stretch[at] ?? 0, y: stretch[at + 1] ?? 0 });
      }
      continue;
    }
    const source = old[stretch.piece];
    const corners = source?.outline.slice(stretch.from, stretch.to) ?? [];
    const isWhole = stretches.length === 1 && corners.length === source?.outline.length;
    if (isWhole && source.island === rest.island) return source;
    for (const corner of corners) outline.push(corner);
  }
  return { ...rest, outline };
}

function keyOf({ x, y }: Point): number {
  return (Math.imul(x, 0x9e3779b1) ^ y) >> 1;
}
