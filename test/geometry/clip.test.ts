import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import {
  difference,
  fracture,
  intersection,
  loadClipper,
  offset,
  piecesOf,
  regionArea,
  regionOf,
  union,
} from "../../src/geometry/clip.ts";
import { gap } from "../../src/geometry/distance.ts";
import { between } from "../../src/geometry/point.ts";
import { dot, line, polygon, ringArea, ringEdges } from "../../src/geometry/shape.ts";
import { MM, mm } from "../../src/geometry/units.ts";
import { at, rectangle } from "../support/boards.ts";

beforeAll(loadClipper);

const seeded = { seed: 7, numRuns: 150 };
const coordinate = fc.integer({ min: -mm(5), max: mm(5) });
const point = fc.record({ x: coordinate, y: coordinate });
const width = fc.integer({ min: mm(0.05), max: mm(3) });
const shape = fc.oneof(
  fc.tuple(point, width).map(([center, size]) => dot(center, size)),
  fc.tuple(point, point, width).map(([start, end, size]) => line(start, end, size)),
  fc.tuple(point, width).map(([{ x, y }, size]) => {
    const ends = { start: at(-6, 0), end: at(6, 0) };
    return { kind: "arc", ...ends, mid: { x, y }, width: size };
  }),
  fc.tuple(point, point, point, width).map(([a, b, c, size]) => polygon([a, b, c], size)),
);

/** How far outside the shape the region's corners and the middles of its edges lie. */
function strays(original, side) {
  const edges = regionOf([original], { side, tolerance: 5000 }).flatMap((ring) => ringEdges(ring));
  const points = edges.flatMap(({ start, end }) => [start, between(start, end)]);
  return points.map((sample) => gap(dot(sample), original));
}

it("errs only on the side that is asked for, and within the tolerance", () => {
  const property = fc.property(shape, (original) => {
    const outside = strays(original, "outside");
    expect(Math.min(...outside)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...outside)).toBeLessThanOrEqual(5005);
    const inside = strays(original, "inside");
    expect(Math.max(...inside)).toBeLessThanOrEqual(0);
    expect(Math.min(...inside)).toBeGreaterThanOrEqual(-5005);
  });
  fc.assert(property, seeded);
});

it("combines and offsets regions, also far from the origin", () => {
  const [a, b] = [[rectangle(-2140, 0, -2130, 10)], [rectangle(-2135, 5, -2125, 15)]];
  const area = (region) => regionArea(region) / MM ** 2;
  expect([union(a, b), difference(a, b), intersection(a, b)].map(area)).toEqual([175, 75, 25]);
  expect(area(offset(a, mm(20), { corners: "sharp" }))).toBe(2500);
  expect(area(offset(a, mm(1)))).toBeCloseTo(140 + Math.PI, 1);
  expect(offset(a, mm(-6))).toEqual([]);
});

it("finds pieces within the holes of others", () => {
  const frame = difference([rectangle(0, 0, 9, 9)], [rectangle(1, 1, 8, 8)]);
  const pieces = piecesOf([...frame, rectangle(3, 3, 4, 4)]);
  expect(pieces.map(({ holes }) => holes.length)).toEqual([1, 0]);
});

it("fractures holes into an outline that covers the same area and never crosses itself", () => {
  const cell = fc.integer({ min: -4, max: 4 });
  const square = fc.tuple(cell, cell).map(([x, y]) => polygon(rectangle(x, y, x + 1, y + 1)));
  const property = fc.property(fc.array(fc.oneof(shape, square), { maxLength: 12 }), (holes) => {
    const removed = regionOf(holes, { side: "outside", tolerance: 50_000 });
    for (const piece of piecesOf(difference([rectangle(-9, -9, 9, 9)], removed))) {
      const area = regionArea([piece.outline, ...piece.holes]);
      const ring = fracture(piece);
      expect(Math.abs(ringArea(ring) - area)).toBeLessThan(mm(200));
      expect(regionArea(intersection([ring], removed))).toBeLessThan(mm(200));
    }
  });
  fc.assert(property, seeded);
});
