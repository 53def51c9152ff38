import type { ArcPoints } from "../../../geometry/arc.ts";
import { add, distance, type Point, samePoint, turn } from "../../../geometry/point.ts";
import type { Shape } from "../../../geometry/shape.ts";
import {
  type Contour,
  type Corner,
  type Form,
  flattenContour,
  type Sketch,
  sketchShapes,
} from "../../../geometry/sketch.ts";
import { type List, list, type MaybeNode } from "../../sexpr/tree.ts";
import { lengthNode, numberNode, pointNode } from "../atoms.ts";
import { centred } from "../centred-arc.ts";
import type { Target } from "./target.ts";

/** The same ink in forms that the file's version has. */
export function writableSketches(sketch: Sketch, target: Target): Sketch[] {
  const { form, width, filled } = sketch;
  if (form.kind === "rect" && !target.has(form.cornerRadius ? "roundedRectangles" : "rectangles")) {
    const corners = sketchShapes({ form, width }).flatMap(startOf);
    return writableSketches({ ...sketch, form: { kind: "polygon", corners } }, target);
  }
  if (form.kind === "arc" && samePoint(form.start, form.end) && target.has("threePointArcs")) {
    const center = { x: (form.start.x + form.mid.x) / 2, y: (form.start.y + form.mid.y) / 2 };
    return [{ form: { kind: "circle", center, end: form.start }, width }];
  }
  if (form.kind === "arc" && !target.has("threePointArcs") && !centred(form)) {
    return [{ form: { kind: "line", start: form.start, end: form.end }, width }];
  }
  if (target.has("fillKeyword")) return [sketch];
  if (form.kind === "circle" && filled && width > 0) {
    const radius = distance(form.center, form.end);
    const end = add(form.center, { x: radius / 2, y: 0 });
    return [{ form: { ...form, end }, width: width + radius }];
  }
  return [sketch];
}

/** A polygon is always filled in KiCad 5, except on the outline, so an empty one is its edges. */
export function edgeSketches({ form, width }: Sketch): Sketch[] {
  return sketchShapes({ form, width }).flatMap((shape) =>
    shape.kind === "line" || shape.kind === "arc" ? [{ form: shape, width }] : [],
  );
}

function startOf(edge: Shape): Corner[] {
  if (edge.kind === "arc") return [{ ...edge.start, mid: edge.mid }];
  return edge.kind === "line" ? [edge.start] : [];
}

export function isClosed({ kind }: Form): boolean {
  return kind === "rect" || kind === "circle" || kind === "polygon";
}

export function formNodes(form: Form, target: Target): MaybeNode[] {
  switch (form.kind) {
    case "line":
      return [pointNode("start", form.start), pointNode("end", form.end)];
    case "rect": {
      const radius = lengthNode("radius", form.cornerRadius || undefined);
      return [pointNode("start", form.start), pointNode("end", form.end), radius];
    }
    case "circle":
      return [pointNode("center", form.center), pointNode("end", form.end)];
    case "arc": {
      const old = target.has("threePointArcs") ? undefined : centred(form);
      if (!old) return clockwiseArcNodes(form);
      const angle = numberNode("angle", old.angle);
      return [pointNode("start", old.center), pointNode("end", old.start), angle];
    }
    case "polygon":
      return [contourNode(form.corners, target)];
    case "curve":
      return [ringNode([form.start, form.control1, form.control2, form.end])];
  }
}

/** KiCad 6 draws a footprint's arc clockwise from its start, whichever side its middle is on. */
function clockwiseArcNodes({ start, mid, end }: ArcPoints): List[] {
  return turn(start, mid, end) < 0 ? arcNodes(end, mid, start) : arcNodes(start, mid, end);
}

function arcNodes(start: Point, mid: Point, end: Point): List[] {
  return [pointNode("start", start), pointNode("mid", mid), pointNode("end", end)];
}

export function ringNode(points: readonly Point[]): List {
  return { name: "pts", items: points.map((point) => pointNode("xy", point)) };
}

export function contourNode(contour: Contour, target: Target): List {
  if (!target.has("polygonArcs")) return ringNode(flattenContour(contour));
  const items = contour.flatMap((corner, index) => {
    const next = contour[(index + 1) % contour.length] ?? corner;
    if (corner.mid) return list("arc", ...arcNodes(corner, corner.mid, next));
    return contour[index - 1]?.mid ? [] : pointNode("xy", corner);
  });
  return { name: "pts", items };
}
