import fc from "fast-check";
import { expect, it } from "vitest";
import { gap } from "../../src/geometry/distance.ts";
import { dot, line, polygon } from "../../src/geometry/shape.ts";
import { Painter } from "../../src/tui/graphics/painter.ts";
import { Raster } from "../../src/tui/graphics/raster.ts";

const SIZE = 24;
const SCALE = 1000;

it("sets the dots that the exact geometry covers, and no others", () => {
  const coordinate = fc.integer({ min: -4, max: SIZE + 4 }).map((value) => value * SCALE);
  const point = fc.record({ x: coordinate, y: coordinate });
  const width = fc.integer({ min: 2 * SCALE, max: 7 * SCALE });
  const shape = fc.oneof(
    fc.tuple(point, point, width).map((args) => line(...args)),
    fc
      .tuple(fc.array(point, { minLength: 3, maxLength: 3 }), width)
      .map((args) => polygon(...args)),
  );
  const property = fc.property(shape, (each) => {
    const raster = new Raster(SIZE, SIZE);
    const box = { minX: 0, minY: 0, maxX: SIZE * SCALE, maxY: SIZE * SCALE };
    new Painter(raster, { box, scale: SCALE }).paint([each], 1);
    const wrong = raster.dots.filter((ink, index) => {
      const center = {
        x: ((index % SIZE) + 0.5) * SCALE,
        y: (Math.floor(index / SIZE) + 0.5) * SCALE,
      };
      const away = gap(each, dot(center));
      return Math.abs(away) > 1 && away < 0 !== (ink === 1);
    });
    expect(wrong).toHaveLength(0);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
