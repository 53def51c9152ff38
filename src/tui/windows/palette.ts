import type { Theme } from "../../commands/theme.ts";

/** Turns the colours that the program draws in into those of a theme. */
export interface Palette {
  /** For sixel, as 0xRRGGBB. */
  rgb(rgb: number): number;
  /** For text cells, among the 256 of xterm. */
  color(color: number): number;
}

/** Red, green and blue, each from 0 to 255. */
type Channels = readonly number[];

const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** What is darker than this is a background, and what is lighter is drawn on one. */
const BACKDROP = 70;

const RECOLOURINGS: Readonly<Record<Exclude<Theme, "dark">, (channels: Channels) => Channels>> = {
  light(channels) {
    const shift = 255 - Math.max(...channels) - Math.min(...channels);
    const turned = channels.map((level) => level + shift);
    // Yellow and green stay too bright to show on white by that alone.
    const allowed = Math.max(255 - brightness(channels), 105);
    return scaled(turned, Math.min(1, allowed / brightness(turned)));
  },
  vivid(channels) {
    const strongest = Math.max(...channels);
    if (strongest < BACKDROP) return channels;
    const isGrey = strongest - Math.min(...channels) < 24;
    return scaled(channels, Math.min(255, strongest + (isGrey ? 60 : 80)) / strongest);
  },
  "red-green"([red = 0, green = 0, blue = 0]) {
    // Reds lean to orange, and greens to blue, by as much as they differ from the other.
    const excess = red - green;
    return excess > 0
      ? [red, green + 0.45 * excess, blue < red * 0.75 ? blue * 0.4 : blue]
      : [red, green, Math.max(blue, red - 0.9 * excess)];
  },
};

export function paletteOf(theme: Theme): Palette {
  if (theme === "dark") return { rgb: (rgb) => rgb, color: (color) => color };
  const recolour = RECOLOURINGS[theme];
  const colors = new Map<number, number>();
  return {
    rgb: (rgb) =>
      recolour([16, 8, 0].map((shift) => (rgb >> shift) & 0xff)).reduce(
        (sum, level) => (sum << 8) | Math.min(255, Math.round(level)),
        0,
      ),
    color(color) {
      const themed = colors.get(color) ?? nearestColor(recolour(channelsOf(color)));
      colors.set(color, themed);
      return themed;
    },
  };
}

function brightness([red = 0, green = 0, blue = 0]: Channels): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

function scaled(channels: Channels, factor: number): Channels {
  return channels.map((level) => level * factor);
}

/** Colours 16 to 231 are a cube, and the rest greys. The first 16 differ between terminals. */
function channelsOf(color: number): Channels {
  if (color >= 232) return Array<number>(3).fill(8 + 10 * (color - 232));
  return [36, 6, 1].map((stride) => CUBE_LEVELS[Math.floor((color - 16) / stride) % 6] ?? 0);
}

function nearestColor(wanted: Channels): number {
  const miss = (color: number): number =>
    Math.hypot(...channelsOf(color).map((level, channel) => level - (wanted[channel] ?? 0)));
  let nearest = 16;
  for (let color = 17; color < 256; color++) if (miss(color) < miss(nearest)) nearest = color;
  return nearest;
}
