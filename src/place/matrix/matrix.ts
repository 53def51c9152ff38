import { isWaiting } from "../../board/waiting.ts";
import { type Monitor, UNWATCHED } from "../../board/work.ts";
import { applyChanges, type Change, put } from "../../design/change.ts";
import { type Design, type Id, sortedByName } from "../../design/design.ts";
import type { Angle } from "../../geometry/units.ts";
import { bareLength } from "../bare-airlines.ts";
import { notesOnReferences, tidyReferences } from "../references.ts";
import { liftRoutingOn } from "../unplace.ts";
import { type Cells, type Division, matricesFor } from "./cells.ts";
import { type Piece, pieceOf } from "./pieces.ts";
import { placementIn, Usher } from "./seating.ts";
import { type Filling, shortened } from "./shortening.ts";

export const MATRIX_ORDERS = ["references", "airlines"] as const;

export interface MatrixOptions extends Division {
  readonly parts: readonly Id[];
  /** Without it, each part keeps its own. */
  readonly angle?: Angle;
  readonly order: (typeof MATRIX_ORDERS)[number];
}

export interface MatrixResult {
  /** The routing on the placed parts' pads is lifted. They are without what follows from them. */
  readonly changes: readonly Change[];
  readonly cells: Cells;
  readonly placed: readonly Id[];
  /** Of references that found no good place. */
  readonly notes: readonly string[];
}

/**
 * Puts parts in the equal cells of an area. Locked parts, and those that find no cell, stay as they
 * are. There is no result if none finds one. A stop gives the best so far.
 */
export function placeInMatrix(
  design: Design,
  options: MatrixOptions,
  monitor: Monitor = UNWATCHED,
): MatrixResult | undefined {
  const asked = new Set(options.parts);
  const free = [...design.parts].filter(([id, { locked }]) => !locked && asked.has(id));
  const pieces = sortedByName(free, ([, { reference }]) => reference).flatMap(
    ([id]) => pieceOf(design, id, options.angle) ?? [],
  );
  return fill(design, pieces, options, monitor);
}

function fill(
  design: Design,
  pieces: readonly Piece[],
  options: MatrixOptions,
  monitor: Monitor,
): MatrixResult | undefined {
  if (pieces.length === 0) return undefined;
  const ids = pieces.map(({ id }) => id);
  const lifted = applyChanges(design, liftRoutingOn(design, ids));
  const usher = new Usher(lifted, pieces, options.area);
  const first = fullest(usher, pieces, options, monitor);
  if (!first || first.seats.size === 0) return undefined;
  // A part that stays on the board is in the way of the others after all.
  const rest = pieces.filter((piece) => first.seats.has(piece) || isWaiting(piece.part));
  if (rest.length < pieces.length) return fill(design, rest, options, monitor);
  const found = options.order === "airlines" ? shortened(lifted, usher, first, monitor) : first;
  // The search goes by estimates, so its result is measured once more.
  const lengthOf = (filling: Filling) => bareLength(applyChanges(lifted, moves(lifted, filling)));
  const best = found !== first && lengthOf(found) < lengthOf(first) ? found : first;
  const placed = Array.from(first.seats.keys(), ({ id }) => id);
  const changes = [...liftRoutingOn(design, placed), ...moves(design, best)];
  const tidied = tidyReferences(applyChanges(design, changes), placed);
  const notes = notesOnReferences(design, tidied);
  return { changes: [...changes, ...tidied.changes], cells: first.cells, placed, notes };
}

function fullest(usher: Usher, pieces: readonly Piece[], division: Division, monitor: Monitor) {
  let best: Filling | undefined;
  for (const cells of matricesFor(division, pieces)) {
    monitor.progress(0, `trying ${cells.columns} x ${cells.rows} cells`);
    const seats = usher.seatInOrder(cells);
    if (!best || seats.size > best.seats.size) best = { cells, seats };
    if (seats.size === pieces.length || monitor.stopped()) break;
  }
  return best;
}

function moves(design: Design, { cells, seats }: Filling): Change[] {
  return Array.from(seats, ([piece, cell]) =>
    put(design, "parts", piece.id, { ...piece.part, placement: placementIn(cells, cell, piece) }),
  );
}
