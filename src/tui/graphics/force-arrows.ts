import type { Design } from "../../design/design.ts";
import { add, between, distance, type Point, rotate, subtract } from "../../geometry/point.ts";
import { forcesOf } from "../../place/aids/forces.ts";
import { FORCE } from "./inks.ts";
import { type Painter, project } from "./painter.ts";
import type { Fineness } from "./scene.ts";

/** The share of the window's height that the strongest pull takes. */
const REACH = 0.25;

/** In dots. */
const BARB = { coarse: 3.5, fine: 11 };
const BARB_ANGLE = 32;

/**
 * Draws the forces of `shown`. Sums differ a hundredfold between a resistor and a large chip, so
 * an arrow grows with the root of its sum. `atRest` sets the scale, which a part in hand leaves.
 */
export function paintForces(painter: Painter, atRest: Design, shown: Design, fineness: Fineness) {
  const { raster, projection } = painter;
  const longest = raster.height * REACH * projection.scale;
  const strongest = Math.max(longest, forcesOf(atRest)[0]?.strength ?? 0);
  const stroke = (from: Point, to: Point): void =>
    fineness === "fine" ? raster.stroke(from, to, 1, FORCE) : raster.hairline(from, to, FORCE);
  for (const { at, pull, strength } of forcesOf(shown)) {
    const length = Math.min(strength, longest * Math.sqrt(strength / strongest));
    if (length < projection.scale) continue;
    const tail = project(projection, at);
    const tip = project(projection, between(at, add(at, pull), length / strength));
    const barb = subtract(
      between(tip, tail, Math.min(1, BARB[fineness] / distance(tip, tail))),
      tip,
    );
    stroke(tail, tip);
    for (const angle of [BARB_ANGLE, -BARB_ANGLE]) stroke(tip, add(tip, rotate(barb, angle)));
  }
}
