import { carrySettings } from "../../../board/blocks/turning-over.ts";
import { isWholeBoard } from "../../../board/blocks/whole-board.ts";
import type { Fill } from "../../../design/artwork.ts";
import { type Change, put } from "../../../design/change.ts";
import type { Design, Id, Ref } from "../../../design/design.ts";
import { flipLayer } from "../../../design/layers.ts";
import { memoWith } from "../../../geometry/memo.ts";
import { type Point, samePoint } from "../../../geometry/point.ts";
import { type Motion, movePoint, reposition } from "../../tools/reposition.ts";

function isStill({ from, to, angle, flipped }: Motion): boolean {
  return samePoint(from, to) && angle === 0 && !flipped;
}

export function shift(from: Point, to: Point): Motion {
  return { from, to, angle: 0, flipped: false };
}

const holdsWholeBoard = memoWith((refs: readonly Ref[], design: Design) =>
  isWholeBoard(design, refs),
);

/** Takes records through a motion, each pour with its fill. */
export function carry(design: Design, refs: readonly Ref[], motion: Motion): Change[] {
  if (isStill(motion)) return [];
  const isWhole = holdsWholeBoard(refs, design);
  const changes = refs.flatMap((ref) => {
    const moved = reposition(design, ref, motion);
    if (ref.table !== "pours") return moved;
    const pour = isWhole ? moved.map((change) => asFreshAsBefore(change)) : moved;
    return [...pour, ...carryFill(design, ref.id, motion)];
  });
  if (!isWhole) return changes;
  return [
    ...changes,
    ...carrySettings(design, (point) => movePoint(point, motion), motion.flipped),
  ];
}

/** Nothing has moved against the pour, so its fill is as good as it was. */
function asFreshAsBefore(change: Change): Change {
  if (!("table" in change) || change.table !== "pours" || !change.after) return change;
  return { ...change, after: { ...change.after, stale: change.before?.stale } };
}

function carryFill(design: Design, id: Id, motion: Motion): Change[] {
  const fill = design.fills.get(id);
  if (!fill) return [];
  const pieces: Fill["pieces"] = fill.pieces.map((piece) => {
    const outline = piece.outline.map((point) => movePoint(point, motion));
    if (!motion.flipped) return { ...piece, outline };
    const layer = flipLayer(piece.layer, design.setup.copperLayers);
    return { ...piece, layer, outline: outline.reverse() };
  });
  return [put(design, "fills", id, { ...fill, pieces })];
}
