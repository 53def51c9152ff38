import { chain, line } from "../forms.ts";
import { type Draft, type Drafts, surfacePad } from "./drafting.ts";

/** Two pads on the X axis, in millimetres. */
interface Lands {
  readonly pitch: number;
  readonly length: number;
  readonly width: number;
  /** Of the body, where that is wider than the pads. */
  readonly bodyWidth?: number;
}

/** By the size in hundredths of an inch. */
const SIZES = {
  "0402": { pitch: 1, length: 0.55, width: 0.6 },
  "0603": { pitch: 1.6, length: 0.85, width: 0.95 },
  "0805": { pitch: 1.9, length: 1, width: 1.4 },
  "1206": { pitch: 3, length: 1.15, width: 1.7 },
  "1210": { pitch: 3, length: 1.15, width: 2.7 },
} as const satisfies Record<string, Lands>;

const LED_SIZES = ["0603", "0805", "1206"] as const;

export const CHIPS: Drafts = [
  ...Object.entries(SIZES).map(([size, lands]) => [`Chip-${size}`, () => chip(lands)] as const),
  ["MiniMELF", () => chip({ pitch: 3, length: 1.4, width: 1.8 })],
  ...LED_SIZES.map((size) => [`LED-${size}`, () => diode(SIZES[size])] as const),
  ["SOD-80", () => diode({ pitch: 3.5, length: 1.25, width: 1.8 })],
  ["SOD-123", () => diode({ pitch: 3.3, length: 1, width: 1.2, bodyWidth: 1.6 })],
];

const SILK_GAP = 0.25;

function chip(lands: Lands): Draft {
  const reach = (lands.pitch - lands.length) / 2;
  const side = lands.width / 2 + SILK_GAP;
  const silk = [-side, side].map((y) => line([-reach, y], [reach, y]));
  return { pads: padsOf(lands, "1", "2"), silk };
}

/** The silk is closed round the cathode. */
function diode(lands: Lands): Draft {
  const start = -lands.pitch / 2;
  const end = (lands.pitch + lands.length) / 2 + SILK_GAP;
  const side = (lands.bodyWidth ?? lands.width) / 2 + SILK_GAP;
  const silk = chain([start, -side], [end, -side], [end, side], [start, side]);
  return { pads: padsOf(lands, "A", "K"), silk };
}

function padsOf({ pitch, length, width }: Lands, left: string, right: string): Draft["pads"] {
  return [
    surfacePad(left, [-pitch / 2, 0], [length, width]),
    surfacePad(right, [pitch / 2, 0], [length, width]),
  ];
}
