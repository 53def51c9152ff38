import { isWaiting } from "../../board/waiting.ts";
import { applyChanges, type Change, put } from "../../design/change.ts";
import { type Design, type Id, sortedByName } from "../../design/design.ts";
import type { Angle } from "../../geometry/units.ts";
import { bareLength } from "../bare-airlines.ts";
import { tidyReferences } from "../references.ts";
import { liftRoutingOn } from "../unplace.ts";
import { type Cells, type Division, matricesFor } from "./cells.ts";
import { type Piece, pieceOf } from "./pieces.ts";
import { placementIn, type Seats, Usher } from "./seating.ts";
import { shortened } from "./shortening.ts";

export const MATRIX_ORDERS = ["references", "airlines"] as const;

export interface MatrixOptions extends Division {
  /** Without it, each part keeps its own. */
  readonly angle?: Angle;
  readonly order: (typeof MATRIX_ORDERS)[number];
}

export interface MatrixResult {
  /** The routing on the placed parts' pads is lifted. They are without what follows from them. */
  readonly changes: readonly Change[];
  readonly cells: Cells;
  readonly placed: readonly Id[];
}

interface Filling {
  readonly cells: Cells;
  readonly seats: Seats;
}

/**
 * Puts parts in the equal cells of an area. Locked parts, and those that find no cell, stay as they
 * are. There is no result if none finds one.
 */
export function placeInMatrix(
  design: Design,
  ids: readonly Id[],
  options: MatrixOptions,
): MatrixResult | undefined {
  const free = [...design.parts].filter(([id, { locked }]) => !locked && ids.includes(id));
  const pieces = sortedByName(free, ([, { reference }]) => reference).flatMap(
    ([id]) => pieceOf(design, id, options.angle) ?? [],
  );
  const chosen = pieces.map(({ id }) => id);
  const lifted = applyChanges(design, liftRoutingOn(design, chosen));
  const filling = pieces.length > 0 && fullest(lifted, pieces, options);
  if (!filling || filling.seats.size === 0) return undefined;
  const { cells, seats } = filling;
  const placed = Array.from(seats.keys(), ({ id }) => id);
  // A part that stays on the board is in the way of the others after all.
  const stays = ([id, part]: (typeof free)[number]): boolean =>
    chosen.includes(id) && !placed.includes(id) && !isWaiting(part);
  const staying = new Set(free.filter(stays).map(([id]) => id));
  if (staying.size > 0) {
    const rest = chosen.filter((id) => !staying.has(id));
    return placeInMatrix(design, rest, options);
  }
  const best = options.order === "airlines" ? shortest(lifted, filling, options) : filling;
  const changes = [...liftRoutingOn(design, placed), ...moves(design, best)];
  const texts = tidyReferences(applyChanges(design, changes), placed).changes;
  return { changes: [...changes, ...texts], cells, placed };
}

function fullest(design: Design, pieces: readonly Piece[], division: Division) {
  let best: Filling | undefined;
  for (const cells of matricesFor(division, pieces)) {
    const seats = new Usher(design, pieces, division.area, cells).seatInOrder(pieces);
    if (!best || seats.size > best.seats.size) best = { cells, seats };
    if (seats.size === pieces.length) break;
  }
  return best;
}

/** The search goes by boxes and estimates, so its result is judged and measured once more. */
function shortest(design: Design, first: Filling, { area }: Division): Filling {
  const { cells } = first;
  const usher = new Usher(design, [...first.seats.keys()], area, cells);
  const found = { cells, seats: shortened(design, usher, first.seats) };
  const isLegal = [...found.seats].every(([piece, cell]) => usher.seat(piece, cell));
  const lengthOf = (filling: Filling) => bareLength(applyChanges(design, moves(design, filling)));
  return isLegal && lengthOf(found) < lengthOf(first) ? found : first;
}

function moves(design: Design, { cells, seats }: Filling): Change[] {
  return [...seats].flatMap(([piece, cell]) => {
    const part = design.parts.get(piece.id);
    const placement = placementIn(cells, cell, piece);
    return part ? put(design, "parts", piece.id, { ...part, placement }) : [];
  });
}
