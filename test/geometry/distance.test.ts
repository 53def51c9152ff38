import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { flattenArc, sweepOf } from "../../src/geometry/arc.ts";
import { approach, gap } from "../../src/geometry/distance.ts";
import { distance } from "../../src/geometry/point.ts";
import { dot, line, polygon, shapeBox } from "../../src/geometry/shape.ts";
import { transformPoint, transformShape, untransformPoint } from "../../src/geometry/transform.ts";
import { mm } from "../../src/geometry/units.ts";
import { at, rectangle } from "../support/boards.ts";

const settings = { seed: 1, numRuns: 400 };
const coordinate = fc.integer({ min: -50, max: 50 }).map((value) => value * 100_003);
const point = fc.record({ x: coordinate, y: coordinate });
const width = fc.integer({ min: 0, max: mm(1) });
const arc = fc
  .record({ kind: fc.constant("arc"), start: point, mid: point, end: point, width })
  .filter((each) => (sweepOf(each)?.radius ?? Infinity) < mm(20));
const shape = fc.oneof(
  fc.tuple(point, width).map((args) => dot(...args)),
  fc.tuple(point, point, width).map((args) => line(...args)),
  fc.tuple(fc.array(point, { minLength: 3, maxLength: 3 }), width).map((args) => polygon(...args)),
  arc,
);
const transform = fc.record({
  at: point,
  angle: fc.integer({ min: 0, max: 359 }),
  mirrored: fc.boolean(),
});

describe("gap", () => {
  it("measures between edges", () => {
    expect(gap(dot(at(0, 0), mm(1)), line(at(3, -5), at(3, 5), mm(0.5)))).toBe(mm(2.25));
    expect(gap(polygon(rectangle(0, 0, 2, 2)), dot(at(5, 6)))).toBe(mm(5));
  });

  it("follows an arc, not its chord or the rest of its circle", () => {
    const upper = { kind: "arc", start: at(-5, 0), mid: at(0, -5), end: at(5, 0), width: 0 };
    expect(gap(upper, dot(at(0, -1)))).toBeCloseTo(mm(4));
    expect(gap(upper, dot(at(0, 12)))).toBeCloseTo(mm(13));
  });

  it("knows the inside of a polygon from its hole", () => {
    const frame = { ...polygon(rectangle(0, 0, 10, 10)), holes: [rectangle(2, 2, 8, 8)] };
    expect(gap(frame, dot(at(1, 1)))).toBe(0);
    expect(gap(frame, dot(at(5, 5)))).toBe(mm(3));
  });

  it("says where two shapes come closest", () => {
    const found = approach([dot(at(0, 0), mm(2))], [dot(at(4, 0), mm(4))]);
    expect(found).toEqual({ gap: mm(1), at: at(1.5, 0) });
  });

  it("is the same either way round, and wherever the pair is put", () => {
    const property = fc.property(shape, shape, transform, (a, b, move) => {
      const moved = gap(transformShape(move, b), transformShape(move, a));
      expect(Math.abs(gap(a, b) - moved)).toBeLessThan(1000);
    });
    fc.assert(property, settings);
  });

  it("gives an arc the gap of a fine chain of lines along it", () => {
    const property = fc.property(arc, shape, (curved, other) => {
      const chain = flattenArc(curved, 200);
      const gaps = chain
        .slice(1)
        .map((end, index) => gap(line(chain[index], end, curved.width), other));
      expect(Math.abs(gap(curved, other) - Math.min(...gaps))).toBeLessThan(210);
    });
    fc.assert(property, settings);
  });

  it("is exact within its limit on a polygon of many corners", () => {
    const circle = { start: at(3, 0), mid: at(-3, 0), end: at(3, 0) };
    const large = polygon(flattenArc(circle, 500).slice(1));
    const property = fc.property(shape, (other) => {
      expect(Math.min(gap(large, other, mm(1)), mm(1))).toBe(Math.min(gap(large, other), mm(1)));
    });
    fc.assert(property, settings);
  });
});

it("boxes an arc by the compass points that it passes", () => {
  const box = shapeBox({ kind: "arc", start: at(-3, 4), mid: at(0, 5), end: at(3, 4), width: 0 });
  expect(box).toEqual({ minX: mm(-3), maxX: mm(3), minY: mm(4), maxY: mm(5) });
});

it("turns anticlockwise on the screen, and turns back", () => {
  expect(transformPoint({ at: at(0, 0), angle: 90 }, at(1, 0))).toEqual(at(0, -1));
  const property = fc.property(point, transform, (start, move) => {
    expect(distance(untransformPoint(move, transformPoint(move, start)), start)).toBeLessThan(2);
  });
  fc.assert(property, settings);
});
