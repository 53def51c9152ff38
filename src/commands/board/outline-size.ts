import { Problem } from "../../files/problem.ts";
import type { Point } from "../../geometry/point.ts";
import { parseSides } from "../../geometry/sides.ts";
import { mm } from "../../geometry/units.ts";

const [SHORTEST_SIDE, LONGEST_SIDE] = [mm(5), mm(1000)];

/** The sides of a rectangular board, or as much as its parts need. */
export type OutlineSize = Point | "fit";

/** A bare size is in millimetres whatever the screen shows. */
export function parseOutlineSize(typed: string): OutlineSize {
  const word = typed.trim().toLowerCase();
  if (word === "fit") return word;
  if (word === "eurocard") return { x: mm(160), y: mm(100) };
  const sides = parseSides(word, "mm");
  const [x, y] = sides;
  if (sides.length !== 2 || x === undefined || y === undefined) {
    throw new Problem(`Outline: "${typed}" is not fit or a size, such as 100x80 or 4x3in.`);
  }
  if (Math.min(x, y) >= SHORTEST_SIDE && Math.max(x, y) <= LONGEST_SIDE) return { x, y };
  throw new Problem("Outline: each side must be from 5 to 1000 mm.");
}
