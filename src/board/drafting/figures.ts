import type { Graphic } from "../../design/artwork.ts";
import { EDGE, isCopper } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import { sweepOf } from "../../geometry/arc.ts";
import { crossingOf } from "../../geometry/crossings.ts";
import { samePoint } from "../../geometry/point.ts";
import { type Shape, shapesBox } from "../../geometry/shape.ts";
import { type Form, flattenContour, sketchShapes } from "../../geometry/sketch.ts";
import { MAX_COORDINATE } from "../../geometry/units.ts";

/** All of a graphic but its form. */
export type Style = Omit<Graphic, "form">;

export function checkStyle({ layer, width, filled, dash, net }: Style): void {
  if (width < 0 || (width === 0 && !filled)) {
    throw new Problem("The pen must be wider than 0, unless the figure is filled.");
  }
  if (filled && layer === EDGE) throw new Problem("The outline is milled, and cannot be filled.");
  if (dash && (layer === EDGE || isCopper(layer))) {
    throw new Problem(`Lines on ${layer} cannot be dashed.`);
  }
  if (net && !isCopper(layer)) throw new Problem("Only a figure on copper has a net.");
}

export function checkForm(form: Form): void {
  const fault = faultOf(form);
  if (fault) throw new Problem(fault);
  checkReach(sketchShapes({ form, width: 0 }));
}

/** A design with a point beyond the limit could not be opened again. */
export function checkReach(shapes: readonly Shape[]): void {
  const { minX, minY, maxX, maxY } = shapesBox(shapes);
  if (Math.max(-minX, -minY, maxX, maxY) <= MAX_COORDINATE) return;
  throw new Problem("That reaches further than 2,147 mm from the origin.");
}

function faultOf(form: Form): string | undefined {
  switch (form.kind) {
    case "line":
    case "curve":
      return samePoint(form.start, form.end) ? "The two ends are the same point." : undefined;
    case "arc":
      return sweepOf(form) ? undefined : "The three points of the arc lie in a line.";
    case "circle":
      return samePoint(form.center, form.end) ? "A circle needs a radius." : undefined;
    case "rect": {
      const isFlat = form.start.x === form.end.x || form.start.y === form.end.y;
      return isFlat ? "A rectangle needs a width and a height." : undefined;
    }
    case "polygon": {
      const ring = flattenContour(form.corners);
      if (new Set(ring.map(({ x, y }) => `${x},${y}`)).size < 3) {
        return "A polygon needs three corners.";
      }
      return crossingOf([ring]) ? "The polygon would cross or touch itself." : undefined;
    }
  }
}
