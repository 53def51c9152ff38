import type { Text } from "../../design/artwork.ts";
import { add, rotate, round } from "../../geometry/point.ts";
import type { Transform } from "../../geometry/transform.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";
import type { Frame } from "./sides.ts";

/** The angle at which a text is drawn, given the angle that its file states. */
export function drawnAngle({ angle, upright }: Text): Angle {
  const normal = normalAngle(angle);
  return upright && normal > 90 && normal <= 270 ? normalAngle(normal + 180) : normal;
}

/** From the glyphs of a text, as its file states it, to the board, where KiCad caches them. */
export function glyphTransform(text: Text, frame: Frame | undefined): Transform {
  const part = frame?.transform;
  const at = part ? round(add(part.at, rotate(text.at, part.angle))) : text.at;
  // Mirroring left to right is negating Y and turning by half a turn.
  return { at, angle: drawnAngle(text) + (text.mirrored ? 180 : 0), mirrored: text.mirrored };
}

/** The pen that KiCad chooses for a text that names none. */
export function automaticThickness({ size, bold }: Pick<Text, "size" | "bold">): number {
  return Math.round(Math.abs(size.x) / (bold ? 5 : 8));
}
