import fc from "fast-check";
import { expect, it } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { planeOverlaps } from "../../../src/board/pours/planes.ts";
import { layerRole } from "../../../src/board/rules.ts";
import { crossingOf } from "../../../src/geometry/crossings.ts";
import { turn } from "../../../src/geometry/point.ts";
import { at, board, pour, rectangle, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { faultsOf, go, netAt, pinned, refilled, rows, through } from "../../support/pours.ts";

async function withPlane() {
  const editor = await editing(pinned());
  await editor.press("cy{ENTER}");
  return editor;
}

const netsAt = (design, ...places) => places.map(([x, y]) => netAt(design, x, y));

it("gives a layer to a net, and takes the role back with the plane", async () => {
  const editor = await withPlane();
  expect(layerRole(editor.design, "F.Cu")).toBe("plane");
  expect(netAt(await refilled(editor.design), 39.5, 29.5)).toBe("GND");
  await editor.press(":plane VCC F.Cu{ENTER}");
  expect([...editor.design.pours.values()].map(({ net }) => net)).toEqual(["VCC"]);
  await editor.press("cd");
  expect(layerRole(editor.design, "F.Cu")).toBe("signal");
  expect(await editor.press(":split-plane{ENTER}")).toContain("F.Cu has no plane");
});

it("is split by dividers that run on to the edge or to another region", async () => {
  const editor = await withPlane();
  expect(await editor.press(`cs${through([20, 10], [20, 20])}`)).toMatch(/Left side.*Right side/s);
  expect(await editor.press("{ENTER}")).toContain("Give one side another net");
  await editor.press(rows({ 1: "VCC" }));
  const split = editor.bytes();
  await editor.press(`cs${through([30, 15], [35, 15])}${rows({ 1: "A" })}`);
  const design = await refilled(editor.design);
  const places = [
    [19, 20],
    [21, 10],
    [21, 20],
    [39.5, 29.5],
    [19.9, 20],
  ];
  expect(netsAt(design, ...places)).toEqual(["GND", "VCC", "A", "A", "-"]);
  expect([faultsOf(design), airlinesOf(design)]).toEqual([[], []]);
  await editor.press("u");
  expect(editor.bytes()).toEqual(split);
});

it("splits what is left of the plane, and gives it another net if no side keeps its own", async () => {
  const editor = await withPlane();
  await editor.press(`cs${through([-5, 15], [45, 15])}${rows({ 0: "VCC", 1: "A" })}`);
  await editor.press(`cs${through([15, 2], [15, 8], [5, 12])}${rows({ 0: "GND" })}`);
  const design = await refilled(editor.design);
  expect(netsAt(design, [12, 3], [20, 3], [20, 20])).toEqual(["GND", "VCC", "A"]);
  expect([design.pours.size, faultsOf(design), airlinesOf(design)]).toEqual([3, [], []]);
});

it("lets the innermost region win in whatever order they are drawn", async () => {
  const editor = await withPlane();
  await editor.press(`cnA{ENTER}${through([28, 22], [38, 28])}`);
  await editor.press(`cnVCC{ENTER}${through([25, 2], [39, 29])}`);
  const design = await refilled(editor.design);
  expect(netsAt(design, [20, 25], [26, 25], [29, 25])).toEqual(["GND", "VCC", "A"]);
  expect(faultsOf(design)).toEqual([]);
});

it("refuses regions that overlap in part, and finds those that a move makes", async () => {
  const editor = await withPlane();
  await editor.press(`cnVCC{ENTER}${through([25, 2], [39, 15])}`);
  const { design } = editor;
  expect(await editor.press(`cnA{ENTER}${through([28, 28], [38, 12])}`)).toContain("would overlap");
  expect(editor.design).toBe(design);
  await editor.press(`${go(38, 15)}e`);
  expect([editor.design.pours.size, planeOverlaps(editor.design)]).toEqual([3, []]);
  expect(await editor.press(`${go(37, 17)}ccm${go(38, 10)}{ENTER}`)).toContain("would overlap");
  await editor.press(`{ESC}${go(33, 28)}m${go(33, 26)}{ENTER}`);
  expect(planeOverlaps(editor.design)).toHaveLength(1);
});

it("keeps the tool when a divider parts nothing", async () => {
  const editor = await withPlane();
  await editor.press(`cnVCC{ENTER}${through([25, 10], [35, 20])}`);
  expect(await editor.press(`cs${through([5, 15], [10, 15])}`)).toContain("does not part");
  expect(editor.session.tool.name).toBe("divide");
});

it("is never left with a fault, however it is split", async () => {
  const point = fc.tuple(fc.integer({ min: -2, max: 42 }), fc.integer({ min: -2, max: 32 }));
  const divider = fc.array(point, { minLength: 2, maxLength: 4 });
  const dividers = fc.array(divider, { minLength: 3, maxLength: 4 });
  let regions = 0;
  const property = fc.asyncProperty(dividers, async (lines) => {
    const editor = await withPlane();
    await editor.press(":set-pour islands keep{ENTER}");
    for (const [index, line] of lines.entries()) {
      const screen = await editor.press(`cs${through(...line)}`);
      expect(screen).not.toContain("failed");
      const net = ["VCC", "A"][index % 2];
      const named = screen.includes("Net of each side") ? await editor.press(rows({ 1: net })) : "";
      expect(named).not.toMatch(/failed|overlap/);
      await editor.press("{ESC}{ESC}{ESC}");
    }
    regions += editor.design.pours.size - 1;
    expect(faultsOf(await refilled(editor.design))).toEqual([]);
  });
  await fc.assert(property, {
    seed: 5,
    numRuns: 10,
    endOnFailure: true,
  });
  expect(regions).toBeGreaterThan(10);
});

it("finds just those rectangles to overlap that neither nest nor keep apart", () => {
  const span = fc.uniqueArray(fc.nat(5), { minLength: 2, maxLength: 2 }).map((ends) => ends.sort());
  const box = fc.tuple(span, span);
  const within = (a, b) => a.every(([from, to], axis) => from >= b[axis][0] && to <= b[axis][1]);
  const apart = (a, b) => a.some(([from, to], axis) => from >= b[axis][1] || to <= b[axis][0]);
  const property = fc.property(box, box, (a, b) => {
    const regions = [a, b].map(([[x0, x1], [y0, y1]]) =>
      pour("A", rectangle(x0, y0, x1, y1), { plane: true }),
    );
    const isFine = apart(a, b) || within(a, b) !== within(b, a);
    expect(planeOverlaps(withRecords(board(), "pours", ...regions)).length).toBe(isFine ? 0 : 1);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

it("finds a crossing in just those quadrilaterals whose opposite sides cross", () => {
  const point = fc.tuple(fc.nat(50), fc.nat(50)).map(([x, y]) => at(x, y));
  const cross = (a, b, c, d) =>
    turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
  const property = fc.property(point, point, point, point, (a, b, c, d) => {
    fc.pre(turn(a, b, c) * turn(b, c, d) * turn(c, d, a) * turn(d, a, b) !== 0);
    expect(crossingOf([[a, b, c, d]]) !== undefined).toBe(cross(a, b, c, d) || cross(b, c, d, a));
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
