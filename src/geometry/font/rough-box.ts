import { type Box, boxAround, growBox } from "../box.ts";
import { shapeBox } from "../shape.ts";
import type { Lettering } from "./lettering.ts";
import { textBox } from "./text-shapes.ts";

/** In sizes of the text: no ASCII letter is wider. */
const WIDEST_LETTER = 1.4;

/** In sizes of the text: room for its height, slant, pen and overbar, however it is turned. */
const SPARE = 3;

/** Holds the text's box. For one line of ASCII it is found without setting any letters. */
export function roughTextBox(lettering: Lettering): Box {
  const { text, at, size, horizontal, glyphs, wrapWidth } = lettering;
  const isPlain = !glyphs && wrapWidth === undefined && /^[ -~]*$/.test(text);
  if (!isPlain) return shapeBox(textBox(lettering));
  const letters = horizontal ? text.length : text.length / 2;
  const larger = Math.max(Math.abs(size.x), Math.abs(size.y));
  return growBox(boxAround([at]), larger * (WIDEST_LETTER * letters + SPARE));
}
