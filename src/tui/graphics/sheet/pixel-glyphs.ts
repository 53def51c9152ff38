import { boxAround, isEmptyBox } from "../../../geometry/box.ts";
import { glyphOf } from "../../../geometry/font/glyphs.ts";
import { metricsOf, UNITS_PER_SIZE } from "../../../geometry/font/metrics.ts";
import { distance, nearestOnLine, type Point } from "../../../geometry/point.ts";
import { chainLines, type Line } from "../../../geometry/shape.ts";

/** One dot of a character, from its start on the baseline. */
export interface GlyphDot extends Point {
  /** 0 for the full ink, and more for the fainter ones of a soft edge. */
  readonly fade: number;
}

export interface PixelGlyph {
  readonly advance: number;
  readonly dots: readonly GlyphDot[];
}

/** The least cover for the full ink and for each fainter one. */
const COVERS = [0.72, 0.46, 0.24];

/** The height of a small letter, in font units. */
const X_HEIGHT = 14;

const known = new Map<number, Map<string, PixelGlyph>>();

/** A character of the stroke font with capitals so many dots tall. */
export function pixelGlyph(character: string, height: number): PixelGlyph {
  const font = known.get(height) ?? new Map<string, PixelGlyph>();
  known.set(height, font);
  const glyph = font.get(character) ?? drawGlyph(character, height);
  font.set(character, glyph);
  return glyph;
}

/** Its sides and its level and upright strokes are moved onto whole dots, which keeps it crisp. */
function drawGlyph(character: string, height: number): PixelGlyph {
  const strokes = glyphOf(character);
  const ink = boxAround(strokes.flat());
  const unit = (height - 1) / UNITS_PER_SIZE;
  if (isEmptyBox(ink)) {
    return { advance: Math.round(metricsOf(character).advance * unit * 0.8), dots: [] };
  }
  const inkWidth = ink.maxX - ink.minX;
  const width = Math.round(inkWidth * unit);
  const place = ({ x, y }: Point): Point => ({
    x: inkWidth > 0 ? ((x - ink.minX) / inkWidth) * width : 0,
    y: fittedY(y, height),
  });
  const lines = strokes.flatMap((stroke) => chainLines(snapped(stroke.map(place))));
  const pen = Math.max(1, height / 10);
  const gap = height < 8 ? 2 : Math.round(height * 0.25 + 0.5);
  return { advance: width + gap, dots: dotsOf(lines, pen) };
}

/** Puts the top of small letters on a whole dot, as well as that of capitals. */
function fittedY(y: number, height: number): number {
  const top = height - 1;
  const small = Math.round((top * X_HEIGHT) / UNITS_PER_SIZE + 0.2);
  if (y >= -X_HEIGHT) return (y * small) / X_HEIGHT;
  return -small + ((y + X_HEIGHT) * (top - small)) / (UNITS_PER_SIZE - X_HEIGHT);
}

function snapped(chain: readonly Point[]): Point[] {
  return chain.map((point, index) => {
    const neighbours = [chain[index - 1], chain[index + 1]];
    const isStraight = (axis: "x" | "y"): boolean =>
      neighbours.some((other) => other !== undefined && Math.abs(other[axis] - point[axis]) < 0.01);
    return {
      x: isStraight("x") ? Math.round(point.x) : point.x,
      y: isStraight("y") ? Math.round(point.y) : point.y,
    };
  });
}

function dotsOf(lines: readonly Line[], pen: number): GlyphDot[] {
  const box = boxAround(lines.flatMap(({ start, end }) => [start, end]));
  const dots: GlyphDot[] = [];
  for (let y = Math.floor(box.minY) - 1; y <= box.maxY + 1; y++) {
    for (let x = Math.floor(box.minX) - 1; x <= box.maxX + 1; x++) {
      const cover = pen / 2 + 0.5 - gapTo(lines, { x, y });
      const fade = COVERS.findIndex((least) => cover >= least);
      if (fade >= 0) dots.push({ x, y, fade });
    }
  }
  return dots;
}

function gapTo(lines: readonly Line[], point: Point): number {
  let least = Infinity;
  for (const { start, end } of lines) {
    least = Math.min(least, distance(point, nearestOnLine(point, start, end)));
  }
  return least;
}
