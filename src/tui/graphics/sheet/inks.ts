import type { LineRole, TextRole } from "../../../drawing/sheet/figure.ts";
import { type Ink, ink, type Look } from "../inks.ts";

/** How bright the soft edges of sixel text are. Their inks come just before the full one. */
export const EDGE_SHARES = [0.36, 0.66];

function withEdges(rgb: number, color: number, glyph: string, weight?: Look["weight"]): Ink {
  for (const share of EDGE_SHARES) ink(dimmed(rgb, share), color, glyph);
  return ink(rgb, color, glyph, weight);
}

function dimmed(rgb: number, share: number): number {
  const channels = [16, 8, 0].map((shift) => Math.round(((rgb >> shift) & 0xff) * share) << shift);
  return channels.reduce((sum, channel) => sum + channel);
}

export const SHADE = ink(0x201c0c, 16, " ");
/** Behind what is marked, in sixel. */
export const HALO = ink(0x28488c, 16, " ");
export const SHEET_GRID = ink(0x484848, 238, ".", "faint");
export const FRAME = withEdges(0x909090, 244, ".", "faint");
export const NOTE = withEdges(0xa8b8e8, 146, ":");
export const PIN_NUMBER = withEdges(0xe8a078, 180, "#");
export const PIN_NAME = withEdges(0xd0d0c8, 252, "#");
export const VALUE = withEdges(0x78c8d8, 116, "#");
export const REFERENCE = withEdges(0xffffff, 231, "#");
export const WIRE = ink(0x48d058, 77, "+");
export const BUS = ink(0x5898ff, 75, "#", "bold");
export const BODY = withEdges(0xe8c050, 221, "#");
export const BLOCK = withEdges(0xd890e8, 177, "#");
export const LABEL = withEdges(0xb8f8b0, 157, "#");
export const GLOBAL = withEdges(0xff9088, 210, "#");
export const NO_CONNECT = ink(0x80a8ff, 111, "x");
export const OPEN_END = ink(0xff7850, 209, "o");
export const UNKNOWN = withEdges(0xff5858, 203, "?", "bold");
export const LIT_NET = withEdges(0x60ffff, 51, "%", "bold");
export const MARKED = withEdges(0xffffff, 153, "#");
export const SHEET_GHOST = ink(0xffffff, 231, "*", "bold");
export const WARNING = ink(0xffb020, 214, "!", "bold");
export const ERROR = ink(0xff30ff, 201, "X", "bold");

export const LINE_INKS: Readonly<Record<LineRole, Ink>> = {
  frame: FRAME,
  drawing: NOTE,
  table: NOTE,
  shade: SHADE,
  box: BODY,
  body: BODY,
  supply: BODY,
  unknown: UNKNOWN,
  block: BLOCK,
  pin: BODY,
  bubble: BODY,
  clock: BODY,
  wire: WIRE,
  bus: BUS,
  tap: WIRE,
  junction: WIRE,
  "no-connect": NO_CONNECT,
  "global-flag": GLOBAL,
  "port-flag": BLOCK,
};

export const TEXT_INKS: Readonly<Record<TextRole, Ink>> = {
  "block-name": REFERENCE,
  reference: REFERENCE,
  unknown: UNKNOWN,
  port: BLOCK,
  global: GLOBAL,
  label: LABEL,
  power: GLOBAL,
  value: VALUE,
  "block-pin": BLOCK,
  "pin-name": PIN_NAME,
  "pin-number": PIN_NUMBER,
  attribute: VALUE,
  "symbol-text": BODY,
  note: NOTE,
  frame: FRAME,
};
