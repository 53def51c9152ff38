import type { Lettering } from "../geometry/font/lettering.ts";
import { lettersOf } from "../geometry/font/markup.ts";
import { metricsOf, UNITS_PER_SIZE } from "../geometry/font/metrics.ts";
import { add, type Point, rotate, round } from "../geometry/point.ts";
import { type Angle, type Length, normalAngle } from "../geometry/units.ts";

/** A place, and the way that something runs from it. */
export interface Ray {
  readonly at: Point;
  readonly angle: Angle;
}

/** A point so far along a ray, and so far to its left. */
export function along({ at, angle }: Ray, forward: Length, left: Length = 0): Point {
  return round(add(at, rotate({ x: forward, y: -left }, angle)));
}

export function advanced(ray: Ray, forward: Length): Ray {
  return { at: along(ray, forward), angle: ray.angle };
}

export function reversed({ at, angle }: Ray): Ray {
  return { at, angle: normalAngle(angle + 180) };
}

/** Text that ran this way would stand on its head. */
export function runsBackwards(angle: Angle): boolean {
  const normal = normalAngle(angle);
  return normal > 90 && normal <= 270;
}

/** Text that lies along a ray, and reads from the foot of the sheet or from its right. */
export function runningText(text: string, ray: Ray, size: Length): Lettering {
  const backwards = runsBackwards(ray.angle);
  return {
    text,
    at: ray.at,
    angle: normalAngle(backwards ? ray.angle + 180 : ray.angle),
    size: { x: size, y: size },
    thickness: 0,
    horizontal: backwards ? "right" : "left",
  };
}

/** The same text, moved to stand just above the line that it lay on. */
export function raised(lettering: Lettering): Lettering {
  return { ...lettering, at: along(lettering, 0, lettering.size.y / 4), vertical: "bottom" };
}

/** How long one line is in the stroke font. */
export function textLength(text: string, size: Length): Length {
  let units = 0;
  for (const { character } of lettersOf(text)) units += metricsOf(character).advance;
  return Math.round((units * size) / UNITS_PER_SIZE);
}
