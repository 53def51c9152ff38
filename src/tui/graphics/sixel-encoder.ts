import type { Palette } from "../windows/palette.ts";
import { LOOKS } from "./inks.ts";
import type { Raster } from "./raster.ts";

/** An area of a raster, in dots. */
export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** One character sets up to six dots, one above the other. */
const BAND = 6;
const NO_DOTS = 63;

/** A run of more than this is shorter as a count. */
const SHORT_RUN = 3;

/**
 * An area as a sixel image. Dots that hold no ink of `LOOKS` are left as they are on the screen.
 * The dots are already indexed, so this is several times quicker than a general encoder.
 */
export function encodeSixel(raster: Raster, area: Area, palette: Palette): string {
  const masks = new Uint8Array(256 * area.width);
  // Registers are numbered as inks turn up, since a terminal may have fewer than there are inks.
  const defined = new Map<number, number>();
  const bands: string[] = [];
  for (let top = 0; top < area.height; top += BAND) {
    const present = gatherBand(raster, area, top, masks);
    const passes = LOOKS.flatMap(({ rgb }, ink) => {
      if (!present[ink]) return [];
      const register = defined.get(ink) ?? defined.size;
      const definition = defined.has(ink) ? "" : `#${register};2;${percentages(palette.rgb(rgb))}`;
      defined.set(ink, register);
      const row = masks.subarray(ink * area.width, (ink + 1) * area.width);
      const pass = `${definition}#${register}${runs(row)}`;
      row.fill(0);
      return pass;
    });
    bands.push(passes.join("$"));
  }
  return defined.size === 0
    ? ""
    : `\x1bP0;1;q"1;1;${area.width};${area.height}${bands.join("-")}\x1b\\`;
}

/** Sorts one band's dots into a row of masks for each ink, and says which inks it holds. */
function gatherBand(
  { dots, width }: Raster,
  area: Area,
  top: number,
  masks: Uint8Array,
): Uint8Array {
  const present = new Uint8Array(256);
  const columns = area.width;
  for (let row = 0; row < Math.min(BAND, area.height - top); row++) {
    const start = (area.top + top + row) * width + area.left;
    for (let column = 0; column < columns; column++) {
      const ink = dots[start + column] ?? 0;
      const at = ink * columns + column;
      masks[at] = (masks[at] ?? 0) | (1 << row);
      present[ink] = 1;
    }
  }
  return present;
}

function runs(masks: Uint8Array): string {
  let text = "";
  let start = 0;
  while (start < masks.length) {
    const mask = masks[start] ?? 0;
    let end = start + 1;
    while (end < masks.length && masks[end] === mask) end++;
    if (mask === 0 && end === masks.length) break;
    const character = String.fromCharCode(NO_DOTS + mask);
    text += end - start > SHORT_RUN ? `!${end - start}${character}` : character.repeat(end - start);
    start = end;
  }
  return text;
}

function percentages(rgb: number): string {
  return [16, 8, 0].map((shift) => Math.round(((rgb >> shift) & 0xff) / 2.55)).join(";");
}
