import type { TextFigure } from "../../../drawing/sheet/figure.ts";
import type { Point } from "../../../geometry/point.ts";
import type { Spot } from "./cell-page.ts";

/** A cell, by column and row. */
type Cell = Point;

/** Moves from a text's own place, the least harmful first. A row is twice as far as a column. */
const NUDGES = [0, -1, 1, -2, 2]
  .flatMap((y) => [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5].map((x) => ({ x, y })))
  .map(({ x, y }) => ({ x, y, penalty: 0.45 * Math.abs(x) + 1.1 * Math.abs(y) }))
  .sort((a, b) => a.penalty - b.penalty);

/** Level spots round a text's own place, as far as a penalty allows. */
export function* spotsAround({ x, y }: Cell, reach: number): Iterable<Spot> {
  for (const nudge of NUDGES) {
    if (nudge.penalty > reach) return;
    yield { column: x + nudge.x, row: y + nudge.y, penalty: nudge.penalty };
  }
}

/** Spots on the wire or pin that a text names. `skip` cells are left clear after the seat's. */
export function spotsOnLine(figure: TextFigure, seat: Cell, skip: number, width: number): Spot[] {
  const angle = figure.seat?.angle ?? 0;
  const slides = (SLIDES[figure.role] ?? [0]).filter((slide) => slide >= -width);
  const spots =
    angle % 180 === 0
      ? levelSpots(seat, angle === 0, skip, width, slides)
      : uprightSpots(seat, angle === 270, skip, width, slides);
  return spots.sort((a, b) => a.penalty - b.penalty);
}

/** How many cells a label may slide along its wire. A flag slides only back onto it. */
const LABEL_SLIDES = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, -6, -7, -8];
const FLAG_SLIDES = LABEL_SLIDES.filter((slide) => slide <= 0);

const SLIDES: Partial<Record<TextFigure["role"], readonly number[]>> = {
  label: LABEL_SLIDES,
  global: FLAG_SLIDES,
  port: FLAG_SLIDES,
};

function levelSpots(
  { x, y }: Cell,
  runsRight: boolean,
  skip: number,
  width: number,
  slides: readonly number[],
): Spot[] {
  return slides.map((slide) => ({
    column: runsRight ? x + skip + slide : x - skip - slide - width + 1,
    row: y,
    penalty: 0.4 * Math.abs(slide),
    on: "level",
  }));
}

/** Level across the line where there is room, and otherwise stacked on it. */
function uprightSpots(
  { x, y }: Cell,
  runsDown: boolean,
  skip: number,
  width: number,
  slides: readonly number[],
): Spot[] {
  const columns = new Set([x - Math.floor((width - 1) / 2), x, x - width + 1]);
  return slides.slice(0, 5).flatMap((slide): Spot[] => {
    const row = runsDown ? y + skip + slide : y - skip - slide;
    const penalty = 0.4 * Math.abs(slide);
    const across = [...columns].map((column) => ({ column, row, penalty, on: x }));
    const top = runsDown ? row : row - width + 1;
    return [...across, { column: x, row: top, isStacked: true, penalty: penalty + 1, on: x }];
  });
}
