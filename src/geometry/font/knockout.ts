import { difference, piecesOf, regionOf } from "../clip.ts";
import type { Polygon, Shape } from "../shape.ts";

/** What is left of a box when the letters are cut out of it. */
export function knockedOut(box: Polygon, letters: readonly Shape[]): Shape[] {
  const inside = { side: "inside" } as const;
  return piecesOf(difference(regionOf([box], inside), regionOf(letters, inside)));
}
