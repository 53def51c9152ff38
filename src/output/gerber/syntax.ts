import type { Point } from "../../geometry/point.ts";
import { type Length, toMm } from "../../geometry/units.ts";

/** Millimetres with six decimals, so that a coordinate is a whole number of nanometres. */
export const COORDINATE_FORMAT = ["%FSLAX46Y46*%", "%MOMM*%"];

/** A film's Y grows upwards. */
export function coordinates({ x, y }: Point, names = "XY"): string {
  return `${names[0]}${Math.round(x)}${names[1]}${Math.round(-y)}`;
}

export function decimal(length: Length): string {
  return (toMm(length) + 0).toFixed(6);
}

/** Users' text as one field of an attribute: printable ASCII, with no delimiter left in it. */
export function field(text: string): string {
  return text.replace(/[^ -~]|[%*,\\]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
  });
}
