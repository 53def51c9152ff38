import { createHash } from "node:crypto";
import type { Region } from "../../geometry/clip.ts";
import type { Ring } from "../../geometry/shape.ts";

/** The same for the same regions and settings, in whichever order each region lists its rings. */
export function digestOf(regions: readonly Region[], settings: unknown): string {
  const counts = regions.map((region) => region.length);
  const hash = createHash("sha1").update(JSON.stringify([settings, counts]));
  for (const region of regions) {
    for (const ring of region.toSorted(byFirstCorner)) hash.update(numbersOf(ring));
  }
  return hash.digest("base64");
}

function byFirstCorner([a]: Ring, [b]: Ring): number {
  return (a?.x ?? 0) - (b?.x ?? 0) || (a?.y ?? 0) - (b?.y ?? 0);
}

function numbersOf(ring: Ring): Float64Array {
  const numbers = new Float64Array(1 + 2 * ring.length);
  numbers[0] = ring.length;
  ring.forEach(({ x, y }, index) => {
    numbers[2 * index + 1] = x;
    numbers[2 * index + 2] = y;
  });
  return numbers;
}
