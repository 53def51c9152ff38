import { fillPours } from "../../src/board/pours/fill.ts";
import { applyChanges } from "../../src/design/change.ts";
import { polygonHolds } from "../../src/geometry/polygon-edges.ts";
import { polygon } from "../../src/geometry/shape.ts";
import { at, board, errorsOf, throughPad, withPart } from "./boards.ts";

/** A board of 40 by 30 mm with two pins each of GND at the left, VCC at the right and A below. */
export function pinned() {
  const places = { GND: [5, 5], VCC: [31, 5], A: [31, 25] };
  return Object.entries(places).reduce(
    (design, [net, place], index) =>
      withPart(design, `J${index + 1}`, place, [throughPad("1", 0, 0), throughPad("2", 4, 0)], {
        1: net,
        2: net,
      }),
    board(),
  );
}

export const go = (x, y) => `j${x},${y}{ENTER}`;

/** The keys that mark these corners and end the drawing. */
export const through = (...corners) => `${corners.map(([x, y]) => go(x, y)).join("b")}e`;

/** The keys that type over some rows of a form, by their numbers from 0, and accept it. */
export function rows(texts) {
  const last = Math.max(...Object.keys(texts).map(Number));
  const typed = Array.from({ length: last + 1 }, (_, row) =>
    row in texts ? `{^U}${texts[row]}` : "",
  );
  return `${typed.join("{TAB}")}{ENTER}`;
}

export const refilled = async (design) => applyChanges(design, await fillPours(design, "stale"));

/** The net of the poured copper at a point, or a dash. */
export function netAt(design, x, y, layer = "F.Cu") {
  const covering = [...design.fills].filter(([, { pieces }]) =>
    pieces.some((piece) => piece.layer === layer && polygonHolds(polygon(piece.outline), at(x, y))),
  );
  return covering.map(([id]) => design.pours.get(id).net).join() || "-";
}

/** The messages of all errors but open connections. */
export const faultsOf = (design) =>
  errorsOf(design)
    .filter(({ rule }) => rule !== "open")
    .map(({ message }) => message);
