import fc from "fast-check";
import { decode } from "sixel";
import { expect, it } from "vitest";
import { CAPTION, LOOKS, PLATE } from "../../src/tui/graphics/inks.ts";
import { PixelText } from "../../src/tui/graphics/pixel-text.ts";
import { Raster } from "../../src/tui/graphics/raster.ts";
import { SixelBackend } from "../../src/tui/graphics/sixel.ts";
import { encodeSixel } from "../../src/tui/graphics/sixel-encoder.ts";
import { paletteOf } from "../../src/tui/windows/palette.ts";
import { Surface } from "../../src/tui/windows/surface.ts";

const UNSET = 255;

it("encodes what another decoder reads back, dot for dot", () => {
  const inks = fc.array(fc.constantFrom(0, 0, 0, 9, 30, LOOKS.length - 1, UNSET), {
    minLength: 300,
    maxLength: 300,
  });
  const property = fc.property(inks, fc.constantFrom(1, 2, 5, 10, 20), (drawn, run) => {
    const dots = drawn.map((_, index) => drawn[index - (index % run)]);
    const area = { left: 3, top: 1, width: 16, height: 13 };
    const text = encodeSixel(new Raster(20, 15, Uint8Array.from(dots)), area, paletteOf("dark"));
    const image = decode(text.slice(text.indexOf("q") + 1, -2), { fillColor: 0 });
    expect([image.width, image.height]).toEqual([16, 13]);
    image.data32.forEach((color, index) => {
      const ink = dots[(1 + Math.floor(index / 16)) * 20 + 3 + (index % 16)];
      expect(color === 0).toBe(ink === UNSET);
      if (ink !== UNSET) expect(Math.abs((color & 0xff) - (LOOKS[ink].rgb >> 16))).toBeLessThan(3);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it("keeps the pointer from covering the mark that it rests on", () => {
  const caption = { text: "L+120", left: 20, top: 28, kind: "marked" };
  const plateDots = (pointer) => {
    const backend = new SixelBackend({ cell: { width: 8, height: 17 } });
    const [surface, window] = [
      new Surface(12, 4, { colors: 256 }),
      { left: 0, top: 0, width: 12, height: 4 },
    ];
    backend.paint(surface, window, { raster: new Raster(96, 68), captions: [caption] }, pointer);
    const text = backend.finish(surface, window);
    const { data32 } = decode(text.slice(text.indexOf("q") + 1, -2), { fillColor: 0 });
    return data32.filter((color) => (color & 0xff) === 0 && ((color >> 16) & 0xff) > 150).length;
  };
  expect(plateDots({ x: 90, y: 0 })).toBeGreaterThan(300);
  expect(plateDots({ x: 40, y: 34 })).toBe(plateDots({ x: 90, y: 0 }));
});

it("sets the mark of a target on a plate, and a reference on none", () => {
  const inksOf = (kind) => {
    const raster = new Raster(60, 30);
    new PixelText(17).set(raster, { text: "G+6", left: 5, top: 5, kind });
    return [PLATE, CAPTION].map((ink) => raster.dots.includes(ink));
  };
  expect([inksOf("marked"), inksOf("reference")]).toEqual([
    [true, true],
    [false, true],
  ]);
});
