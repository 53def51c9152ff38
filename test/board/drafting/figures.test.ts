import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addCorner } from "../../../src/board/drafting/corners.ts";
import { easeCorners } from "../../../src/board/drafting/easing.ts";
import { outlineOf } from "../../../src/board/outline.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { blankDesign, emptyDesign } from "../../../src/design/design.ts";
import { rotate, round } from "../../../src/geometry/point.ts";
import { ringArea } from "../../../src/geometry/shape.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, board, errorsOf, rectangle, track, withRecords } from "../../support/boards.ts";
import { drafting, line, mark, to, twoParts } from "./support.ts";

const areaOf = (design) => Math.abs(ringArea(outlineOf(design).areas[0].outline)) / mm(1) ** 2;
const edge = (form) => ({ layer: "Edge.Cuts", width: mm(0.1), form });

/** An outline of separate lines, as KiCad's boards have. */
function ofLines(corners = rectangle(0, 0, 40, 30)) {
  const lines = corners.map((start, index) =>
    edge({ kind: "line", start, end: corners[(index + 1) % corners.length] }),
  );
  return withRecords(emptyDesign(), "graphics", ...lines);
}

describe("text", () => {
  test("takes its form's settings, and the next starts from them", async () => {
    const editor = await drafting(
      board(),
      `ptRev A{ENTER}s{TAB}B.Cu{TAB}2{TAB}{TAB}30{TAB}12{TAB}9{TAB}l{ENTER}{ENTER}`,
    );
    const set = { layer: "B.Cu", size: at(2, 2), thickness: mm(0.3), angle: 30, mirrored: true };
    expect(editor.last("texts")).toEqual({
      ...set,
      text: "Rev A",
      at: at(12, 9),
      horizontal: "left",
    });
    await editor.press(`ptTwo\\nlines{ENTER}${mark(20, 20)}`);
    expect(editor.last("texts")).toMatchObject({ ...set, text: "Two\nlines", at: at(20, 20) });
    await editor.press(line("draft-set layer F.Mask"));
    expect(editor.last("texts").mirrored).toBeUndefined();
    expect(editor.session.view.shown).toContain("F.Mask");
  });

  test("on copper it is an error across a track", async () => {
    const design = withRecords(twoParts(), "tracks", track("A", [5, 15], [35, 15]));
    const editor = await drafting(
      design,
      `ptX{ENTER}${line("draft-set layer F.Cu")}${mark(20, 15)}`,
    );
    expect(errorsOf(editor.design).length).toBe(errorsOf(design).length + 1);
  });
});

describe("figures", () => {
  test("each is drawn by keys, in the style that its kind last had", async () => {
    const editor = await drafting(board());
    await editor.press(`pslw0.4{ENTER}${mark(2, 2)}${mark(8, 2)}${to(8, 6)}e`);
    await editor.press(`psclB.Mask{ENTER}${mark(20, 10)}${mark(23, 10)}{ESC}`);
    await editor.press(`psa${mark(2, 20)}${mark(5, 17)}${mark(8, 20)}{ESC}`);
    await editor.press(`psp${mark(20, 20)}${mark(30, 20)}${mark(25, 25)}${mark(20, 20)}{ESC}`);
    await editor.press(`pl${mark(2, 9)}${to(8, 9)}e`);
    expect(
      editor
        .all("graphics")
        .slice(1)
        .map(({ form, layer, width }) => [form.kind, layer, width]),
    ).toEqual([
      ["line", "F.Silkscreen", mm(0.4)],
      ["line", "F.Silkscreen", mm(0.4)],
      ["circle", "B.Mask", mm(0.15)],
      ["arc", "F.Silkscreen", mm(0.15)],
      ["polygon", "F.Silkscreen", mm(0.15)],
      ["line", "F.Silkscreen", mm(0.4)],
    ]);
    expect(editor.all("graphics")[5].form.corners).toEqual([at(20, 20), at(30, 20), at(25, 25)]);
  });

  test("a circle on the outline is a cut-out, and its form takes exact sizes", async () => {
    const editor = await drafting(
      board(),
      `${line("layer Edge.Cuts")}psc${mark(20, 10)}${mark(23, 10)}{ESC}`,
    );
    await editor.press(`e${"{TAB}".repeat(5)}0.5"{TAB}{TAB}2+0.5{ENTER}`);
    expect(editor.last("graphics").form).toEqual({
      kind: "circle",
      center: at(12.7, 10),
      end: at(15.2, 10),
    });
    expect(outlineOf(editor.design).areas[0].holes).toHaveLength(1);
  });

  test.each([
    [`psp${mark(5, 5)}${mark(15, 15)}${mark(15, 5)}${to(5, 15)}e`, "cross"],
    [`psr${mark(5, 5)}${mark(15, 5)}`, "a width and a height"],
    [`${to(10, 0)}e{TAB}{TAB}yes{ENTER}`, "cannot be filled"],
    [`${to(10, 0)}e{TAB}0{ENTER}`, "wider than 0"],
    [`${to(10, 0)}${line("draft-set end-x 0")}`, "a width and a height"],
    [`${to(10, 0)}${line("draft-set colour red")}`, 'no "colour"'],
    [`${to(10, 0)}pco16{ENTER}`, "too short"],
    [`psc${mark(1400, 0)}${mark(-1400, 0)}`, "2,147 mm"],
  ])("%s is refused", async (keys, reason) => {
    const editor = await drafting(board());
    const before = editor.bytes();
    expect(await editor.press(keys)).toContain(reason);
    expect(editor.bytes()).toBe(before);
  });

  test("Tab goes round the ends and middles, and a label reaches the centre", async () => {
    const editor = await drafting(board(), `${to(1, 1)}pl`);
    const visited = [];
    for (let step = 0; step < 3; step++) {
      await editor.press("{TAB}");
      visited.push(editor.session.view.pointer);
    }
    expect(visited).toEqual([at(0, 0), at(20, 0), at(40, 0)]);
    const reached = [];
    for (const letter of "abcdefghijklmnopqrstuvwxyz") {
      await editor.press(`;${letter}{ESC}{ESC}pl`);
      reached.push(editor.session.view.pointer);
    }
    expect(reached).toContainEqual(at(20, 15));
  });
});

