import type { Point } from "../../geometry/point.ts";
import { type Rect, type Style, type Surface, textWidth } from "../windows/surface.ts";
import type { Backend } from "./backend.ts";
import type { Caption, Typeface } from "./captions.ts";
import { type Ink, lookOf, PAPER, POINTER } from "./inks.ts";
import type { Picture } from "./picture.ts";
import type { Raster } from "./raster.ts";
import type { CellGrid } from "./sheet/cell-grid.ts";
import { MARKED } from "./sheet/inks.ts";

/** Turns a cell's dots into a character. Bit `2 * row + column` is set for each dot. */
type Glyphs = (pattern: number, ink: Ink) => string;

const CELL = { x: 2, y: 4 };

const CHEQUER = 0b10011001;

/** Unicode numbers a braille cell's dots down the left, down the right, then along the foot. */
const BRAILLE_BITS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

const BRAILLE = Array.from({ length: 256 }, (_, pattern) =>
  String.fromCharCode(
    BRAILLE_BITS.reduce((code, bit, dot) => (pattern & (1 << dot) ? code + bit : code), 0x2800),
  ),
);

/** The character that follows a thin line through a cell, if that is what the dots are. */
function asciiLine(pattern: number): string | undefined {
  const dots = BRAILLE_BITS.flatMap((_bit, dot) =>
    pattern & (1 << dot) ? [{ x: dot % 2, y: dot >> 1 }] : [],
  );
  const [first, last] = [dots[0], dots.at(-1)];
  if (!first || !last || dots.length > 4) return undefined;
  if (dots.length === 1) return first.y < 2 ? "'" : ".";
  if (first.y === last.y) return first.y === 3 ? "_" : "-";
  if (dots.every((dot) => dot.x === first.x)) return "|";
  if (new Set(dots.map((dot) => dot.y)).size < dots.length) return undefined;
  return first.x < last.x ? "\\" : "/";
}

/** Filled as patterns turn up, since most terminals never need it. */
const asciiLines = new Map<number, string | undefined>();

function lineFor(pattern: number): string | undefined {
  if (!asciiLines.has(pattern)) asciiLines.set(pattern, asciiLine(pattern));
  return asciiLines.get(pattern);
}

/** The glyphs of the active layer, the outline and the track in hand. The rest keep their own. */
const DRAWN_AS_LINES = "#+*";

const asciiGlyphs: Glyphs = (pattern, ink) => {
  const { glyph } = lookOf(ink);
  if (!DRAWN_AS_LINES.includes(glyph)) return glyph;
  return lineFor(pattern) ?? glyph;
};

function asciiStroke(pattern: number, ink: Ink): string {
  const { glyph, weight } = lookOf(ink);
  return weight === "faint" ? glyph : (lineFor(pattern) ?? glyph);
}

const MARKED_STYLE: Style = { color: 231, background: 25, standsOut: true };

/** Without colours marked cells are reversed, so the pointer's is the one that is not. */
const POINTER_ON_MARKED: Style = { color: 16, background: 231, weight: "bold" };

const TYPEFACE: Typeface = {
  fineness: "coarse",
  advance: CELL.x,
  height: CELL.y,
  measure: textWidth,
};

/** Shows the picture in text cells. A cell has one colour, so it shows only its topmost ink. */
class CellBackend implements Backend {
  readonly cell = CELL;
  readonly typeface = TYPEFACE;

  constructor(
    private readonly glyphs: Glyphs,
    readonly grain: Point,
  ) {}

  paint(surface: Surface, window: Rect, picture: Picture, pointer: Point): void {
    if (picture.cells) this.paintCells(surface, window, picture.cells);
    else this.paintDots(surface, window, picture);
    for (const caption of picture.captions) {
      surface.write(
        window.left + caption.left / CELL.x,
        window.top + caption.top / CELL.y,
        caption.text,
        styleOf(caption),
      );
    }
    this.paintPointer(surface, window, pointer, picture.cells);
  }

  private paintDots(surface: Surface, window: Rect, { raster, tint }: Picture): void {
    for (let row = 0; row < window.height; row++) {
      for (let column = 0; column < window.width; column++) {
        const corner = row * CELL.y * raster.width + column * CELL.x;
        const ink = topInk(raster, corner);
        const character = ink === PAPER ? " " : this.glyphs(patternOf(raster, corner, ink), ink);
        const style = cellStyle(ink, tintOf(tint, corner));
        surface.setCell(window.left + column, window.top + row, character, style);
      }
    }
  }

