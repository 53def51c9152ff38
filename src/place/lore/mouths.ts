import type { Footprint } from "../../design/parts.ts";
import { boxAround, isEmptyBox } from "../../geometry/box.ts";
import { shapesBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { type Angle, mm } from "../../geometry/units.ts";

const UPRIGHT = /vertical|straight/i;
const LEAST_OVERHANG = mm(2);

/** The way, in the footprint's own frame, from which a plug enters. Undefined if from above. */
export function mouthOf({ name, pads, graphics }: Footprint): Angle | undefined {
  const body = shapesBox(graphics.flatMap(sketchShapes));
  const pins = boxAround(pads.filter((pad) => /^[A-Z]?\d+$/.test(pad.number)).map((pad) => pad.at));
  if (UPRIGHT.test(name) || isEmptyBox(body) || isEmptyBox(pins)) return undefined;
  const right = body.maxX - pins.maxX - (pins.minX - body.minX);
  const down = body.maxY - pins.maxY - (pins.minY - body.minY);
  if (Math.max(Math.abs(right), Math.abs(down)) < LEAST_OVERHANG) return undefined;
  if (Math.abs(right) > Math.abs(down)) return right > 0 ? 0 : 180;
  return down > 0 ? 270 : 90;
}
