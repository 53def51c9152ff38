import type { Graphic } from "../../design/artwork.ts";
import { type Change, insert, put, remove } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import { type ArcPoints, pointOnSweep, sweepOf } from "../../geometry/arc.ts";
import { boxAround, boxCorners } from "../../geometry/box.ts";
import { gap } from "../../geometry/distance.ts";
import { JOINING_DISTANCE } from "../../geometry/enclosure.ts";
import {
  add,
  between,
  distance,
  nearestOnLine,
  type Point,
  rotate,
  round,
  samePoint,
  scale,
  subtract,
} from "../../geometry/point.ts";
import { dot } from "../../geometry/shape.ts";
import {
  type Contour,
  type Corner,
  contourEdges,
  type Form,
  mapForm,
  rectContour,
} from "../../geometry/sketch.ts";
import { normalAngle } from "../../geometry/units.ts";
import { annotationOf } from "./annotations.ts";
import { directionOf } from "./strokes.ts";

/** A point by which a graphic is reshaped. */
export interface Handle {
  readonly id: Id;
  readonly graphic: Graphic;
  readonly at: Point;
}

export function handlesOf(form: Form): Point[] {
  switch (form.kind) {
    case "line":
      return [form.start, form.end];
    case "arc":
      return [form.start, form.mid, form.end];
    case "curve":
      return [form.start, form.control1, form.control2, form.end];
    case "circle":
      return [form.end];
    case "rect":
      return boxCorners(boxAround([form.start, form.end]));
    case "polygon":
      return form.corners.flatMap(({ x, y, mid }) => (mid ? [{ x, y }, mid] : { x, y }));
  }
}

export function nearestOf(points: readonly Point[], to: Point): Point | undefined {
  return points.toSorted((a, b) => distance(a, to) - distance(b, to))[0];
}

/** The corners of a rectangle or polygon. */
export function contourOf(form: Form): Contour | undefined {
  if (form.kind === "rect") return rectContour(form);
  return form.kind === "polygon" ? form.corners : undefined;
}

/** The two ends of a line, arc or curve. */
export function endsOf(form: Form): Point[] {
  return form.kind !== "rect" && "start" in form ? [form.start, form.end] : [];
}

/** The handle, and the ends of the other lines and arcs of its layer that meet it there. */
export function jointAt(design: Design, handle: Handle): Handle[] {
  const endHere = ({ form }: Graphic): Point | undefined => {
    const end = nearestOf(endsOf(form), handle.at);
    return end && distance(end, handle.at) <= JOINING_DISTANCE ? end : undefined;
  };
  if (!endHere(handle.graphic)) return [handle];
  const others = [...design.graphics].flatMap(([id, graphic]) => {
    const at = id !== handle.id && graphic.layer === handle.graphic.layer && endHere(graphic);
    return at && annotationOf(design, { table: "graphics", id }) === undefined
      ? { id, graphic, at }
      : [];
  });
  return [handle, ...others];
}

/** The far ends of a joint's two straight lines, if that is all that meets there. */
export function farEndsOf(joint: readonly Handle[]): [Point, Point] | undefined {
  const [first, second] = joint.map(({ graphic: { form }, at }) =>
    form.kind === "line" ? (samePoint(form.start, at) ? form.end : form.start) : undefined,
  );
  return joint.length === 2 && first && second ? [first, second] : undefined;
}

export function reshape(design: Design, { id, graphic }: Omit<Handle, "at">, form: Form): Change {
  return put(design, "graphics", id, { ...graphic, form });
}

/** A graphic to put beside another, drawn with the same pen. */
export function drawnLike({ foreign, ...graphic }: Graphic, form: Form): Graphic {
  return { ...graphic, form };
}

export function moveCorner(design: Design, handle: Handle, to: Point): Change[] {
  return jointAt(design, handle).map((each) =>
    reshape(design, each, withHandleAt(each.graphic.form, each.at, to)),
  );
}

export function withHandleAt(form: Form, from: Point, to: Point): Form {
  const move = (point: Point): Point => (samePoint(point, from) ? to : { x: point.x, y: point.y });
  switch (form.kind) {
    case "rect": {
      const slide = ({ x, y }: Point): Point => ({
        x: x === from.x ? to.x : x,
        y: y === from.y ? to.y : y,
      });
      return { ...form, start: slide(form.start), end: slide(form.end) };
    }
    case "arc":
      return { ...form, start: move(form.start), mid: movedMid(form, move), end: move(form.end) };
    case "polygon": {
      const corners = form.corners.map((start, index): Corner => {
        const end = form.corners[(index + 1) % form.corners.length] ?? start;
        const { mid } = start;
        return mid ? { ...move(start), mid: movedMid({ start, mid, end }, move) } : move(start);
      });
      return { ...form, corners };
    }
    default:
      return mapForm(form, move);
  }
}

