import { type Length, parseLength, type Unit } from "./units.ts";

/** Reads `100x80` or `4x3in`, with any number of sides. A unit at the end is that of all. */
export function parseSides(text: string, unit: Unit): (Length | undefined)[] {
  const word = text.trim().toLowerCase();
  const own = /[a-z"]*$/.exec(word)?.[0] ?? "";
  return word.split("x").map((side) => parseLength(side.replace(/\d\s*$/, `$&${own}`), unit));
}