describe.each([
  [
    "one figure",
    () =>
      withRecords(
        emptyDesign(),
        "graphics",
        edge({ kind: "polygon", corners: rectangle(0, 0, 40, 30) }),
      ),
  ],
  ["separate lines", ofLines],
])("the corners of an outline of %s", (_, start) => {
  test.each([
    [`${to(38, 0)}pcm${mark(50, 0)}`, 1350],
    [`${to(20, 0)}pca${mark(20, -10)}`, 1400],
    [`${to(39, 0)}pcd`, 600],
    [`${to(39, 0)}pcc4{ENTER}`, 1192],
    [`${to(39, 0)}pch4{ENTER}`, 1168],
    [`${to(39, 0)}pcr5{ENTER}`, 1175 + (25 * Math.PI) / 4],
    [`${to(39, 0)}pco15{ENTER}`, 300 + 225 * Math.PI],
  ])("%s leaves it closed, and is one step", async (keys, area) => {
    const editor = await drafting(start());
    const before = editor.bytes();
    await editor.press(keys);
    expect(areaOf(editor.design)).toBeCloseTo(area, 0);
    await editor.press("u");
    expect(editor.bytes()).toBe(before);
  });
});

test("a rectangle stays one when a corner moves", async () => {
  const editor = await drafting(board(), `${to(40, 1)}pcm${mark(45, -5)}`);
  expect(editor.last("graphics").form).toEqual({ kind: "rect", start: at(0, -5), end: at(45, 30) });
});

test("a corner that a locked line meets stays", async () => {
  const editor = await drafting(ofLines(), `${to(40, 15)}${line("toggle-lock")}`);
  const before = editor.bytes();
  expect(await editor.press(`${to(35, 0)}pcr2{ENTER}`)).toContain("locked");
  expect(editor.bytes()).toBe(before);
});

test("rounding a regular polygon takes the area that it should, and breaking an arc takes none", () => {
  const shapes = fc.record({
    sides: fc.integer({ min: 3, max: 9 }),
    angle: fc.integer({ min: 0, max: 359 }),
    radius: fc.integer({ min: 1, max: 8 }),
    way: fc.constantFrom(1, -1),
    isLines: fc.boolean(),
  });
  const property = fc.property(shapes, ({ sides, angle, radius, way, isLines }) => {
    const corners = Array.from({ length: sides }, (_, index) =>
      round(rotate(at(20, 0), angle + (way * index * 360) / sides)),
    );
    const design = isLines
      ? ofLines(corners)
      : withRecords(emptyDesign(), "graphics", edge({ kind: "polygon", corners }));
    const handle = { id: "1", graphic: design.graphics.get("1"), at: corners[0] };
    const rounded = applyChanges(
      design,
      easeCorners(design, handle, { kind: "round", size: mm(radius) }, true).changes,
    );
    const taken = radius ** 2 * (sides * Math.tan(Math.PI / sides) - Math.PI);
    expect(Math.abs(areaOf(design) - taken - areaOf(rounded))).toBeLessThan(0.1);
    const [id, graphic] = [...rounded.graphics].at(-1);
    const broken = applyChanges(
      rounded,
      addCorner(rounded, { id, graphic }, round(rotate(corners[0], 1))).changes,
    );
    expect(Math.abs(areaOf(broken) - areaOf(rounded))).toBeLessThan(0.05);
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test("a sheet has polygons too, but no flat ones", async () => {
  const editor = await drafting(
    blankDesign(),
    `${line("other-side sheet")}${line("unit mm")}${line("place-shape polygon")}${mark(20, 20)}${mark(30, 20)}`,
  );
  await editor.press(`${to(40, 20)}e`);
  expect(editor.design.items.size).toBe(0);
  await editor.press(`${to(30, 30)}e`);
  expect(editor.last("items").form).toEqual({
    kind: "polygon",
    corners: [at(20, 20), at(30, 20), at(30, 30)],
  });
});
