import { add, type Point, rotate, round, subtract } from "./point.ts";
import { mapShape, type Shape } from "./shape.ts";
import type { Angle } from "./units.ts";

/** From local to outer coordinates: negate Y if mirrored, turn by `angle`, then move to `at`. */
export interface Transform {
  readonly at: Point;
  readonly angle: Angle;
  readonly mirrored?: boolean;
}

export function transformPoint(transform: Transform, point: Point): Point {
  const local = transform.mirrored ? { x: point.x, y: -point.y } : point;
  return round(add(transform.at, rotate(local, transform.angle)));
}

export function untransformPoint(transform: Transform, point: Point): Point {
  const local = rotate(subtract(point, transform.at), -transform.angle);
  return round(transform.mirrored ? { x: local.x, y: -local.y } : local);
}

export function transformShape(transform: Transform, shape: Shape): Shape {
  return mapShape(shape, (point) => transformPoint(transform, point));
}

/** The one transform that does `inner` and then `outer`. */
export function compose(outer: Transform, inner: Transform): Transform {
  return {
    at: transformPoint(outer, inner.at),
    angle: outer.angle + (outer.mirrored ? -inner.angle : inner.angle),
    mirrored: Boolean(outer.mirrored) !== Boolean(inner.mirrored),
  };
}
