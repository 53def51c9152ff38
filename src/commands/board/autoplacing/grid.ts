import { isPlacingGrid } from "../../../design/preferences.ts";
import type { Point } from "../../../geometry/point.ts";
import { parseSides } from "../../../geometry/sides.ts";
import { MM, type Unit } from "../../../geometry/units.ts";

export const GRID_WORDING = '"auto" or a pitch from 0.01 to 100 mm, such as 1.27 or 0.7x1.4in';

export function parseGrid(text: string, unit: Unit): Point | undefined {
  const sides = parseSides(text, unit);
  const [x, y] = [sides[0], sides.at(-1)];
  if (sides.length > 2 || x === undefined || y === undefined) return undefined;
  return isPlacingGrid({ x, y }) ? { x, y } : undefined;
}

/** With every digit, so that accepting it changes nothing. */
export function gridText({ x, y }: Point): string {
  return x === y ? `${x / MM}mm` : `${x / MM}x${y / MM}mm`;
}
