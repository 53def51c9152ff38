import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copperOf } from "../../../src/board/copper.ts";
import { drawAnnotation, memberRefs } from "../../../src/board/drafting/annotations.ts";
import { figureOf } from "../../../src/board/drafting/dimension.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { reposition } from "../../../src/commands/tools/reposition.ts";
import { applyChanges, revise } from "../../../src/design/change.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { approach } from "../../../src/geometry/distance.ts";
import { distance } from "../../../src/geometry/point.ts";
import { mm } from "../../../src/geometry/units.ts";
import { fixture } from "../../formats/kicad/boards.ts";
import { at, board, errorsOf, pour, rectangle, track, withRecords } from "../../support/boards.ts";
import { scratch } from "../../support/outside.ts";
import { drafting, line, mark, to, twoParts } from "./support.ts";

const figures = (editor) => editor.all("texts").map(({ text }) => text);
const across = (kind) => `pd${kind}${mark(5, 10)}${mark(17, 15)}${mark(22, 5)}{ESC}`;

async function saved(editor, command, name) {
  const path = join(scratch(), name);
  await editor.press(line(`${command} ${path}`));
  return openDesign(path);
}

describe("dimensions", () => {
  test.each([
    ["a", "13.00 mm"],
    ["l", "12.00 mm"],
    ["u", "5.00 mm"],
  ])("p d %s reads %s", async (kind, figure) => {
    expect(figures(await drafting(board(), across(kind)))).toEqual([figure]);
  });

  test("a radius and a diameter are taken from what is pointed at", async () => {
    const editor = await drafting(twoParts(), `${to(39, 0)}pcr4{ENTER}`);
    await editor.press(
      `pdr${mark(38.828, 1.172)}${mark(44, -4)}{ESC}pdd${mark(5, 15)}${mark(9, 11)}{ESC}`,
    );
    expect(figures(editor)).toEqual(["R4.00 mm", "Ø0.80 mm"]);
  });

  test("the figure follows the form, an end that moves, and the next one's settings", async () => {
    const editor = await drafting(board(), `${across("l")}${to(8, 5)}`);
    await editor.press("e{TAB}{TAB}mil{TAB}1{TAB}W=%n %u{TAB}ticks{ENTER}");
    expect(figures(editor)).toEqual(["W=472.4 mil"]);
    await editor.press(`${to(17, 14)}pcm${mark(30.4, 15)}`);
    expect(figures(editor)).toEqual(["W=1000.0 mil"]);
    await editor.press(
      `pda${line("draft-set digits 0")}{ESC}pt#{ENTER}${mark(0, 0)}${mark(0, 30)}${mark(-4, 9)}`,
    );
    expect(figures(editor).at(-1)).toBe("30 mm");
  });

  test.each([
    ["draft-set format wide", "needs %n"],
    ["draft-set digits 7", "from 0 to 6"],
    ["draft-set end-x 5", "measure nothing"],
  ])("%s is refused", async (text, reason) => {
    const editor = await drafting(board(), `${across("l")}${to(8, 5)}`);
    expect(await editor.press(line(text))).toContain(reason);
    expect(figures(editor)).toEqual(["12.00 mm"]);
  });

  test("it is moved, locked, deleted and saved as one thing", async () => {
    const editor = await drafting(board(), across("l"));
    const before = editor.bytes();
    await editor.press(`${to(8, 5)}m${mark(8, 7)}`);
    expect(editor.last("annotations")).toMatchObject({ start: at(5, 12), end: at(17, 17) });
    expect(editor.all("graphics").slice(1)).toEqual(
      drawAnnotation(editor.last("annotations"), 2).graphics,
    );
    expect((await saved(editor, "save-as", "one.etch")).design.annotations).toEqual(
      editor.design.annotations,
    );
    expect(await editor.press(`${line("toggle-lock")}e`)).toContain("locked");
    await editor.press("ud");
    expect([
      editor.design.annotations.size,
      editor.design.graphics.size,
      editor.design.texts.size,
    ]).toEqual([0, 1, 0]);
    await editor.press("uu");
    expect(editor.bytes()).toBe(before);
  });

  test("after any motions the figure is the length of the bar, and reads from its own side", async () => {
    const designs = await Promise.all(
      [..."alu"].map(async (kind) => {
        const keys = `pd${kind}${line("draft-set layer F.Fab")}{ESC}${across(kind)}`;
        return (await drafting(board(), keys)).design;
      }),
    );
    const place = fc
      .tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: -50, max: 50 }))
      .map(([x, y]) => at(x, y));
    const motion = fc.record({
      from: place,
      to: place,
      angle: fc.constantFrom(0, 90, 180, 45, 17.5, 301),
      flipped: fc.boolean(),
    });
    const property = fc.property(
      fc.constantFrom(...designs),
      fc.array(motion, { maxLength: 5 }),
      (start, motions) => {
        const ref = { table: "annotations", id: "1" };
        const design = motions.reduce(
          (each, step) => applyChanges(each, reposition(each, ref, step)),
          start,
        );
        const [text, { form: bar }] = [design.texts.get("1/1"), design.graphics.get("1/3")];
        expect(text.text).toBe(start.texts.get("1/1").text);
        expect(distance(bar.start, bar.end) / mm(1)).toBeCloseTo(Number.parseFloat(text.text), 3);
        expect(Boolean(text.mirrored)).toBe(text.layer === "B.Fab");
        expect(text.angle <= 90 || text.angle >= 270).toBe(true);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 100 });
  });
});

