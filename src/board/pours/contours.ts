import { crossingOf } from "../../geometry/crossings.ts";
import { gap } from "../../geometry/distance.ts";
import { distance, type Point, samePoint, turn } from "../../geometry/point.ts";
import { dot, type Ring } from "../../geometry/shape.ts";
import { type Contour, contourEdges, flattenContour } from "../../geometry/sketch.ts";

/** A corner of an area, or with `isMid` the point that the arc from that corner goes through. */
export interface Handle {
  readonly contour: number;
  readonly corner: number;
  readonly isMid?: boolean;
  readonly at: Point;
}

/** Why contours do not make an area, if they do not. */
export function outlineFault(
  contours: readonly Contour[],
  placeText: (at: Point) => string,
): string | undefined {
  const rings = contours.map((contour) => flattenContour(contour));
  if (rings.some(isFlat)) return "The outline has no area.";
  const own = rings.map((ring) => crossingOf([ring])).find(Boolean);
  if (own) return `The outline crosses itself at ${placeText(own)}.`;
  const mutual = rings.length > 1 ? crossingOf(rings) : undefined;
  return mutual && `A cut-out meets another border at ${placeText(mutual)}.`;
}

export function nearestHandle(contours: readonly Contour[], to: Point): Handle | undefined {
  const handles = contours.flatMap((corners, contour) =>
    corners.flatMap(({ x, y, mid }, corner): Handle[] => [
      { contour, corner, at: { x, y } },
      ...(mid ? [{ contour, corner, isMid: true, at: mid }] : []),
    ]),
  );
  return handles.sort((a, b) => distance(a.at, to) - distance(b.at, to))[0];
}

export function withHandleAt(contours: readonly Contour[], handle: Handle, at: Point): Contour[] {
  return revised(contours, handle.contour, (corners) =>
    corners.map((corner, index) => {
      if (index !== handle.corner) return corner;
      return handle.isMid ? { ...corner, mid: at } : { ...corner, x: at.x, y: at.y };
    }),
  );
}

/** Without its middle an arc is straight, and so is the edge that replaces a corner's two. */
export function withoutHandle(contours: readonly Contour[], handle: Handle): Contour[] {
  return revised(contours, handle.contour, (corners) => {
    if (handle.isMid) return straightened(corners, handle.corner);
    const previous = (handle.corner + corners.length - 1) % corners.length;
    return straightened(corners, previous).toSpliced(handle.corner, 1);
  });
}

/** Puts a corner into the nearest edge, which becomes two straight ones. */
export function withNewCorner(
  contours: readonly Contour[],
  at: Point,
): { readonly contours: Contour[]; readonly handle: Handle } {
  const edges = contours.flatMap((corners, contour) =>
    contourEdges(corners).map((edge, corner) => ({ contour, corner, away: gap(dot(at), edge) })),
  );
  const { contour = 0, corner = 0 } = edges.sort((a, b) => a.away - b.away)[0] ?? {};
  return {
    contours: revised(contours, contour, (corners) =>
      straightened(corners, corner).toSpliced(corner + 1, 0, at),
    ),
    handle: { contour, corner: corner + 1, at },
  };
}

function revised(
  contours: readonly Contour[],
  which: number,
  revise: (corners: Contour) => Contour,
): Contour[] {
  return contours.map((corners, index) => (index === which ? revise(corners) : corners));
}

function straightened(corners: Contour, which: number): Contour {
  return corners.map((corner, index) => (index === which ? { x: corner.x, y: corner.y } : corner));
}

function isFlat(ring: Ring): boolean {
  const [first] = ring;
  const second = first && ring.find((point) => !samePoint(point, first));
  return !first || !second || ring.every((point) => turn(first, second, point) === 0);
}
