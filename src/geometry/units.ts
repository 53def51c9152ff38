/** Lengths are nanometres. Those stored in a design are whole numbers. */
export type Length = number;

/** Angles are degrees, anticlockwise as seen from the front. */
export type Angle = number;

export type Unit = "mm" | "in";

export const MM = 1_000_000;
export const INCH = 25_400_000;

/** No coordinate lies further from the origin. KiCad's own limit is 2,147 mm. */
export const MAX_COORDINATE: Length = 2_147 * MM;

/** What may follow a number. */
export const UNIT_SIZES: ReadonlyMap<string, Length> = new Map([
  ["mm", MM],
  ["um", MM / 1000],
  ["in", INCH],
  ['"', INCH],
  ["mil", INCH / 1000],
]);

export function mm(value: number): Length {
  // Adding zero turns -0 into 0.
  return Math.round(value * MM) + 0;
}

export function toMm(length: Length): number {
  return Math.round(length) / MM;
}

/** Reads `0.25`, `10mil` or `0.1in`. A bare number is in `unit`. */
export function parseLength(text: string, unit: Unit): Length | undefined {
  const match = /^\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*(mm|um|in|mil|")?\s*$/i.exec(text);
  const scale = UNIT_SIZES.get(match?.[2]?.toLowerCase() ?? unit);
  if (!match || !scale) return undefined;
  const length = Math.round(Number(match[1]) * scale) + 0;
  return Math.abs(length) <= MAX_COORDINATE ? length : undefined;
}

/** A length for people, without trailing zeros or the unit's name. */
export function formatLength(length: Length, unit: Unit): string {
  return String(Number((length / (unit === "mm" ? MM : INCH)).toFixed(4)));
}

/** The same direction, from 0 up to 360. */
export function normalAngle(angle: Angle): Angle {
  return Number((((angle % 360) + 360) % 360).toFixed(9)) % 360;
}
