import { polygonHolds } from "./polygon-edges.ts";
import { type Polygon, polygon, type Ring, ringArea } from "./shape.ts";

/** Sorts rings into areas: a ring directly inside an area is a hole, and one in a hole an area. */
export function areasWithin(rings: readonly Ring[]): Polygon[] {
  const largestFirst = rings
    .filter((ring) => ring.length > 2)
    .map((ring) => ({ ring, size: Math.abs(ringArea(ring)) }))
    .sort((a, b) => b.size - a.size);
  const seen: { inside: Polygon; holes?: Ring[] }[] = [];
  for (const { ring } of largestFirst) {
    const parent = seen.findLast(({ inside }) => liesIn(ring, inside));
    parent?.holes?.push(ring);
    seen.push({ inside: polygon(ring), holes: parent?.holes ? undefined : [] });
  }
  return seen.flatMap(({ inside, holes }) => (holes ? [{ ...inside, holes }] : []));
}

/** By a vote of its corners, as some of them may lie on the area's edge. */
function liesIn(ring: Ring, area: Polygon): boolean {
  return 2 * ring.filter((point) => polygonHolds(area, point)).length >= ring.length;
}
