import type { Text } from "../../design/artwork.ts";
import { round, samePoint, scale } from "../../geometry/point.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { STEPS } from "./steps.ts";

/** The lowest and thinnest letters that board makers print. */
export const LEGIBLE_HEIGHT: Length = mm(0.8);
const LEGIBLE_PEN: Length = mm(0.12);

/** Smaller by a share of the way down to what is just legible. */
export function shrunk(text: Text, share: number): Text {
  const { size, thickness } = text;
  const factor = 1 - share * (1 - LEGIBLE_HEIGHT / size.y);
  const pen = Math.max(Math.round(thickness * factor), Math.min(thickness, LEGIBLE_PEN));
  const squeezed = { size, thickness };
  return { ...text, size: round(scale(size, factor)), thickness: pen, squeezed };
}

export function concealed(text: Text): Text {
  const { size, thickness } = text;
  return { ...text, hidden: true, squeezed: { size, thickness, shown: true } };
}

/** As it was before it was shrunk or concealed. A size that no shrinking gives is the user's. */
export function unsqueezed({ squeezed, ...text }: Text): Text {
  if (!squeezed) return text;
  if (squeezed.shown) return { ...text, hidden: undefined };
  const full = { ...text, size: squeezed.size, thickness: squeezed.thickness };
  return STEPS.some(({ shrink }) => samePoint(shrunk(full, shrink).size, text.size)) ? full : text;
}
