import { type Box, boxAround, boxHolds } from "./box.ts";
import { EdgeTree } from "./edge-tree.ts";
import { memo } from "./memo.ts";
import { type Point, turn } from "./point.ts";
import { type Line, line, type Polygon, type Ring, ringEdges, ringsOf } from "./shape.ts";

/** Up to this many edges, trying them all is quicker than an index. */
const FEW_EDGES = 32;

interface Edges {
  readonly rings: readonly Ring[];
  readonly box: Box;
  /** Of a small polygon. A large one makes its lines only as they are asked for. */
  readonly few?: readonly Line[];
  readonly tree?: EdgeTree;
}

const edgesOf = memo((shape: Polygon): Edges => {
  const [rings, box] = [ringsOf(shape), boxAround(shape.outline)];
  const count = rings.reduce((sum, ring) => sum + ring.length, 0);
  return count > FEW_EDGES
    ? { rings, box, tree: new EdgeTree(rings) }
    : { rings, box, few: allEdges(shape) };
});

export const allEdges = memo((shape: Polygon): readonly Line[] =>
  ringsOf(shape).flatMap((ring) => ringEdges(ring)),
);

/** At least those edges that meet the box, which is asked for only if the polygon is large. */
export function edgesNear(shape: Polygon, box: () => Box): readonly Line[] {
  const { rings, few = [], tree } = edgesOf(shape);
  return tree ? linesNumbered(rings, tree.search(box())) : few;
}

function linesNumbered(rings: readonly Ring[], numbers: readonly number[]): Line[] {
  let [index, first] = [0, 0];
  return numbers.map((number) => {
    while (number >= first + (rings[index] as Ring).length)
      first += (rings[index++] as Ring).length;
    const ring = rings[index] as Ring;
    const corner = number - first;
    return line(ring[corner] as Point, ring[(corner + 1) % ring.length] as Point);
  });
}

/** Whether a point is inside the polygon's core and outside its holes. */
export function polygonHolds(shape: Polygon, point: Point): boolean {
  const { box } = edgesOf(shape);
  if (!boxHolds(box, point)) return false;
  const ray = { minX: point.x, minY: point.y, maxX: box.maxX, maxY: point.y };
  let inside = false;
  for (const { start, end } of edgesNear(shape, () => ray)) {
    const straddles = start.y > point.y !== end.y > point.y;
    if (straddles && turn(start, end, point) > 0 === end.y > start.y) inside = !inside;
  }
  return inside;
}
