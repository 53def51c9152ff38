import { type Copper, metalOn } from "../../board/copper.ts";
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
import { samePoint } from "../../geometry/point.ts";
import { type Ring, type Shape, shapeBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Convex, convexPieces, hullOf } from "./hull.ts";

/** Something that the centre of a moving track or via must keep away from. */
export class Obstacle {
  /** Round the shape and its margin. */
  readonly box: Box;
  private octagon: Ring | undefined;

  /**
   * `margin` is from the shape's edge to the mover's centre. The edge and keep-outs have no `item`.
   */
  constructor(
    readonly shape: Convex,
    readonly margin: Length,
    readonly item?: Copper,
  ) {
    this.box = growBox(shapeBox(shape), margin);
  }

  /** A ring round it, on which the mover's centre is free of it. */
  hull(isSquare = false): Ring {
    if (isSquare) return hullOf(this.shape, this.margin, true);
    this.octagon ??= hullOf(this.shape, this.margin, false);
    return this.octagon;
  }
}

/** Where the rules ask for no space at all, copper still must not touch. */
const LEAST_SPACE: Length = 2 * TOLERANCE;

/** How far a track or via reaches from its centre, on the layer where that is furthest. */
export function radiusOf({ shapes }: Copper): Length {
  let width = 0;
  for (const [shape] of shapes.values()) width = Math.max(width, shape?.width ?? 0);
  return width / 2;
}

/** What another piece of copper, or its hole, puts in the way of a track or via. */
export function obstaclesOf(design: Design, mover: Copper, item: Copper): Obstacle[] {
  const isForeign = !mayMeet(mover, item) && !areTied(design, mover, item);
  if (!isForeign && !mover.hole) return [];
  const drill = (mover.hole?.shape.width ?? 0) / 2;
  const obstacles: Obstacle[] = [];
  let [lastMetal, lastMargin]: [readonly Shape[] | undefined, Length] = [undefined, 0];
  let fromHole = mover.hole && item.hole ? drill + holeToHoleBetween(design, mover, item) : 0;
  for (const [layer, [body]] of mover.shapes) {
    const metal = metalOn(item, layer);
    if (!body || !(metal || item.hole?.layers.includes(layer))) continue;
    const radius = body.width / 2;
    // A via in a pad of its own net breaks no rule, but it would draw the solder away.
    let margin = isForeign || item.pad ? radius + LEAST_SPACE : 0;
    if (isForeign) {
      const toHoles =
        mover.hole || item.hole ? holeClearanceBetween(design, mover, item, layer) : 0;
      const clearance = clearanceBetween(design, mover, item, layer);
      margin = Math.max(margin, radius + clearance, mover.hole ? drill + toHoles : 0);
      fromHole = Math.max(fromHole, radius + Math.max(toHoles, LEAST_SPACE));
    }
    if (margin === 0 || (margin === lastMargin && isAlike(metal, lastMetal))) continue;
    for (const shape of metal ?? []) obstacles.push(...piecesOf(shape, margin, item));
    [lastMetal, lastMargin] = [metal, margin];
  }
  if (item.hole && fromHole > 0) obstacles.push(...piecesOf(item.hole.shape, fromHole, item));
  return obstacles;
}

/** A pad has the same shapes on most layers, and a via rings of one size. */
function isAlike(a: readonly Shape[] | undefined, b: readonly Shape[] | undefined): boolean {
  const [first, second] = [a?.[0], b?.[0]];
  const areDots =
    a?.length === 1 && b?.length === 1 && first?.kind === "dot" && second?.kind === "dot";
  return a === b || (areDots && first.width === second.width && samePoint(first.at, second.at));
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
    ...edges.flatMap((edge) => piecesOf(edge, fromEdge)),
    ...areas.flatMap(({ shapes }) =>
      shapes.flatMap((shape) => piecesOf(shape, radius + LEAST_SPACE)),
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

function piecesOf(whole: Shape, margin: Length, item?: Copper): Obstacle[] {
  return convexPieces(whole).map((shape) => new Obstacle(shape, margin, item));
}
