import type { Abilities } from "../terminal/probe.ts";
import type { Palette } from "./palette.ts";

/** Colours are from the 256 of xterm. Those left out are the terminal's own. */
export interface Style {
  readonly color?: number;
  readonly background?: number;
  readonly weight?: "bold" | "faint";
  readonly inverse?: boolean;
  readonly underline?: boolean;
  /** Reversed on a terminal whose few colours could not set it off. */
  readonly standsOut?: boolean;
  /** Even as a blank without colours it differs from an empty cell, and so hides an image. */
  readonly covers?: boolean;
}

function panel(
  background: number,
  covers = false,
): Record<"text" | "key" | "dim" | "bar" | "alarm" | "good", Style> {
  return {
    text: { color: 252, background, covers },
    key: { color: 221, background, weight: "bold" },
    dim: { color: 243, background, weight: "faint" },
    bar: { color: 16, background: 116, standsOut: true },
    alarm: { color: 210, background, weight: "bold" },
    good: { color: 114, background },
  };
}

/** Every window sets its own background, so a light terminal reads as well as a dark one. */
export const WINDOW = panel(233);
export const STRIP = panel(236);
export const DIALOG = panel(237, true);

const OWN_COLOR = 0x1ff;
const BOLD = 1;
const UNDERLINE = 2;
const INVERSE = 8;

/** A style as blessed packs it: flags, then colour, then background. */
export function attributeOf(
  style: Style,
  colors: Abilities["colors"],
  isBlank: boolean,
  palette: Palette,
): number {
  const inverse = style.inverse || (style.standsOut && colors < 256);
  // A blank shows no colour, and leaving that out keeps it from being sent again for nothing.
  const unseen = isBlank && !inverse && !style.underline;
  const bold = unseen ? style.covers && colors < 256 : style.weight === "bold";
  const flags = (bold ? BOLD : 0) | (style.underline ? UNDERLINE : 0) | (inverse ? INVERSE : 0);
  let color = unseen ? OWN_COLOR : (style.color ?? OWN_COLOR);
  let background = style.background ?? OWN_COLOR;
  if (colors < 256) {
    color = colors === 0 || style.standsOut ? OWN_COLOR : basicColor(color);
    background = OWN_COLOR;
  } else {
    if (color !== OWN_COLOR) color = palette.color(color);
    if (background !== OWN_COLOR) background = palette.color(background);
  }
  return (flags << 18) | (color << 9) | background;
}

/** The nearest of the eight ANSI colours by hue, never black. Greys are the terminal's own. */
function basicColor(color: number): number {
  if (color < 16 || color > 231) return OWN_COLOR;
  const levels = [
    Math.floor((color - 16) / 36),
    Math.floor((color - 16) / 6) % 6,
    (color - 16) % 6,
  ];
  const middle = (Math.max(...levels) + Math.min(...levels)) / 2;
  const bits = levels.reduce(
    (sum, level, channel) => (level > middle ? sum | (1 << channel) : sum),
    0,
  );
  return bits === 0 ? OWN_COLOR : bits;
}
