import type { GateSymbol } from "../../design/part-types.ts";
import { TEXT_SIZE } from "../../design/sheets.ts";
import { Problem } from "../../files/problem.ts";
import type { Lettering } from "../../geometry/font/lettering.ts";
import { point, polygon } from "../forms.ts";
import { body, GRID, pinsIn, placePin, type Sides } from "./pins.ts";

const HALF = 2 * GRID;
const TIP = 3 * GRID;

/** The triangle of an op-amp or comparator. Its inputs' names, `+` and `-`, are written in it. */
export function amplifierSymbol(sides: Sides): GateSymbol {
  const inputs = pinsIn(sides.left);
  const others = [sides.right, sides.top, sides.bottom];
  if (inputs.length !== 2 || others.some((row) => row.length > 1)) {
    throw new Problem("an amplifier has two pins at the left, and one at most on each other side");
  }
  const inputY = (index: number): number => (index === 0 ? -GRID : GRID);
  return {
    strokes: [body(polygon([-HALF, -HALF], [HALF, 0], [-HALF, HALF]))],
    texts: inputs.map(({ name }, index) => sign(name, inputY(index))),
    pins: [
      ...inputs.map((pin, index) => placePin(pin, "left", [-TIP, inputY(index)], GRID)),
      ...pinsIn(sides.right).map((pin) => placePin(pin, "right", [TIP, 0], GRID)),
      ...pinsIn(sides.top).map((pin) => placePin(pin, "top", [-GRID, -TIP], 1.5 * GRID)),
      ...pinsIn(sides.bottom).map((pin) => placePin(pin, "bottom", [-GRID, TIP], 1.5 * GRID)),
    ],
  };
}

function sign(text: string, y: number): Lettering {
  const size = { x: TEXT_SIZE, y: TEXT_SIZE };
  return { text, at: point([GRID / 2 - HALF, y]), angle: 0, size, thickness: 0 };
}
