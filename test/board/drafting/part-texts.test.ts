import fc from "fast-check";
import { expect, test } from "vitest";
import { partText, putPartText } from "../../../src/board/drafting/part-texts.ts";
import { placedPads } from "../../../src/board/placed-part.ts";
import { shownText } from "../../../src/board/shown-text.ts";
import { applyChanges, put } from "../../../src/design/change.ts";
import { approach } from "../../../src/geometry/distance.ts";
import { textBox } from "../../../src/geometry/font/text-shapes.ts";
import { distance } from "../../../src/geometry/point.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, board, surfacePad, withPart } from "../../support/boards.ts";
import { drafting, line, mark, to } from "./support.ts";

const REFERENCE = {
  text: `\${REFERENCE}`,
  at: at(0, -3),
  angle: 0,
  size: at(1, 1),
  thickness: mm(0.15),
  layer: "F.Silkscreen",
  upright: true,
};

/** R1, R2 and R3 share a footprint. R3 is on the back. */
function parts(places = { R1: [10, 10], R2: [18, 10, 90], R3: [28, 10, 0, "back"], C1: [10, 22] }) {
  let design = board();
  for (const [reference, place] of Object.entries(places)) {
    design = withPart(
      design,
      reference,
      place,
      [surfacePad("1", -1, 0), surfacePad("2", 1, 0)],
      {},
    );
    const [id, part] = [...design.parts].at(-1);
    const footprint = `${reference[0]}1`;
    design = applyChanges(design, [
      put(design, "parts", id, { ...part, footprint, texts: [REFERENCE] }),
    ]);
  }
  return design;
}

const each = (editor, pick) => [..."1234"].map((id) => pick(partText(editor.design, id, 0)));

test("a reference is pointed at, moved, turned and hidden, and its part stays", async () => {
  const editor = await drafting(parts());
  const { placement } = editor.part("R1");
  expect(await editor.press(to(10, 7))).toContain('reference of R1  F.Silkscreen  "R1"');
  await editor.press(`m<${mark(6, 10)}`);
  expect(partText(editor.design, "1", 0)).toMatchObject({ at: at(6, 10), angle: 90 });
  await editor.press("d");
  expect(editor.part("R1")).toMatchObject({ placement, texts: [{ hidden: true }] });
  await editor.press("jR1{ENTER}pnh");
  expect(editor.part("R1").texts[0].hidden).toBeUndefined();
});

test("tidying takes the neighbours of one side in turn, a step for each", async () => {
  const editor = await drafting(parts(), `jR1{ENTER}pnn--${mark(10, 13)}h`);
  expect(await editor.press("")).toContain("reference of C1");
  await editor.press("n");
  expect(editor.session.tool).toBeUndefined();
  expect(partText(editor.design, "1", 0)).toMatchObject({
    at: at(10, 13),
    size: at(0.8, 0.8),
    thickness: mm(0.12),
  });
  expect(each(editor, ({ hidden }) => Boolean(hidden))).toEqual([false, true, false, false]);
  expect(editor.session.history.depth).toBe(2);
});

test("like parts take a text's place, and all take its look on their own side", async () => {
  const editor = await drafting(
    parts(),
    `${to(10, 7)}e{TAB}F.Fab{TAB}0.6{TAB}{TAB}{TAB}{TAB}12{ENTER}pnl`,
  );
  expect(each(editor, ({ at }) => at)).toEqual([at(10, 12), at(20, 10), at(28, 8), at(10, 19)]);
  await editor.press("upna");
  expect(each(editor, ({ layer, size }) => `${layer} ${size.y}`)).toEqual([
    "F.Fab 600000",
    "F.Fab 600000",
    "B.Fab 600000",
    "F.Fab 600000",
  ]);
  expect(partText(editor.design, "2", 0).at).toEqual(at(15, 10));
  await editor.press("pnr");
  expect(each(editor, ({ angle }) => angle)).toEqual([0, 0, 0, 0]);
});

test("many are hidden and shown, but not those of a locked part", async () => {
  const editor = await drafting(
    parts(),
    `jR2{ENTER}${line("toggle-lock")}${line("hide-part-texts reference R*")}`,
  );
  expect(editor.said()).toBe("Changed 2 parts. Left 1 locked.");
  expect(each(editor, ({ hidden }) => Boolean(hidden))).toEqual([true, false, true, false]);
  await editor.press(`pnsvalue{TAB}C*{ENTER}`);
  expect(editor.part("C1").texts.map(({ text }) => text)).toEqual([`\${REFERENCE}`, `\${VALUE}`]);
  await editor.press("jR1{ENTER}pnt {ENTER}{TAB}{TAB}2{ENTER}");
  expect(partText(editor.design, "1", 0)).toMatchObject({ size: at(2, 2), hidden: undefined });
});

test("clearing moves only the references that lie on something", async () => {
  const editor = await drafting(
    parts({ R1: [10, 10], R2: [10, 13], R3: [10, 16], C1: [10, 2] }),
    "pnc{ENTER}",
  );
  expect(editor.said()).toBe("Moved 3 texts.");
  const boxes = [...editor.design.parts].map(([id, part]) =>
    textBox(shownText(partText(editor.design, id, 0), editor.design.about, part)),
  );
  const pads = placedPads(editor.design).flatMap(({ shapes }) => shapes);
  for (const box of boxes) {
    expect(
      approach([box], [...pads, ...boxes.filter((other) => other !== box)]).gap,
    ).toBeGreaterThan(mm(0.14));
    expect(Math.min(...box.outline.map(({ y }) => y))).toBeGreaterThan(0);
  }
});

test("a text lies where it is put, however its part is turned", () => {
  const angle = fc.integer({ min: 0, max: 719 }).map((halves) => halves / 2);
  const property = fc.property(
    angle,
    fc.constantFrom("front", "back"),
    angle,
    fc.boolean(),
    (turn, side, wanted, mirrored) => {
      const design = parts({ R1: [10, 10, turn, side] });
      const text = { ...REFERENCE, at: at(3.3, 7.7), angle: wanted, layer: "B.Fab", mirrored };
      const lying = partText(applyChanges(design, putPartText(design, "1", 0, text)), "1", 0);
      expect(lying).toMatchObject({ angle: wanted, layer: "B.Fab", mirrored });
      expect(distance(lying.at, text.at)).toBeLessThan(2);
    },
  );
  fc.assert(property, { seed: 3 });
});