describe("marks", () => {
  test("a target's filled quadrants are those of its style, and a flip mirrors them", async () => {
    const editor = await drafting(
      board(),
      `${line("place-target 13-ring")}${line("draft-set layer F.Cu")}${mark(10, 10)}{ESC}`,
    );
    const filled = () =>
      editor
        .all("graphics")
        .filter((each) => each.filled)
        .map(({ form, layer }) => {
          const mid = form.corners[3];
          return [layer, Math.sign(mid.x - mm(10)), Math.sign(mid.y - mm(10))];
        });
    expect(filled()).toEqual([
      ["F.Cu", 1, -1],
      ["F.Cu", -1, 1],
    ]);
    await editor.press("y");
    expect(filled()).toEqual([
      ["B.Cu", -1, -1],
      ["B.Cu", 1, 1],
    ]);
  });

  test("markers and targets follow the number of layers", async () => {
    const editor = await drafting(board(), `pdm${mark(5, 5)}pdt${mark(30, 20)}{ESC}`);
    const numbers = () =>
      editor
        .all("texts")
        .map(({ text, layer }) => `${text} ${layer}`)
        .sort();
    expect(numbers()).toEqual(["1 F.Cu", "2 B.Cu"]);
    const restack = (copperLayers) =>
      editor.session.commit("restack", [revise(editor.design, "setup", { copperLayers })]);
    restack(4);
    expect(numbers()).toEqual(["1 F.Cu", "2 In1.Cu", "3 In2.Cu", "4 B.Cu"]);
    expect(memberRefs(editor.design, "2")).toHaveLength(4 * 3);
    restack(2);
    expect(numbers()).toEqual(["1 F.Cu", "2 B.Cu"]);
  });

  test("a target on copper is no error, until a track crosses it", async () => {
    const design = withRecords(
      twoParts(),
      "tracks",
      track("A", [5, 15], [35, 15]),
      track("B", [5, 18], [35, 18]),
    );
    const editor = await drafting(design, `pdm${mark(10, 5)}pdt${mark(20, 5)}`);
    expect(errorsOf(editor.design)).toEqual([]);
    expect(await editor.press("{ENTER}")).toContain("here already");
    await editor.press(mark(20, 15));
    expect(errorsOf(editor.design)).not.toEqual([]);
  });
});

