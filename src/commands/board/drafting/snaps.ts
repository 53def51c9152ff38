import { annotationOf } from "../../../board/drafting/annotations.ts";
import { contourOf, handlesOf } from "../../../board/drafting/corners.ts";
import { isEdge } from "../../../board/outline.ts";
import { placedPads, placedParts } from "../../../board/placed-part.ts";
import type { Annotation } from "../../../design/annotations.ts";
import type { Graphic } from "../../../design/artwork.ts";
import { pointOnSweep, sweepOf } from "../../../geometry/arc.ts";
import { boxAround, boxCenter } from "../../../geometry/box.ts";
import { add, between, distance, type Point, rotate, round } from "../../../geometry/point.ts";
import type { Shape } from "../../../geometry/shape.ts";
import { contourEdges, type Form, sketchShapes } from "../../../geometry/sketch.ts";
import type { Session } from "../../session.ts";

/** In order of importance, for when there is no room to label them all. */
const RANKS = ["end", "centre", "middle", "pad", "track"] as const;

interface Snap {
  readonly at: Point;
  readonly rank: (typeof RANKS)[number];
}

/** The points worth drawing from. Those of one figure follow each other, in order round it. */
export function snapPoints(session: Session): Point[] {
  return snapsOf(session).map(({ at }) => at);
}

export function snapsInView(session: Session): Point[] {
  const seen = snapsOf(session).filter(({ at }) => session.view.sees(at));
  const sorted = seen.sort((a, b) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank));
  return [...new Map(sorted.map(({ at }) => [`${at.x},${at.y}`, at])).values()];
}

function snapsOf({ design, view }: Session): Snap[] {
  const isShown = ({ layer }: { readonly layer: string }): boolean => view.shown.has(layer);
  const own = [...design.graphics].flatMap(([id, graphic]): Graphic[] =>
    annotationOf(design, { table: "graphics", id }) === undefined ? [graphic] : [],
  );
  const graphics = [...own, ...placedParts(design).flatMap((part) => part.graphics.filter(isEdge))];
  const pads = placedPads(design).filter(({ layers }) =>
    layers.some((layer) => isShown({ layer })),
  );
  const tracks = [...design.tracks.values()].filter(({ layer }) => layer === view.layer);
  return [
    ...graphics.filter(isShown).flatMap(({ form }) => snapsOfForm(form)),
    ...ranked("centre", [...design.annotations.values()].flatMap(anchorsOf)),
    ...ranked(
      "pad",
      pads.map(({ transform }) => transform.at),
    ),
    ...ranked(
      "pad",
      [...design.vias.values()].map(({ at }) => at),
    ),
    ...ranked(
      "track",
      tracks.flatMap(({ start, end }) => [start, end]),
    ),
  ];
}

function ranked(rank: Snap["rank"], points: readonly Point[]): Snap[] {
  return points.map((point) => ({ at: round(point), rank }));
}

function anchorsOf(annotation: Annotation): Point[] {
  return annotation.kind === "dimension" ? [annotation.start, annotation.end] : [annotation.at];
}

function snapsOfForm(form: Form): Snap[] {
  if (form.kind === "curve") return ranked("end", [form.start, form.end]);
  if (form.kind === "circle") {
    const radius = { x: distance(form.center, form.end), y: 0 };
    const rim = [0, 90, 180, 270].map((angle) => add(form.center, rotate(radius, angle)));
    return [...ranked("centre", [form.center]), ...ranked("middle", rim)];
  }
  const contour = contourOf(form);
  if (!contour) return sketchShapes({ form, width: 0 }).flatMap(snapsOfEdge);
  const centre = boxCenter(boxAround(handlesOf(form)));
  return [...contourEdges(contour).flatMap(snapsOfEdge), ...ranked("centre", [centre])];
}

function snapsOfEdge(edge: Shape): Snap[] {
  if (edge.kind !== "line" && edge.kind !== "arc") return [];
  const arc = edge.kind === "arc" ? sweepOf(edge) : undefined;
  const middle = arc ? pointOnSweep(arc, arc.from + arc.sweep / 2) : between(edge.start, edge.end);
  return [
    ...ranked("end", [edge.start]),
    ...ranked("middle", [middle]),
    ...ranked("centre", arc ? [arc.center] : []),
    ...ranked("end", [edge.end]),
  ];
}
