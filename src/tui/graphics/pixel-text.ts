import { textShapes } from "../../geometry/font/text-shapes.ts";
import { shapesBox } from "../../geometry/shape.ts";
import type { Caption, Typeface } from "./captions.ts";
import { CAPTION, CAPTION_EDGE, PAPER } from "./inks.ts";
import { Painter } from "./painter.ts";
import { Raster } from "./raster.ts";

/** Glyphs are drawn this many times too large, and then reduced with soft edges. */
const OVERSAMPLE = 3;
const UNIT = 100_000;

/** Sets captions in the stroke font, at about the size of the terminal's own text. */
export class PixelText implements Typeface {
  readonly fineness = "fine";
  readonly advance: number;
  readonly height: number;
  private readonly capHeight: number;
  private readonly glyphs = new Map<string, Raster>();

  constructor(cellHeight: number) {
    this.capHeight = Math.max(8, Math.round(cellHeight * 0.56));
    this.advance = Math.round(this.capHeight * 0.8);
    this.height = this.capHeight + 3;
  }

  measure(text: string): number {
    return [...text].length;
  }

  /** Each glyph gets a dark rim first, to stand out from whatever it lies on. */
  set(raster: Raster, { text, left, top }: Caption): void {
    const eachDot = (paint: (x: number, y: number, ink: number) => void): void => {
      [...text].forEach((character, place) => {
        const { dots, width } = this.glyph(character);
        dots.forEach((ink, index) => {
          if (ink !== PAPER)
            paint(
              left + place * this.advance + (index % width),
              top + Math.floor(index / width),
              ink,
            );
        });
      });
    };
    eachDot((x, y) => {
      for (let row = y - 1; row <= y + 1; row++) raster.span(row, x - 1, x + 2, PAPER);
    });
    eachDot((x, y, ink) => raster.plot(x, y, ink));
  }

  private glyph(character: string): Raster {
    const glyph = this.glyphs.get(character) ?? reduce(this.drawLarge(character));
    this.glyphs.set(character, glyph);
    return glyph;
  }

  private drawLarge(character: string): Raster {
    const lettering = { at: { x: 0, y: 0 }, angle: 0, thickness: 1.15 * UNIT };
    const size = { x: this.capHeight * 0.75 * UNIT, y: (this.capHeight - 1) * UNIT };
    const shapes = textShapes({ ...lettering, size, text: character });
    const capitals = shapesBox(textShapes({ ...lettering, size, text: "H" }));
    const own = shapes.length > 0 ? shapesBox(shapes) : capitals;
    const minX = (own.minX + own.maxX - this.advance * UNIT) / 2;
    const box = { ...capitals, minX, minY: capitals.minY - UNIT };
    const raster = new Raster(this.advance * OVERSAMPLE, (this.height + 1) * OVERSAMPLE);
    new Painter(raster, { box, scale: UNIT / OVERSAMPLE }).paint(shapes, 1);
    return raster;
  }
}

function reduce(large: Raster): Raster {
  const small = new Raster(large.width / OVERSAMPLE, large.height / OVERSAMPLE);
  for (let row = 0; row < small.height; row++) {
    for (let column = 0; column < small.width; column++) {
      const share = coverage(large, column * OVERSAMPLE, row * OVERSAMPLE);
      if (share > 0.28) small.plot(column, row, share > 0.55 ? CAPTION : CAPTION_EDGE);
    }
  }
  return small;
}

function coverage({ dots, width }: Raster, left: number, top: number): number {
  let set = 0;
  for (let row = top; row < top + OVERSAMPLE; row++) {
    for (let column = left; column < left + OVERSAMPLE; column++)
      set += dots[row * width + column] ?? 0;
  }
  return set / OVERSAMPLE ** 2;
}
