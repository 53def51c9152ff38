import fc from "fast-check";
import { expect, test } from "vitest";
import { violationsBetween } from "../../../src/board/violations.ts";
import { applyChanges, revise } from "../../../src/design/change.ts";
import { gap } from "../../../src/geometry/distance.ts";
import { dot, line } from "../../../src/geometry/shape.ts";
import { mm } from "../../../src/geometry/units.ts";
import { Bins } from "../../../src/route/bins.ts";
import { Grid } from "../../../src/route/grid/grid.ts";
import { capsuleSpans } from "../../../src/route/grid/spans.ts";
import { squaredBetweenLines } from "../../../src/route/lines.ts";
import { piecesAlong } from "../../../src/route/link.ts";
import { Wiring } from "../../../src/route/wiring.ts";
import { board } from "../../support/boards.ts";
import { withClass } from "../support.ts";

const holds = (property) => fc.assert(property, { seed: 1, numRuns: 300 });
const within = (min, max) => fc.integer({ min, max });
const pointIn = (min, max) => fc.record({ x: within(min, max), y: within(min, max) });
const endsIn = (min, max) => fc.record({ start: pointIn(min, max), end: pointIn(min, max) });
const gapOf = (a, b) => gap(line(a.start, a.end), line(b.start, b.end));

test("the quick distance between two lines is the checker's", () => {
  holds(
    fc.property(endsIn(0, 5000), endsIn(0, 5000), (a, b) => {
      expect(Math.sqrt(squaredBetweenLines(a, b))).toBeCloseTo(gapOf(a, b), 3);
    }),
  );
});

test("spans cover just the sites within a radius of a line", () => {
  const plan = { angle: 0, pitch: 100, origin: { x: 0, y: 0 }, columns: 20, rows: 20, layers: 2 };
  const grid = new Grid(plan);
  holds(
    fc.property(endsIn(-300, 2300), within(1, 500), ({ start, end }, radius) => {
      const covered = new Set();
      const ends = { start: grid.locate(start), end: grid.locate(end) };
      capsuleSpans(grid, ends, radius / 100, (first, last) => {
        for (let site = first; site <= last; site++) covered.add(site);
      });
      const wrong = Array.from({ length: grid.sites }, (_, site) => site).filter((site) => {
        const outside = gap(dot(grid.pointOf(site)), line(start, end)) - radius;
        return Math.abs(outside) > 1e-3 && covered.has(site) !== outside < 0;
      });
      expect(wrong).toEqual([]);
    }),
  );
});

test("bins find every stroke within reach, also past their rim, and none that was deleted", () => {
  const strokes = fc.array(fc.tuple(endsIn(-200, 1200), within(0, 40)), { maxLength: 20 });
  holds(
    fc.property(strokes, endsIn(-200, 1200), within(0, 150), (drawn, probe, reach) => {
      const bins = new Bins({ minX: 0, minY: 0, maxX: 1000, maxY: 1000 }, 70);
      const items = drawn.map(([ends, radius]) => ({ ...ends, radius, seenBy: 0 }));
      for (const item of items) bins.add(item);
      const gone = items.splice(0, 3);
      for (const item of gone) bins.delete(item);
      const found = bins.near(probe.start, probe.end, reach);
      const near = items.filter((item) => gapOf(item, probe) - item.radius < reach);
      expect(near.filter((item) => !found.includes(item))).toEqual([]);
      expect(gone.filter((item) => found.includes(item))).toEqual([]);
    }),
  );
});

test("two new pieces clash exactly where the checker faults them", () => {
  const classed = withClass(board(), "B", 0.6, 0.35);
  const design = applyChanges(classed, [revise(classed, "rules", { holeClearance: mm(0.5) })]);
  const piece = fc.record({
    net: fc.constantFrom("A", "B", "C"),
    ends: endsIn(mm(5), mm(7)),
    layers: fc.constantFrom([0, 0], [1, 1], [0, 1]),
  });
  const pieceOf = ({ net, ends: { start, end }, layers: [from, to] }) =>
    piecesAlong(design, net, [
      { at: from === to ? start : end, layer: from, width: mm(0.3) },
      { at: end, layer: to, width: mm(0.3) },
    ]);
  const verdicts = new Set();
  holds(
    fc.property(piece, piece, (first, second) => {
      const wiring = new Wiring(design);
      const [one, other] = [pieceOf(first), pieceOf(second)];
      wiring.add({ id: 1, net: first.net, ends: [], waypoints: [], pieces: one });
      const isFaulted = violationsBetween(design, one[0].copper, other[0].copper).length > 0;
      expect(wiring.wouldClash(other)).toBe(isFaulted);
      verdicts.add(isFaulted);
    }),
  );
  expect(verdicts.size).toBe(2);
});
