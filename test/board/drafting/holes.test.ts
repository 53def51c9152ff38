import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { placedPads } from "../../../src/board/placed-part.ts";
import { mm } from "../../../src/geometry/units.ts";
import { differences } from "../../../src/live/differences.ts";
import { at, errorsOf, track, via, withRecords } from "../../support/boards.ts";
import { ROOT } from "../../support/outside.ts";
import { drafting, line, mark, to, twoParts } from "./support.ts";

const padOf = (editor, reference) =>
  placedPads(editor.design).find(({ part }) => part.reference === reference);

function routed() {
  const back = { layer: "B.Cu" };
  const tracks = [
    track("A", [5, 15], [35, 15]),
    track("B", [5, 18], [20, 18], back),
    track("B", [20, 18], [35, 18]),
  ];
  return withRecords(withRecords(twoParts(), "tracks", ...tracks), "vias", via("B", 20, 18));
}

describe("holes", () => {
  test("bare ones share a footprint, and a plated slot has a net", async () => {
    const editor = await drafting(
      twoParts(),
      `ph${mark(4, 4)}${mark(36, 4)}s1{TAB}2{TAB}4{TAB}A{ENTER}<${mark(20, 8)}{ESC}`,
    );
    expect(editor.part("H1").footprint).toBe(editor.part("H2").footprint);
    expect(padOf(editor, "H2").pad).toMatchObject({ kind: "hole", drill: at(3.2, 3.2) });
    const slot = padOf(editor, "H3");
    expect([slot.net, slot.pad.kind]).toEqual(["A", "through"]);
    expect(slot.box).toEqual({ minX: mm(19), maxX: mm(21), minY: mm(5.5), maxY: mm(10.5) });
    expect(airlinesOf(editor.design).filter(({ net }) => net === "A")).toHaveLength(2);
  });

  test("the form changes one hole and leaves its likes", async () => {
    const editor = await drafting(
      twoParts(),
      `ph${mark(4, 4)}${mark(36, 4)}{ESC}e2.2{ENTER}e2.7{ENTER}`,
    );
    expect(["H1", "H2"].map((name) => padOf(editor, name).pad.drill.x)).toEqual([mm(3.2), mm(2.7)]);
    expect(editor.design.footprints.size).toBe(4);
  });

  test.each([
    ["3{TAB}2.5", "narrower than its pad"],
    ["3{TAB}{TAB}2", "longer than its drill"],
    ["{TAB}{TAB}{TAB}A", "not plated has no net"],
    ["0", "from 0.001"],
  ])("%s is refused in the form", async (typed, reason) => {
    const editor = await drafting(twoParts(), `ph${mark(4, 4)}{ESC}`);
    const before = editor.bytes();
    const screen = await editor.press(`e${typed}{ENTER}`);
    expect(screen).toContain(reason);
    expect(screen).toContain("FORM");
    expect(editor.bytes()).toBe(before);
  });
});

describe("test points", () => {
  test("one takes the net of the track that it is put on, and the next does not keep that", async () => {
    const editor = await drafting(
      routed(),
      `pe${mark(12, 15)}${mark(28, 18)}y${mark(12, 18)}{ESC}`,
    );
    const placed = ["TP1", "TP2", "TP3"].map((name) => padOf(editor, name));
    expect(placed.map(({ net, layers }) => `${net} ${layers}`)).toEqual([
      "A F.Cu,F.Mask",
      "B F.Cu,F.Mask",
      "B B.Cu,B.Mask",
    ]);
    expect(errorsOf(editor.design)).toEqual([]);
  });

  test("a via becomes one and still joins its layers", async () => {
    const editor = await drafting(routed(), `${to(20, 18)}pv`);
    expect(editor.design.vias.size).toBe(0);
    expect(padOf(editor, "TP1")).toMatchObject({
      net: "B",
      pad: { drill: at(0.4, 0.4), form: { size: at(0.8, 0.8) } },
    });
    expect(errorsOf(editor.design)).toEqual([]);
  });

  test("a blind via does not", async () => {
    const design = withRecords(
      { ...twoParts(), setup: { ...twoParts().setup, copperLayers: 4 } },
      "vias",
      via("B", 20, 18, { to: "In1.Cu" }),
    );
    const editor = await drafting(design, `${to(20, 18)}pv`);
    expect(editor.said()).toContain("through the whole board");
  });
});

test("on a design with sheets they outlive edits, follow their net's name and make no difference", async () => {
  const editor = await drafting(
    join(ROOT, "fixtures/examples/counter.etch"),
    line("other-side board"),
  );
  await editor.press(
    `${line("place-test-point GND")}${mark(-10, 5)}{ESC}ph${line("draft-set pad 6")}${line("draft-set net GND")}${mark(-10, 15)}{ESC}`,
  );
  const added = () => editor.all("parts").filter(({ placement }) => placement?.at.x === mm(-10));
  await editor.press(
    `jGND{ENTER}${line("rename-net EARTH")}${line("repack")}${line("accept-sheets")}`,
  );
  expect(added().map(({ padNets }) => padNets)).toEqual([{ 1: "EARTH" }, { 1: "EARTH" }]);
  expect(added().map(({ omitFromPartsList }) => omitFromPartsList)).toEqual([true, true]);
  expect(differences(editor.design)).toEqual([]);
});

describe("the ruler", () => {
  const status = async (editor, keys) => (await editor.press(keys)).split("\n")[1];

  test("reads distance, gap and routed lengths, and changes nothing", async () => {
    const editor = await drafting(routed());
    expect(await status(editor, `${to(26, 15)}pr${to(30, 18)}`)).toContain(
      "5 mm 323.13 deg  dx 4 dy 3  gap 2.75  track 30  net 30",
    );
    expect(await status(editor, `${to(5, 15)}b${to(0, 15)}`)).toContain(
      "5 mm 180 deg  dx -5 dy 0  gap 4.2",
    );
    expect(await editor.press(`${to(12, 15)}b${to(12, 18)}i`)).toContain("they share no layer");
    expect(editor.session.history.depth).toBe(0);
  });

  test("leaves a dimension when asked", async () => {
    const editor = await drafting(routed(), `jJ1.1{ENTER}prjR1.1{ENTER}d${mark(20, 8)}`);
    expect(editor.last("texts").text).toBe("30.00 mm");
  });
});
