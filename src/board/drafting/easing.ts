import { applyChanges, type Change, insert, remove } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import {
  add,
  between,
  distance,
  type Point,
  round,
  samePoint,
  subtract,
} from "../../geometry/point.ts";
import type { Contour, Corner } from "../../geometry/sketch.ts";
import { type Length, normalAngle } from "../../geometry/units.ts";
import {
  contourOf,
  drawnLike,
  edgeForm,
  endsOf,
  farEndsOf,
  type Handle,
  jointAt,
  reshape,
  withHandleAt,
} from "./corners.ts";
import { directionOf, resized } from "./strokes.ts";

/** A rounding by its radius, or a chamfer by how much it takes from each edge. */
export interface Easing {
  readonly kind: "round" | "chamfer";
  readonly size: Length;
}

export interface Eased {
  readonly changes: Change[];
  readonly corners: number;
}

/** In degrees. Edges that bend by less than this run straight on. */
const LEAST_BEND = 0.5;

/** Rounding may leave an edge that is used up this long, or this much too short. */
const SLACK: Length = 10;

/** Eases the corner at a handle, or with `all` every one of its figure or chain of lines. */
export function easeCorners(design: Design, handle: Handle, easing: Easing, all: boolean): Eased {
  const contour = contourOf(handle.graphic.form);
  if (!contour) return easeJoints(design, all ? chainFrom(design, handle) : [handle], easing);
  let corners = contour;
  let count = 0;
  for (const corner of contour.filter((each) => all || samePoint(each, handle.at))) {
    const eased = easeInContour(corners, corner, easing);
    if (eased) count++;
    corners = eased ?? corners;
  }
  const changes = count > 0 ? [reshape(design, handle, { kind: "polygon", corners })] : [];
  return { changes, corners: count };
}

function easeInContour(contour: Contour, at: Point, easing: Easing): Contour | undefined {
  const index = contour.findIndex((each) => samePoint(each, at));
  const [before, corner, after] = [-1, 0, 1].map((by) => contour.at((index + by) % contour.length));
  if (index < 0 || !before || !corner || !after || before.mid || corner.mid) return undefined;
  const cut = cutAcross(before, corner, after, easing);
  const eased = cut && contour.toSpliced(index, 1, ...cut);
  return eased?.filter((each, place) => !samePoint(each, eased[(place + 1) % eased.length] ?? at));
}

/** Both ends of every line and arc that can be reached from a handle. */
function chainFrom(design: Design, first: Handle): Handle[] {
  const members = new Map([[first.id, first.graphic]]);
  const ends: Handle[] = [];
  for (const [id, graphic] of members) {
    for (const at of endsOf(graphic.form)) {
      ends.push({ id, graphic, at });
      for (const met of jointAt(design, { id, graphic, at })) members.set(met.id, met.graphic);
    }
  }
  return ends;
}

function easeJoints(before: Design, handles: readonly Handle[], easing: Easing): Eased {
  const changes: Change[] = [];
  let design = before;
  let corners = 0;
  for (const { id, at } of handles) {
    const graphic = design.graphics.get(id);
    const isLeft = graphic && endsOf(graphic.form).some((end) => samePoint(end, at));
    const step = isLeft ? easeJoint(design, { id, graphic, at }, easing) : [];
    if (step.length === 0) continue;
    design = applyChanges(design, step);
    changes.push(...step);
    corners++;
  }
  return { changes, corners };
}

function easeJoint(design: Design, handle: Handle, easing: Easing): Change[] {
  const joint = jointAt(design, handle);
  const farEnds = farEndsOf(joint);
  const cut = farEnds && cutAcross(farEnds[0], handle.at, farEnds[1], easing);
  if (!cut) return [];
  const shortened = joint.map((line, index) => {
    const { x, y } = cut[index] ?? line.at;
    return samePoint({ x, y }, farEnds[index] ?? line.at)
      ? remove(design, { table: "graphics", id: line.id })
      : reshape(design, line, withHandleAt(line.graphic.form, line.at, { x, y }));
  });
  const across = drawnLike(handle.graphic, edgeForm(...cut));
  return [...shortened, ...insert(design, "graphics", [across])];
}

/** The two corners that stand for one, or nothing where the edges run straight on. */
function cutAcross(
  before: Point,
  corner: Point,
  after: Point,
  { kind, size }: Easing,
): [Corner, Corner] | undefined {
  const turned = normalAngle(directionOf(corner, after) - directionOf(corner, before));
  const opening = Math.min(turned, 360 - turned);
  if (opening < LEAST_BEND || opening > 180 - LEAST_BEND) return undefined;
  const half = (opening * Math.PI) / 360;
  const setback = kind === "round" ? size / Math.tan(half) : size;
  const towards = (far: Point): Point => {
    const room = distance(corner, far);
    if (setback > room + SLACK) throw new Problem(`The edges are too short to ${kind} by so much.`);
    return setback > room - SLACK ? { x: far.x, y: far.y } : between(corner, far, setback / room);
  };
  const [start, end] = [towards(before), towards(after)];
  if (kind === "chamfer") return [round(start), round(end)];
  const inwards = subtract(between(start, end), corner);
  const mid = round(add(corner, resized(inwards, size / Math.sin(half) - size)));
  return [{ ...round(start), mid }, round(end)];
}
