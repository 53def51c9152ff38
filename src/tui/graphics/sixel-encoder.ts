import type { Palette } from "../windows/palette.ts";
import { type Ink, LOOKS, lookOf } from "./inks.ts";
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

const COUNT_MARK = "!".charCodeAt(0);
const ZERO = "0".charCodeAt(0);

/** The characters that set one ink's dots in one band. */
class Pass {
  private readonly bytes: Buffer;
  private length = 0;
  /** The run that is not written yet: its dots, its first column, and the column after it. */
  private mask = 0;
  private start = 0;
  private end = 0;

  constructor(columns: number) {
    this.bytes = Buffer.allocUnsafe(columns);
  }

  get isEmpty(): boolean {
    return this.end === 0;
  }

  /** Columns come from left to right. */
  add(mask: number, start: number, end: number): void {
    if (mask !== this.mask || start !== this.end) {
      this.write(this.mask, this.end - this.start);
      this.write(0, start - this.end);
      this.mask = mask;
      this.start = start;
    }
    this.end = end;
  }

  /** Gives the characters, and is then ready for the next band. */
  take(): string {
    this.write(this.mask, this.end - this.start);
    const text = this.bytes.toString("latin1", 0, this.length);
    this.length = this.mask = this.start = this.end = 0;
    return text;
  }

  private write(mask: number, count: number): void {
    if (count > SHORT_RUN) {
      this.bytes[this.length++] = COUNT_MARK;
      this.writeNumber(count);
    }
    for (let left = count > SHORT_RUN ? 1 : count; left > 0; left--) {
      this.bytes[this.length++] = NO_DOTS + mask;
    }
  }

  private writeNumber(number: number): void {
    if (number >= 10) this.writeNumber(Math.floor(number / 10));
    this.bytes[this.length++] = ZERO + (number % 10);
  }
}

/**
 * An area as a sixel image. Dots that hold no ink of `LOOKS` are left as they are on the screen.
 * The dots are already indexed, so this is several times quicker than a general encoder.
 */
export function encodeSixel(raster: Raster, area: Area, palette: Palette): string {
  const passes: (Pass | undefined)[] = LOOKS.map(() => undefined);
  // Registers are numbered as inks turn up, since a terminal may have fewer than there are inks.
  const registers = new Map<Ink, number>();
  const select = (ink: Ink): string => {
    if (registers.has(ink)) return `#${registers.get(ink)}`;
    const register = registers.size;
    registers.set(ink, register);
    return `#${register};2;${percentages(palette.rgb(lookOf(ink).rgb))}#${register}`;
  };
  const bands: string[] = [];
  for (let top = 0; top < area.height; top += BAND) {
    gatherBand(raster, area, top, passes);
    const texts: string[] = [];
    passes.forEach((pass, ink) => {
      if (pass && !pass.isEmpty) texts.push(select(ink) + pass.take());
    });
    bands.push(texts.join("$"));
  }
  return registers.size === 0
    ? ""
    : `\x1bP0;1;q"1;1;${area.width};${area.height}${bands.join("-")}\x1b\\`;
}

/** Hands each run of equal columns to the passes of its inks. */
function gatherBand(raster: Raster, area: Area, top: number, passes: (Pass | undefined)[]): void {
  const { dots, width } = raster;
  const rows = Math.min(BAND, area.height - top);
  const corner = (area.top + top) * width + area.left;
  for (let start = 0, end = 0; start < area.width; start = end) {
    end = start + 1;
    while (end < area.width && isLikeItsLeft(raster, corner + end, rows)) end++;
    let done = 0;
    for (let row = 0; row < rows; row++) {
      const ink = dots[corner + start + row * width] ?? 0;
      if (done & (1 << row) || ink >= passes.length) continue;
      let mask = 0;
      for (let below = row; below < rows; below++) {
        if (dots[corner + start + below * width] === ink) mask |= 1 << below;
      }
      done |= mask;
      const pass = passes[ink] ?? new Pass(area.width);
      passes[ink] = pass;
      pass.add(mask, start, end);
    }
  }
}

function isLikeItsLeft({ dots, width }: Raster, top: number, rows: number): boolean {
  for (let row = 0, at = top; row < rows; row++, at += width) {
    if (dots[at] !== dots[at - 1]) return false;
  }
  return true;
}

function percentages(rgb: number): string {
  return [16, 8, 0].map((shift) => Math.round(((rgb >> shift) & 0xff) / 2.55)).join(";");
}
