import type { Layer } from "../../design/layers.ts";

/** A kind of mark on the screen. Where two meet, the higher number shows. */
export type Ink = number;

export interface Look {
  /** For sixel, as 0xRRGGBB. */
  readonly rgb: number;
  /** For text cells, from the 256 of xterm. */
  readonly color: number;
  /** For ASCII, where the mark is not a thin line. */
  readonly glyph: string;
  /** Cues that need no colour. */
  readonly weight?: "bold" | "faint";
}

export const LOOKS: Look[] = [];

export function ink(rgb: number, color: number, glyph: string, weight?: Look["weight"]): Ink {
  return LOOKS.push({ rgb, color, glyph, weight }) - 1;
}

type Shade = readonly [rgb: number, color: number];

/** The front, the back, and six hues that the inner layers take in turn. */
const HUES: readonly Record<"pour" | "under" | "active" | "pad", Shade>[] = [
  { pour: [0x3c1414, 52], under: [0xa83838, 131], active: [0xf04848, 203], pad: [0xff9888, 216] },
  { pour: [0x14203c, 17], under: [0x3868b8, 32], active: [0x50a0ff, 45], pad: [0x98d0ff, 117] },
  { pour: [0x123016, 22], under: [0x308838, 28], active: [0x50e060, 77], pad: [0xa0f0a8, 157] },
  { pour: [0x38240c, 58], under: [0xa06018, 130], active: [0xff9830, 208], pad: [0xffc890, 223] },
  { pour: [0x301434, 53], under: [0x8c3c98, 90], active: [0xe070f0, 171], pad: [0xf0b0f8, 219] },
  { pour: [0x0e3030, 23], under: [0x208888, 30], active: [0x38e0d8, 44], pad: [0xa0f0f0, 123] },
  { pour: [0x282c10, 58], under: [0x788820, 64], active: [0xc0e038, 148], pad: [0xe0f0a0, 192] },
  { pour: [0x221c3c, 54], under: [0x6450b0, 61], active: [0xa890ff, 141], pad: [0xd0c8ff, 189] },
];

export const PAPER = ink(0x000000, 16, " ");
/** Text cells have no dark hues to spare, so there only the active layer's pours get one. */
export const UNDER_POURS = HUES.map(({ pour: [rgb] }) => ink(rgb, 235, " "));
export const POURS = HUES.map(({ pour }) => ink(...pour, " "));
export const GRID = ink(0x505050, 239, ".", "faint");
/** With high contrast, for all that is not on the active layer. */
export const MUTED = ink(0x4c4c4c, 239, ".", "faint");
export const DRAWING = ink(0x787878, 242, ".", "faint");
export const BACK_SILK = ink(0x786890, 97, ".", "faint");
export const SILK = ink(0xa8a8a8, 246, ".", "faint");
export const KEEP_OUT = ink(0xb050a0, 133, "x");
export const UNDER = HUES.map(({ under }) => ink(...under, ":", "faint"));
export const UNDER_PADS = HUES.map(({ active }) => ink(...active, "=", "faint"));
export const ACTIVE = HUES.map(({ active }) => ink(...active, "#", "bold"));
export const ACTIVE_DRAWING = ink(0xe8e8e8, 254, "#", "bold");
export const OUTLINE = ink(0xd8d850, 185, "+");
export const AIRLINE = ink(0x80e8c0, 121, "~", "bold");
export const PADS = HUES.map(({ pad }) => ink(...pad, "="));
export const VIA = ink(0xd0d0d8, 254, "o");
export const THROUGH_PAD = ink(0xe0b030, 220, "@");
export const LIT_UNDER = ink(0x30b830, 40, "%", "bold");
export const LIT = ink(0x90ff60, 118, "&", "bold");
export const SELECTED = ink(0xc0f0ff, 195, "$", "bold");
export const BOOKMARK = ink(0xffa030, 214, "+", "bold");
export const FORCE = ink(0xb8a0ff, 147, "*", "bold");
export const BAR = ink(0x50b890, 72, "#");
export const GHOST = ink(0xffffff, 231, "*", "bold");
export const CAUTION = ink(0xffb020, 214, "!");
export const FAULT = ink(0xff30ff, 201, "X", "bold");
/** Behind a caption that marks a target, to tell it from a reference. */
export const PLATE = ink(0x005faf, 25, " ");
export const CAPTION_EDGE = ink(0x989898, 246, " ");
export const CAPTION = ink(0xffffff, 231, " ");
export const POINTER = ink(0xffffff, 231, "+", "bold");

export function lookOf(mark: Ink): Look {
  return LOOKS[mark] as Look;
}

/** A copper layer's ink from one of the sets above. */
export function inkFor(set: readonly Ink[], layer: Layer): Ink {
  return set[hueOf(layer)] ?? PAPER;
}

function hueOf(layer: Layer): number {
  if (!layer.startsWith("In")) return Number(layer === "B.Cu");
  return 2 + ((Number.parseInt(layer.slice(2), 10) - 1) % (HUES.length - 2));
}
