import { type Box, boxAround, boxHolds } from "./box.ts";
import { memo } from "./memo.ts";
import { type Point, turn } from "./point.ts";
import { type Line, type Polygon, ringEdges, ringsOf } from "./shape.ts";
import { SpatialIndex } from "./spatial-index.ts";

/** Up to this many edges, trying them all is quicker than an index. */
const FEW_EDGES = 32;

interface Edges {
  readonly all: readonly Line[];
  readonly box: Box;
  readonly index: SpatialIndex<Line> | undefined;
}

const edgesOf = memo((shape: Polygon): Edges => {
  const all = ringsOf(shape).flatMap((ring) => ringEdges(ring));
  const edgeBox = (edge: Line): Box => boxAround([edge.start, edge.end]);
  const index = all.length > FEW_EDGES ? new SpatialIndex(all, edgeBox) : undefined;
  return { all, box: boxAround(shape.outline), index };
});

export function allEdges(shape: Polygon): readonly Line[] {
  return edgesOf(shape).all;
}

/** At least those edges that meet the box, which is asked for only if the polygon is large. */
export function edgesNear(shape: Polygon, box: () => Box): readonly Line[] {
  const { all, index } = edgesOf(shape);
  return index ? index.search(box()) : all;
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
