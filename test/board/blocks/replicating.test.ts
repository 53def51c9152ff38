import { expect, it } from "vitest";
import { addAnnotation } from "../../../src/board/drafting/annotations.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { at, errorsOf, track, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { divider, windowOf, withResistor } from "./divider.ts";

const BLOCK = windowOf(15, 5, 35, 15);

/** R3 and R4 are a second channel, with an old track. R5 has the value of R4, and other nets. */
function twoChannels(fields = {}) {
  let design = withResistor(divider(), "R5", [70, 55], ["X", "GND"], { value: "4k7" });
  const placement = { at: at(60, 40), angle: 90, side: "back" };
  design = withResistor(design, "R3", [0, 0], ["IN2", "MID2"], { placement });
  design = withResistor(design, "R4", [45, 50], ["MID2", "GND"], { value: "4k7", ...fields });
  return withRecords(design, "tracks", track("MID2", [43, 50], [43, 44]));
}

it("lays out another channel round a named part, on its own nets", async () => {
  const editor = await editing(twoChannels());
  const before = editor.bytes();
  expect(await editor.press(`${BLOCK}broR3{ENTER}`)).toContain("Laid out round R3.");
  expect(editor.part("R4").placement).toEqual({ at: at(60, 30), angle: 90, side: "back" });
  expect(editor.part("R5").placement.at).toEqual(at(70, 55));
  expect(editor.tracks().filter(({ net }) => net === "MID2")).toMatchObject([
    { start: at(60, 38), end: at(60, 32), layer: "B.Cu" },
  ]);
  expect(errorsOf(editor.design).filter(({ message }) => message.includes("MID2"))).toEqual([]);
  await editor.press("u");
  expect(editor.bytes()).toBe(before);
});

it("doubles no copper when it is done twice", async () => {
  const editor = await editing(twoChannels());
  await editor.press(`${windowOf(15, 5, 35, 15, "r")}broR3{ENTER}`);
  const { size } = editor.design.tracks;
  expect(size).toBe(10);
  await editor.press("broR3{ENTER}");
  expect(editor.design.tracks.size).toBe(size);
});

it.each([
  [{ locked: true }, "Not repeated: locked R4."],
  [{ value: "1M" }, "Not repeated: R2."],
])("leaves a part with %o where it is, and says so", async (fields, remark) => {
  const editor = await editing(twoChannels(fields));
  expect(await editor.press(`${BLOCK}broR3{ENTER}`)).toContain(remark);
  expect(editor.part("R4").placement.at).toEqual(at(45, 50));
});

it("refuses a part that stands for none of the selected ones", async () => {
  const editor = await editing(twoChannels());
  expect(await editor.press(`${BLOCK}broJ1{ENTER}`)).toContain("No selected part is like J1.");
  expect(await editor.press("broR1{ENTER}")).toContain("R1 is selected.");
  expect(editor.session.history.depth).toBe(0);
});

it("leaves no loose strokes of a target when it is done twice", async () => {
  const design = twoChannels();
  const sizes = { size: at(2, 0).x, width: at(0.1, 0).x };
  const target = { kind: "target", style: "single", at: at(25, 7), angle: 0, layer: "F.Fab" };
  const editor = await editing(
    applyChanges(design, addAnnotation(design, { ...target, ...sizes })),
  );
  await editor.press(`${BLOCK}broR3{ENTER}`);
  const { size } = editor.design.graphics;
  await editor.press("broR3{ENTER}");
  expect([editor.design.annotations.size, editor.design.graphics.size]).toEqual([2, size]);
});
