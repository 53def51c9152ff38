import { type Copper, layersOf, metalOn } from "../../board/copper.ts";
import { mayMeet } from "../../board/exemptions.ts";
import { keepOutsOf } from "../../board/keep-outs.ts";
import { areTied } from "../../board/net-ties.ts";
import { edgeIndex, outlineOf } from "../../board/outline.ts";
import type { Place } from "../../board/rules/places.ts";
import {
  banOn,
  clearanceBetween,
  holeClearanceBetween,
  holeToHoleBetween,
  limitsOf,
  rulePlaces,
  TOLERANCE,
} from "../../board/rules.ts";
import type { Design } from "../../design/design.ts";
import { type Box, boxesOverlap, growBox } from "../../geometry/box.ts";
import { memoWith } from "../../geometry/memo.ts";
import { type Shape, shapeBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Convex, convexPieces, hullOf } from "./hull.ts";

/** Something that the centre of a moving track or via must keep away from. */
export interface Obstacle {
  readonly shape: Convex;
  /** From the shape's edge to the mover's centre. */
  readonly margin: Length;
  /** Round the shape and its margin. */
  readonly box: Box;
  /** The edge and keep-outs have none. */
  readonly item?: Copper;
}

/** Where the rules ask for no space at all, copper still must not touch. */
const LEAST_SPACE: Length = 2 * TOLERANCE;

/** How far a track or via reaches from its centre, on the layer where that is furthest. */
export function radiusOf({ shapes }: Copper): Length {
  return Math.max(...[...shapes.values()].map(([shape]) => (shape?.width ?? 0) / 2));
}

/** What another piece of copper, or its hole, puts in the way of a track or via. */
export function obstaclesOf(design: Design, mover: Copper, item: Copper): Obstacle[] {
  const margins = new Map<Shape, Length>();
  const keepOff = (shapes: readonly Shape[] | undefined, radius: Length, space: Length): void => {
    const margin = radius + Math.max(space, LEAST_SPACE);
    for (const shape of shapes ?? []) margins.set(shape, Math.max(margin, margins.get(shape) ?? 0));
  };
  const drill = mover.hole ? mover.hole.shape.width / 2 : undefined;
  const isForeign = !mayMeet(mover, item) && !areTied(design, mover, item);
  for (const layer of layersOf(item)) {
    const [body] = mover.shapes.get(layer) ?? [];
    if (!body) continue;
    const [metal, hole] = [metalOn(item, layer), item.hole && [item.hole.shape]];
    if (isForeign) {
      keepOff(metal, body.width / 2, clearanceBetween(design, mover, item, layer));
      if (hole) keepOff(hole, body.width / 2, holeClearanceBetween(design, mover, item, layer));
      if (drill) keepOff(metal, drill, holeClearanceBetween(design, mover, item, layer));
    }
    if (drill && hole) keepOff(hole, drill, holeToHoleBetween(design, mover, item));
    // A via in a pad of its own net breaks no rule, but it would draw the solder away.
    if (drill && item.pad) keepOff(metal, body.width / 2, 0);
  }
  return [...margins].flatMap(([shape, margin]) => piecesOf(shape, margin, item));
}

/** The sides of the outline and of the areas that bar a track or via, near a box. */
export function bordersNear(design: Design, mover: Copper, box: Box): Obstacle[] {
  const radius = radiusOf(mover);
  const fromEdge = radius + Math.max(limitsOf(design, mover).edgeClearance, LEAST_SPACE);
  const edges = edgeIndex(outlineOf(design)).search(growBox(box, fromEdge));
  const reach = growBox(box, radius + LEAST_SPACE);
  const barred = mover.kind === "via" ? "vias" : "tracks";
  const areas = [
    ...keepOutsOf(design).filter(({ bars }) => bars.includes(barred)),
    ...(design.rules.special && banOn(design, mover) ? banningPlaces(design, mover) : []),
  ].filter(
    ({ box, layers }) =>
      boxesOverlap(box, reach) && (layers?.some((layer) => mover.shapes.has(layer)) ?? true),
  );
  return [
    ...edges.flatMap((edge) => piecesOf(edge, fromEdge, undefined)),
    ...areas.flatMap(({ shapes }) =>
      shapes.flatMap((shape) => piecesOf(shape, radius + LEAST_SPACE, undefined)),
    ),
  ];
}

/** The places in which a rule would bar the mover, if it lay all over them. */
function banningPlaces(design: Design, mover: Copper): Place[] {
  return rulePlaces(design).filter(({ box, shapes }) => {
    const spread = new Map([...mover.shapes.keys()].map((layer) => [layer, shapes]));
    return banOn(design, { ...mover, box, shapes: spread });
  });
}

const piecesOf = memoWith((whole: Shape, margin: Length, item: Copper | undefined): Obstacle[] =>
  convexPieces(whole).map((shape) => ({
    shape,
    margin,
    box: growBox(shapeBox(shape), margin),
    item,
  })),
);

/** A ring round an obstacle on which the mover's centre is free of it. */
export const hullRound = memoWith(({ shape, margin }: Obstacle, isSquare: boolean) =>
  hullOf(shape, margin, isSquare),
);
