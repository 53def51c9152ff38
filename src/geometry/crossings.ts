import { growBox } from "./box.ts";
import { approach, gap } from "./distance.ts";
import { between, distance, nearestOnLine, type Point, round, samePoint } from "./point.ts";
import { edgesNear, polygonHolds } from "./polygon-edges.ts";
import {
  dot,
  type Line,
  type Polygon,
  type Ring,
  ringEdges,
  type Shape,
  shapeBox,
} from "./shape.ts";
import { SpatialIndex } from "./spatial-index.ts";
import type { Length } from "./units.ts";

/** A point this near a border is on it. That is more than a flattened arc strays. */
const ON_BORDER: Length = 10_000;

/** A point of a chain of edges that lies within an area, and one that lies beyond it. */
export interface Sides {
  readonly inside?: Point;
  readonly outside?: Point;
}

/** A place where rings cross or touch each other or themselves, or where one doubles back. */
export function crossingOf(rings: readonly Ring[]): Point | undefined {
  const edges = new SpatialIndex(rings.flatMap(linkedEdges), ({ edge }) => shapeBox(edge));
  for (const { edge, next } of edges.items) {
    if (gap(dot(next.end), edge) < 1 || gap(dot(edge.start), next) < 1) return edge.end;
    for (const other of edges.search(shapeBox(edge))) {
      if (other.edge === edge || other.edge === next || other.next === edge) continue;
      const meeting = approach([edge], [other.edge], 0);
      if (meeting) return meeting.at;
    }
  }
  return undefined;
}

/** Which sides of an area's border the edges reach. Running along it counts as neither. */
export function sidesReached(edges: readonly Line[], area: readonly Polygon[]): Sides {
  const points = edges
    .flatMap((edge) => middlesOfPieces(edge, borderNear(area, edge)))
    .filter((point) => !approach([dot(point)], borderNear(area, dot(point)), ON_BORDER));
  return {
    inside: points.find((point) => areaHolds(area, point)),
    outside: points.find((point) => !areaHolds(area, point)),
  };
}

/** Where an edge crosses or touches an area's border, from its start onwards. */
export function meetingsWith(edge: Line, area: readonly Polygon[]): Point[] {
  return borderNear(area, edge)
    .flatMap((other) => approach([edge], [other], 1)?.at ?? [])
    .sort((a, b) => distance(edge.start, a) - distance(edge.start, b));
}

export function areaHolds(area: readonly Polygon[], point: Point): boolean {
  return area.some((shape) => polygonHolds(shape, point));
}

function linkedEdges(ring: Ring): { readonly edge: Line; readonly next: Line }[] {
  const edges = ringEdges(ring).filter(({ start, end }) => !samePoint(start, end));
  return edges.map((edge, index) => ({ edge, next: edges[(index + 1) % edges.length] ?? edge }));
}

function borderNear(area: readonly Polygon[], shape: Shape): Line[] {
  return area.flatMap((piece) => edgesNear(piece, () => growBox(shapeBox(shape), ON_BORDER)));
}

/** The edge is cut wherever the border may meet or leave it, so each piece is on one side. */
function middlesOfPieces(edge: Line, border: readonly Line[]): Point[] {
  const { start, end } = edge;
  const cuts = border.flatMap((other) => {
    const meeting = approach([edge], [other], ON_BORDER);
    if (!meeting) return [];
    return [meeting.at, other.start, other.end].map((point) => nearestOnLine(point, start, end));
  });
  const stops = [start, ...cuts, end].sort((a, b) => distance(start, a) - distance(start, b));
  return stops.slice(1).map((stop, index) => round(between(stops[index] ?? stop, stop)));
}
