import { difference, piecesOf, regionOf, union } from "../clip.ts";
import type { Polygon, Shape } from "../shape.ts";

/** Whether `loadClipper` has finished, for work that has a stand-in until it has. */
export function canClip(): boolean {
  try {
    union();
    return true;
  } catch {
    return false;
  }
}

/** What is left of a box when the letters are cut out of it. */
export function knockedOut(box: Polygon, letters: readonly Shape[]): Shape[] {
  const inside = { side: "inside" } as const;
  return piecesOf(difference(regionOf([box], inside), regionOf(letters, inside)));
}
