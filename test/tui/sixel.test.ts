import fc from "fast-check";
import { decode } from "sixel";
import { expect, it } from "vitest";
import { LOOKS } from "../../src/tui/graphics/inks.ts";
import { Raster } from "../../src/tui/graphics/raster.ts";
import { encodeSixel } from "../../src/tui/graphics/sixel-encoder.ts";
import { paletteOf } from "../../src/tui/windows/palette.ts";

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
