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
  const band = new Band(raster, area);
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
    band.gather(top);
    const texts: string[] = [];
    band.passes.forEach((pass, ink) => {
      if (pass && !pass.isEmpty) texts.push(select(ink) + pass.take());
    });
    bands.push(texts.join("$"));
  }
  return registers.size === 0
    ? ""
    : `\x1bP0;1;q"1;1;${area.width};${area.height}${bands.join("-")}\x1b\\`;
}

/** Sorts the dots of a band into passes, one for each ink. */
class Band {
  readonly passes: (Pass | undefined)[] = LOOKS.map(() => undefined);
  private readonly words: DataView;
  /** For each column, a byte that is not zero if the next column differs from it. */
  private readonly changes: Uint8Array;
  private readonly changesInFours: DataView;

  constructor(
    private readonly raster: Raster,
    private readonly area: Area,
  ) {
    this.words = new DataView(raster.dots.buffer, raster.dots.byteOffset, raster.dots.length);
    this.changes = new Uint8Array(area.width);
    this.changesInFours = new DataView(this.changes.buffer);
  }

  gather(top: number): void {
    const { area, changes } = this;
    const rows = Math.min(BAND, area.height - top);
    const corner = (area.top + top) * this.raster.width + area.left;
    this.findChanges(corner, rows);
    let start = 0;
    for (let column = 0; column < area.width; column++) {
      if (changes[column] === 0) continue;
      this.addRun(corner + start, rows, start, column + 1);
      start = column + 1;
    }
  }

  /** Compares four columns at a time. The last few all count as changes. */
  private findChanges(corner: number, rows: number): void {
    const { words, changesInFours, area, raster } = this;
    let column = 0;
    for (; column + 4 < area.width; column += 4) {
      let differences = 0;
      for (let row = 0, at = corner + column; row < rows; row++, at += raster.width) {
        differences |= words.getInt32(at, true) ^ words.getInt32(at + 1, true);
      }
      changesInFours.setInt32(column, differences, true);
    }
    this.changes.fill(1, column);
  }

  private addRun(top: number, rows: number, start: number, end: number): void {
    const { passes } = this;
    const { dots, width } = this.raster;
    for (let waiting = (1 << rows) - 1; waiting !== 0; ) {
      const first = 31 - Math.clz32(waiting & -waiting);
      const ink = dots[top + first * width] ?? 0;
      let mask = 0;
      for (let row = first; row < rows; row++) {
        mask |= Number(dots[top + row * width] === ink) << row;
      }
      waiting &= ~mask;
      if (ink >= passes.length) continue;
      const pass = passes[ink] ?? new Pass(this.area.width);
      passes[ink] = pass;
      pass.add(mask, start, end);
    }
  }
}

function percentages(rgb: number): string {
  return [16, 8, 0].map((shift) => Math.round(((rgb >> shift) & 0xff) / 2.55)).join(";");
}