  private paintCells(surface: Surface, window: Rect, cells: CellGrid): void {
    const background = lookOf(PAPER).color;
    const isAscii = this.grain.x > 1;
    for (let row = 0; row < window.height; row++) {
      for (let column = 0; column < window.width; column++) {
        const index = row * cells.columns + column;
        const ink = cells.inkAt(index);
        const { color, weight } = lookOf(ink);
        const pattern = cells.dotsAt(index);
        const dots = isAscii ? asciiStroke(pattern, ink) : BRAILLE[pattern];
        const character = cells.glyphAt(index, isAscii) ?? (pattern && dots ? dots : " ");
        const style = ink === MARKED ? MARKED_STYLE : { color, background, weight };
        surface.setCell(window.left + column, window.top + row, character, style);
      }
    }
  }

  /** A cross through the pointer's own dot, with the middle cell reversed. */
  private paintPointer(surface: Surface, window: Rect, pointer: Point, cells?: CellGrid): void {
    const [x, y] = [Math.floor(pointer.x), Math.floor(pointer.y)];
    const [column, row] = [Math.floor(x / CELL.x), Math.floor(y / CELL.y)];
    const level = 0b11 << (2 * (y % CELL.y));
    const upright = 0b01010101 << (x % CELL.x);
    const style: Style = {
      color: lookOf(POINTER).color,
      background: lookOf(PAPER).color,
      weight: "bold",
    };
    const arms = [
      [-2, 0, level],
      [-1, 0, level],
      [1, 0, level],
      [2, 0, level],
      [0, -1, upright],
      [0, 1, upright],
      [0, 0, level | upright],
    ] as const;
    for (const [across, down, pattern] of arms) {
      const at = { column: column + across, row: row + down };
      if (at.column < 0 || at.row < 0 || at.column >= window.width || at.row >= window.height)
        continue;
      const [left, top] = [window.left + at.column, window.top + at.row];
      const middle = across === 0 && down === 0;
      const under = surface.characterAt(left, top);
      const index = at.row * window.width + at.column;
      // The pointer is often on a name, which should stay readable. On a sheet it hides nothing.
      const isKept = cells ? cells.isUsed(index) : /[\p{L}\d]/u.test(under) && this.grain.x === 1;
      if (isKept && !middle) continue;
      const look =
        cells?.inkAt(index) === MARKED ? POINTER_ON_MARKED : { ...style, inverse: middle };
      surface.setCell(left, top, isKept ? under : this.glyphs(pattern, POINTER), look);
    }
  }
}

export const brailleBackend: Backend = new CellBackend((pattern) => BRAILLE[pattern] ?? " ", {
  x: 1,
  y: 1,
});
/** Without colour, what is not on the active layer is told apart by being drawn half as densely. */
export const plainBrailleBackend: Backend = new CellBackend(
  (pattern, ink) =>
    BRAILLE[(lookOf(ink).weight === "faint" && pattern & CHEQUER) || pattern] ?? " ",
  { x: 1, y: 1 },
);
export const asciiBackend: Backend = new CellBackend(asciiGlyphs, CELL);

function styleOf({ kind, ink = POINTER }: Caption): Style {
  const colors = { color: lookOf(ink).color, background: lookOf(PAPER).color };
  if (kind === "marked") return MARKED_STYLE;
  if (kind === "pad") return { ...colors, inverse: true };
  return kind === "reference" ? { ...colors, weight: "bold" } : colors;
}

const cellStyles = new Map<number, Style>();

function cellStyle(ink: Ink, tint: Ink): Style {
  const key = (ink << 8) | tint;
  let style = cellStyles.get(key);
  if (!style) {
    const { color, weight } = lookOf(ink);
    style = { color, background: lookOf(tint).color, weight };
    cellStyles.set(key, style);
  }
  return style;
}

/** A cell is given by the index of its top left dot. */
function topInk({ dots, width }: Raster, corner: number): Ink {
  let top = PAPER;
  for (let row = 0, at = corner; row < CELL.y; row++, at += width) {
    top = Math.max(top, dots[at] ?? PAPER, dots[at + 1] ?? PAPER);
  }
  return top;
}

function patternOf({ dots, width }: Raster, corner: number, ink: Ink): number {
  let pattern = 0;
  for (let row = 0, at = corner; row < CELL.y; row++, at += width) {
    if (dots[at] === ink) pattern |= 1 << (2 * row);
    if (dots[at + 1] === ink) pattern |= 2 << (2 * row);
  }
  return pattern;
}

/** A pour tints only the cells that it fills, so that its clearances show. */
function tintOf(tint: Raster, corner: number): Ink {
  const ink = tint.dots[corner] ?? PAPER;
  return ink !== PAPER && patternOf(tint, corner, ink) === 0xff ? ink : PAPER;
}
