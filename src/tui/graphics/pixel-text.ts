import { growBox } from "../../geometry/box.ts";
import { textShapes } from "../../geometry/font/text-shapes.ts";
import { shapesBox } from "../../geometry/shape.ts";
import { type Caption, captionBox, type Typeface } from "./captions.ts";
import { CAPTION, CAPTION_EDGE, type Ink, PAPER, PLATE } from "./inks.ts";
import { Painter } from "./painter.ts";
import { Raster } from "./raster.ts";

/** Glyphs are drawn this many times too large, and then reduced with soft edges. */
const OVERSAMPLE = 3;
const UNIT = 100_000;

interface Dot {
  readonly x: number;
  readonly y: number;
  readonly ink: Ink;
}

type Glyph = Readonly<Record<"body" | "rim", readonly Dot[]>>;

/** Sets captions in the stroke font, at about the size of the terminal's own text. */
export class PixelText implements Typeface {
  readonly fineness = "fine";
  readonly advance: number;
  readonly height: number;
  private readonly capHeight: number;
  private readonly glyphs = new Map<string, Glyph>();

  constructor(cellHeight: number) {
    this.capHeight = Math.max(8, Math.round(cellHeight * 0.56));
    this.advance = Math.round(this.capHeight * 0.8);
    this.height = this.capHeight + 3;
  }

  measure(text: string): number {
    return [...text].length;
  }

  /** Each glyph gets a dark rim first, or a mark its plate, to stand out from what it lies on. */
  set(raster: Raster, caption: Caption): void {
    const { text, left, top, kind } = caption;
    if (kind === "marked") raster.fillBox(growBox(captionBox(caption, this), 1), PLATE);
    const glyphs = [...text].map((character) => this.glyph(character));
    for (const layer of kind === "marked" ? (["body"] as const) : (["rim", "body"] as const)) {
      glyphs.forEach((glyph, place) => {
        const start = left + place * this.advance;
        for (const { x, y, ink } of glyph[layer]) raster.plot(start + x, top + y, ink);
      });
    }
  }

  private glyph(character: string): Glyph {
    const glyph = this.glyphs.get(character) ?? withRim(reduce(this.drawLarge(character)));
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

function withRim(glyph: Raster): Glyph {
  const body: Dot[] = [];
  const rim: Dot[] = [];
  for (let y = -1; y <= glyph.height; y++) {
    for (let x = -1; x <= glyph.width; x++) {
      const spot = { minX: x, minY: y, maxX: x, maxY: y };
      if (glyph.hasInk(spot, PAPER))
        body.push({ x, y, ink: glyph.dots[y * glyph.width + x] ?? PAPER });
      else if (glyph.hasInk(growBox(spot, 1), PAPER)) rim.push({ x, y, ink: PAPER });
    }
  }
  return { body, rim };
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