/** An arc whose end moves still turns through the same angle. */
function movedMid({ start, mid, end }: ArcPoints, move: (point: Point) => Point): Point {
  const [from, to] = [move(start), move(end)];
  if ((samePoint(from, start) && samePoint(to, end)) || samePoint(start, end)) return move(mid);
  const turned = rotate(subtract(mid, start), directionOf(from, to) - directionOf(start, end));
  return round(add(from, scale(turned, distance(from, to) / distance(start, end))));
}

/** Breaks the edge that is nearest to a point, and gives the new corner. */
export function addCorner(
  design: Design,
  { id, graphic }: Omit<Handle, "at">,
  near: Point,
): { changes: Change[]; at: Point } {
  const { form } = graphic;
  if (form.kind === "line" || form.kind === "arc") {
    const [first, second] = split(form, near);
    const halves = [edgeForm(first, second), edgeForm(second, form.end)] as const;
    const added = insert(design, "graphics", [drawnLike(graphic, halves[1])]);
    return { changes: [reshape(design, { id, graphic }, halves[0]), ...added], at: bare(second) };
  }
  const contour = contourOf(form);
  if (!contour) throw new Problem(`A ${form.kind} has no corners.`);
  const gaps = contourEdges(contour).map((edge) => gap(edge, dot(near)));
  const index = gaps.indexOf(Math.min(...gaps));
  const [start = near, end = near]: readonly Corner[] = [...contour, ...contour].slice(index);
  const pieces = split({ start: bare(start), mid: contour[index]?.mid, end: bare(end) }, near);
  const corners = contour.toSpliced(index, 1, ...pieces);
  const change = reshape(design, { id, graphic }, { kind: "polygon", corners });
  return { changes: [change], at: bare(pieces[1]) };
}

function bare({ x, y }: Corner): Point {
  return { x, y };
}

/** The line or arc from a corner to the next. */
export function edgeForm(from: Corner, to: Point): Form {
  const ends = { start: bare(from), end: bare(to) };
  return from.mid ? { kind: "arc", ...ends, mid: from.mid } : { kind: "line", ...ends };
}

/** An edge's start and a corner on it. Beyond or on an end, the corner goes in the middle. */
function split(edge: { start: Point; mid?: Point; end: Point }, near: Point): [Corner, Corner] {
  const { start, mid, end } = edge;
  const arc = mid && sweepOf({ start, mid, end });
  const isAtEnd = (point: Point): boolean =>
    [start, end].some((each) => distance(each, point) <= JOINING_DISTANCE);
  if (!arc) {
    const foot = nearestOnLine(near, start, end);
    return [start, round(isAtEnd(foot) ? between(start, end) : foot)];
  }
  const along = (fraction: number): Point =>
    round(pointOnSweep(arc, arc.from + arc.sweep * fraction));
  const turned =
    (directionOf(arc.center, start) - directionOf(arc.center, near)) * Math.sign(arc.sweep);
  const asked = (normalAngle(turned) * Math.PI) / 180 / Math.abs(arc.sweep);
  const fraction = asked >= 1 || isAtEnd(along(asked)) ? 0.5 : asked;
  return [
    { ...start, mid: along(fraction / 2) },
    { ...along(fraction), mid: along((1 + fraction) / 2) },
  ];
}

/** Joins the corner's two neighbours by a straight line. */
export function deleteCorner(design: Design, handle: Handle): Change[] {
  const contour = contourOf(handle.graphic.form);
  if (contour) {
    const at = nearestOf(handlesOf({ kind: "polygon", corners: contour }), handle.at) ?? handle.at;
    const corners = contour.flatMap((corner, index) => {
      const next = contour[(index + 1) % contour.length] ?? corner;
      if (samePoint(corner, at)) return [];
      return samePoint(next, at) || (corner.mid && samePoint(corner.mid, at))
        ? bare(corner)
        : corner;
    });
    return [reshape(design, handle, { kind: "polygon", corners })];
  }
  const joint = jointAt(design, handle);
  const [start, end] = joint.flatMap(({ graphic, at }) =>
    endsOf(graphic.form).filter((each) => !samePoint(each, at)),
  );
  const [, other, third] = joint;
  if (!other || third || !start || !end) throw new Problem("No two lines meet at this point.");
  const gone = remove(design, { table: "graphics", id: other.id });
  return [reshape(design, handle, { kind: "line", start, end }), gone];
}
