import type { Stroke } from "../../../../design/part-types.ts";
import { add, type Point, rotate, round, samePoint } from "../../../../geometry/point.ts";
import type { Form } from "../../../../geometry/sketch.ts";
import { normalAngle } from "../../../../geometry/units.ts";
import { child, children, type List, Malformed } from "../../../sexpr/tree.ts";
import { lengthAt, numberAt } from "../../atoms.ts";
import { foreignOf, lean } from "../../residue.ts";
import { DASH_WORDS, meaningOf } from "../../vocabulary.ts";
import { boxCornersOf } from "./lettering.ts";
import { need, type PointReader, steppedAt, wordIn } from "./source.ts";

export const SHAPES = new Set(["polyline", "rectangle", "circle", "arc", "bezier"]);

/** One of `SHAPES`, or the border of a text box. An open polyline gives a line for each leg. */
export function readStrokes(node: List, pointOf: PointReader): Stroke[] {
  const pen = child(node, "stroke");
  const widthNode = child(pen, "width");
  const width = widthNode ? lengthAt(widthNode, 0) : 0;
  const fill = wordIn(child(node, "fill"), "type") ?? "none";
  // A negative width means no line at all.
  if (width < 0 && fill === "none") return [];
  const filled = fill === "outline";
  const shaded = !filled && fill !== "none";
  const style = { width: Math.max(0, width), dash: meaningOf(DASH_WORDS, wordIn(pen, "type")) };
  return formsOf(node, pointOf, filled).map((form) => {
    if (["rect", "circle", "polygon"].includes(form.kind)) {
      return lean({ form, ...style, filled, shaded });
    }
    return lean({ form, ...style, foreign: foreignOf({ filled, shaded }) });
  });
}

function formsOf(node: List, pointOf: PointReader, solid: boolean): Form[] {
  const point = (name: string): Point => pointOf(need(node, name));
  switch (node.name) {
    case "polyline":
      return chainForms(readPoints(node, pointOf), solid);
    case "circle": {
      const center = point("center");
      const radius = steppedAt(need(node, "radius"), 0);
      return [{ kind: "circle", center, end: add(center, { x: radius, y: 0 }) }];
    }
    case "arc": {
      const mid = child(node, "mid") ? point("mid") : middleOfEarlyArc(node, pointOf);
      return [{ kind: "arc", start: point("start"), mid, end: point("end") }];
    }
    case "bezier": {
      const [start, control1, control2, end] = readPoints(node, pointOf);
      if (start && control1 && control2 && end) {
        return [{ kind: "curve", start, control1, control2, end }];
      }
      throw new Malformed(node.line, '"bezier" needs four points');
    }
    default: {
      const [start, end] = boxCornersOf(node, pointOf);
      const radius = child(node, "radius");
      const cornerRadius = radius && Math.abs(steppedAt(radius, 0));
      return [lean({ kind: "rect", start, end, cornerRadius })];
    }
  }
}

export function readPoints(node: List, pointOf: PointReader): Point[] {
  return children(need(node, "pts"), "xy").map(pointOf);
}

function chainForms(points: readonly Point[], solid: boolean): Form[] {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return [];
  if (points.length > 3 && samePoint(first, last)) {
    return [{ kind: "polygon", corners: points.slice(0, -1) }];
  }
  if (points.length > 2 && solid) return [{ kind: "polygon", corners: points }];
  return points.slice(1).map((end, index) => ({ kind: "line", start: points[index] ?? end, end }));
}

/** Before KiCad 6.0, an arc had a centre and two angles, and went the shorter way. */
function middleOfEarlyArc(node: List, pointOf: PointReader): Point {
  const radius = need(node, "radius");
  const angles = need(radius, "angles");
  const [from, to] = [numberAt(angles, 0), numberAt(angles, 1)];
  const sweep = normalAngle(to - from + 180) - 180;
  const spoke = { x: steppedAt(need(radius, "length"), 0), y: 0 };
  return round(add(pointOf(need(radius, "at")), rotate(spoke, from + sweep / 2)));
}