test("a pour gives way to what is drafted on its layer", async () => {
  const design = withRecords(
    twoParts(),
    "pours",
    pour("A", rectangle(1, 1, 39, 29), { layers: ["F.Cu"] }),
  );
  const dimension = `pdl${line("draft-set layer F.Cu")}${mark(10, 22)}${mark(25, 22)}${mark(15, 26)}{ESC}`;
  const editor = await drafting(design, `pdt${mark(20, 6)}{ESC}pdm${mark(28, 6)}${dimension}`);
  const copper = copperOf(applyChanges(editor.design, await fillPours(editor.design, "all")));
  const shapesOf = (...kinds) =>
    copper
      .filter(({ kind }) => kinds.includes(kind))
      .flatMap(({ shapes }) => shapes.get("F.Cu") ?? []);
  const { gap } = approach(shapesOf("fill"), shapesOf("graphic", "text"));
  expect(gap / editor.last("pours").clearance).toBeCloseTo(1, 1);
});

test("a copy is a whole of its own", async () => {
  const editor = await drafting(
    board(),
    `${across("l")}${to(8, 5)}${line("copy")}${mark(8, 20)}{ESC}`,
  );
  await editor.press(line("draft-set end-x 25"));
  expect(figures(editor)).toEqual(["12.00 mm", "20.00 mm"]);
});

describe("KiCad's", () => {
  test("radial dimension can be edited, but not one whose text was typed over", async () => {
    const label = (words) =>
      `(gr_text "${words}" (at 70 5) (layer "Dwgs.User") (effects (font (size 1 1))))`;
    const dimensions = ["R 5.00 mm", "about 7"].map(
      (words) =>
        `(dimension (type radial) (layer "Dwgs.User") (pts (xy 60 9) (xy 63 5)) ${label(words)})`,
    );
    const path = join(scratch(), "radial.kicad_pcb");
    writeFileSync(
      path,
      readFileSync(fixture(9), "utf8").replace(/\)\s*$/, `${dimensions.join("")})`),
    );
    const { annotations } = (await openDesign(path)).design;
    expect(
      [...annotations.values()].filter(({ measure }) => measure === "radius").map(figureOf),
    ).toEqual(["R5.00 mm"]);
  });

  test.each([
    [5, [25, 6.5], "25 mm", "end-x 35"],
    [6, [10, 44], "30 mm", "end-x 35"],
  ])("dimension of version %i can be edited", async (version, [x, y], figure, setting) => {
    const { design } = await openDesign(fixture(version));
    const editor = await drafting(
      design,
      `${line("layer User.Drawings")}${to(x, y)}${line(`draft-set ${setting}`)}`,
    );
    expect(figures(editor)).toContain(figure);
    const again = await saved(editor, "export", "again.kicad_pcb");
    expect(
      [...again.design.texts.values()].filter(({ text }) => /^\d+ mm$/.test(text)),
    ).toMatchObject([{ text: figure }]);
  });

  test("file holds ours as dimensions and targets where it can, and else their strokes", async () => {
    const ticked = `pda${line("draft-set arrows ticks")}${mark(5, 20)}${mark(9, 20)}${mark(9, 25)}{ESC}`;
    const target = `pdt${line("draft-set layer F.Fab")}${mark(30, 20)}{ESC}`;
    const editor = await drafting(board(), [..."alu"].map(across).join("") + target + ticked);
    const { design } = await saved(editor, "export", "ours.kicad_pcb");
    expect([...design.annotations.values()].map(({ kind }) => kind)).toEqual([
      "dimension",
      "dimension",
      "dimension",
      "target",
    ]);
    const strokes = ({ graphics }) =>
      [...graphics.values()]
        .map(({ form }) =>
          JSON.stringify(form, (_, value) =>
            typeof value === "number" ? Math.round(value / 1000) : value,
          ),
        )
        .sort();
    expect(strokes(design)).toEqual(strokes(editor.design));
  });
});

test.each(["pda", "pdt", "ptwords{ENTER}"])(
  "%s puts nothing on the outline's layer",
  async (keys) => {
    const editor = await drafting(board(), `${line("layer Edge.Cuts")}${keys}`);
    expect(await editor.press(line("draft-set layer Edge.Cuts"))).toContain("would mill it");
    await editor.press(`${mark(5, 10)}${mark(17, 15)}${mark(22, 5)}{ESC}`);
    const drawn = [...editor.all("graphics"), ...editor.all("texts")].slice(1);
    expect(drawn.length).toBeGreaterThan(0);
    expect(drawn.map(({ layer }) => layer)).not.toContain("Edge.Cuts");
  },
);
