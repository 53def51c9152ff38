import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges, put, remove } from "../../src/design/change.ts";
import { emptyDesign } from "../../src/design/design.ts";
import { differingIds } from "../../src/design/difference.ts";
import { boxAround, boxesOverlap } from "../../src/geometry/box.ts";
import { listDifference } from "../../src/geometry/list-difference.ts";
import { allEdges, edgesNear } from "../../src/geometry/polygon-edges.ts";
import { RevisedIndex } from "../../src/geometry/revised-index.ts";
import { polygon } from "../../src/geometry/shape.ts";

const SEEDED = { seed: 15, numRuns: 300 };
const numbers = (length) => Array.from({ length }, (_, number) => number);
const sorted = (list) => list.toSorted((a, b) => a - b);

test("two lists differ by what only one of them has, in any order", () => {
  const list = fc.oneof(fc.subarray(numbers(30)), fc.shuffledSubarray(numbers(30)));
  const property = fc.property(list, list, (before, after) => {
    const { removed, added } = listDifference(before, after);
    expect(sorted(removed)).toEqual(sorted(before.filter((item) => !after.includes(item))));
    expect(sorted(added)).toEqual(sorted(after.filter((item) => !before.includes(item))));
  });
  fc.assert(property, SEEDED);
});

test("a revised index finds what a search through its list finds, in that order", () => {
  const items = numbers(900).map((rank) => {
    const [x, y] = [(rank * 37) % 101, (rank * 59) % 103];
    return { rank, box: { minX: x, minY: y, maxX: x + (rank % 9), maxY: y + (rank % 7) } };
  });
  const step = fc.record({ from: fc.nat(899), length: fc.nat(300), x: fc.nat(90), y: fc.nat(90) });
  const property = fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
    let [index, present] = [undefined, new Set(items)];
    for (const { from, length, x, y } of steps) {
      for (const item of items.slice(from, from + length))
        present.delete(item) || present.add(item);
      const list = items.filter((item) => present.has(item));
      index = new RevisedIndex(list, (a, b) => a.rank - b.rank, index);
      const box = { minX: x, minY: y, maxX: x + 15, maxY: y + 15 };
      expect(index.search(box)).toEqual(list.filter((item) => boxesOverlap(item.box, box)));
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test("the records that differ are found between any two designs of a family", () => {
  const edit = fc.record({
    parent: fc.nat(),
    ids: fc.array(fc.tuple(fc.nat(6).map(String), fc.boolean()), { maxLength: 3 }),
  });
  const property = fc.property(fc.array(edit, { maxLength: 14 }), (edits) => {
    const family = [emptyDesign()];
    for (const { parent, ids } of edits) {
      const design = family[parent % family.length];
      const changes = ids.map(([id, stays]) =>
        stays ? put(design, "nets", id, {}) : remove(design, { table: "nets", id }),
      );
      family.push(applyChanges(design, changes));
    }
    for (const { nets: a } of family) {
      for (const { nets: b } of family) {
        const differing = numbers(7).filter((id) => a.get(`${id}`) !== b.get(`${id}`));
        expect(sorted(differingIds(a, b).map(Number))).toEqual(differing);
      }
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});

test("the edges of a large polygon that meet a box are all found", () => {
  const coordinate = fc.integer({ min: -50, max: 50 });
  const point = fc.record({ x: coordinate, y: coordinate });
  const ring = fc.array(point, { minLength: 17, maxLength: 120, size: "max" });
  const property = fc.property(ring, ring, point, point, (outline, hole, corner, opposite) => {
    const shape = { ...polygon(outline), holes: [[], hole] };
    const box = boxAround([corner, opposite]);
    const meets = ({ start, end }) => boxesOverlap(boxAround([start, end]), box);
    expect(edgesNear(shape, () => box)).toEqual(allEdges(shape).filter(meets));
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});
