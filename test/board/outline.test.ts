import fc from "fast-check";
import { expect, it } from "vitest";
import { outlineOf, requireOutline } from "../../src/board/outline.ts";
import { emptyDesign } from "../../src/design/design.ts";
import { Problem } from "../../src/files/problem.ts";
import { ringArea } from "../../src/geometry/shape.ts";
import { MM, mm } from "../../src/geometry/units.ts";
import { at, board, withPart, withRecords } from "../support/boards.ts";

const edge = (form, layer = "Edge.Cuts") => ({ layer, width: mm(0.1), form });
const straight = (from, to) => edge({ kind: "line", start: at(...from), end: at(...to) });
const circle = (x, y, radius) => edge({ kind: "circle", center: at(x, y), end: at(x + radius, y) });
const drawn = (...edges) => withRecords(emptyDesign(), "graphics", ...edges);
const size = (ring) => Math.round(Math.abs(ringArea(ring)) / MM ** 2);
const sizes = (design) =>
  outlineOf(design).areas.map(({ outline, holes }) => [outline, ...holes].map(size));

const rounded = [
  straight([0, 0], [20, 0]),
  edge({ kind: "arc", start: at(20, 0), mid: at(25, 5), end: at(20, 10) }),
  straight([20, 10], [0, 10]),
  straight([0, 10], [0, 0.01]),
  straight([0, 0.01], [0, 0]),
];

it("chains lines and arcs in any order and direction", () => {
  const shuffled = fc.shuffledSubarray(rounded, { minLength: rounded.length });
  const flips = fc.array(fc.boolean(), { minLength: rounded.length });
  const flip = ({ form }) => edge({ ...form, start: form.end, end: form.start });
  const property = fc.property(shuffled, flips, (edges, flipped) => {
    const design = drawn(...edges.map((one, index) => (flipped[index] ? flip(one) : one)));
    expect(sizes(design)).toEqual([[239]]);
  });
  fc.assert(property, { seed: 3 });
});

it("joins ends up to 0.02 mm apart, and says where a wider gap is", () => {
  const withGap = (gap) => drawn(...rounded.slice(0, 3), straight([0, 10], [0, gap]));
  expect(sizes(withGap(0.019))).toEqual([[239]]);
  expect(outlineOf(withGap(0.03)).fault.at).toEqual(at(0, 0.03));
  expect(() => requireOutline(withGap(0.03))).toThrow(
    new Problem("the board outline is open at 0, 0.03 mm"),
  );
  expect(() => requireOutline(emptyDesign())).toThrow("the board has no outline on Edge.Cuts");
});

it("overlooks edges that are drawn twice, and specks", () => {
  const clutter = [
    straight([20, 0], [0, 0]),
    straight([7, 7], [7, 7]),
    straight([5, 5], [5, 5.001]),
  ];
  expect(sizes(drawn(...rounded, ...clutter))).toEqual([[239]]);
});

it("nests cut-outs, boards within them and boards beside each other", () => {
  const design = withRecords(
    board(),
    "graphics",
    circle(20, 15, 2),
    circle(20, 15, 5),
    circle(60, 0, 3),
  );
  expect(sizes(design)).toEqual([[1200, 78], [28], [13]]);
});

it("takes cut-outs from footprints, and the Margin layer only as edges", () => {
  const slotted = withPart(board(), "J1", [10, 10], [], {}, { graphics: [circle(0, 0, 2)] });
  const margin = edge({ kind: "line", start: at(1, 1), end: at(9, 1) }, "Margin");
  const design = withRecords(slotted, "graphics", margin);
  expect(sizes(design)).toEqual([[1200, 13]]);
  expect(outlineOf(design).edges).toHaveLength(6);
});
