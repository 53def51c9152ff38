import fc from "fast-check";
import { expect, it } from "vitest";
import { distance, nearestOnLine } from "../../src/geometry/point.ts";
import { Raster } from "../../src/tui/graphics/raster.ts";

const coordinate = fc.integer({ min: -50, max: 250 }).map((tenths) => tenths / 10);
const point = fc.record({ x: coordinate, y: coordinate });
const ends = fc.oneof(
  fc.tuple(point, point),
  fc.tuple(point, coordinate).map(([start, x]) => [start, { ...start, x }]),
  fc.tuple(point, coordinate).map(([start, y]) => [start, { ...start, y }]),
  point.map((start) => [start, start]),
);

it("sets the dots whose centres a stroke covers", () => {
  fc.assert(
    fc.property(ends, fc.integer({ min: 8, max: 60 }), ([start, end], tenths) => {
      const raster = new Raster(20, 20);
      raster.stroke(start, end, tenths / 10, 1);
      const wrong = [...raster.dots].filter((ink, index) => {
        const center = { x: (index % 20) + 0.5, y: Math.floor(index / 20) + 0.5 };
        const outside = distance(center, nearestOnLine(center, start, end)) - tenths / 10;
        return Math.abs(outside) > 1e-6 && outside < 0 !== (ink === 1);
      });
      expect(wrong).toEqual([]);
    }),
    { seed: 3, numRuns: 400 },
  );
});
