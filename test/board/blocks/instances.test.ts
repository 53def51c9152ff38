import { beforeAll, expect, it } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { applyChanges, put as putRecord } from "../../../src/design/change.ts";
import { blankDesign } from "../../../src/design/design.ts";
import { REG4 } from "../../screen/old-tutorials.ts";
import { at, errorsOf, pour, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { connect, drawing, get, at as goTo, put } from "../../support/sheets.ts";
import { jump, shorts } from "./divider.ts";

/** Three uses of a divider: R1 and R2 in L0, which is laid out, R3 and R4 in L1, R5 and R6 in L2. */
let design = blankDesign();

const FRONT = { layers: ["F.Cu"] };

beforeAll(async () => {
  const editor = await drawing(
    `psL0{TAB}IN{TAB}OUT{TAB}{TAB}divider{ENTER}${put("2,2", "2,3", "2,4")}{ESC}`,
    connect("SIG L0.IN L1.IN L2.IN"),
    `${goTo("L0")}qe${get("R", "3,2", "4,2")}`,
    ":renumber{ENTER}{ENTER}",
    connect("IN R1.1", "R1.2 R2.1", "GND R2.2"),
    "{F2}100x80{ENTER}",
    ":place-at R1 20mm 20mm 0{ENTER}:place-at R2 40mm 20mm 0{ENTER}",
  );
  // The pads of R1 lie at 16.19 and 23.81, and those of R2 at 36.19 and 43.81.
  design = withRecords(
    editor.design,
    "tracks",
    track(editor.part("R1").padNets[2], [23.81, 20], [36.19, 20]),
    track("GND", [43.81, 20], [43.81, 23]),
    track("SIG", [16.19, 20], [16.19, 17]),
    track("SIG", [16.19, 17], [2, 3]),
  );
  design = withRecords(design, "vias", via("GND", 43.81, 23), via("GND", 30, 23));
  const everywhere = pour("GND", rectangle(1, 1, 99, 79));
  design = withRecords(design, "pours", everywhere, pour("GND", rectangle(27, 17, 46, 25), FRONT));
  const keepOut = { layers: ["B.Cu"], contours: [rectangle(18, 19, 22, 21)], bars: ["tracks"] };
  design = withRecords(design, "keepOuts", keepOut);
  design = { ...design, preferences: { ...design.preferences, onSheet: undefined } };
});

const placeOf = (editor, reference) => editor.part(reference).placement;
const sizes = ({ design }) =>
  [design.tracks, design.vias, design.pours, design.keepOuts].map((it) => it.size);
const middleNet = (editor, reference) => editor.part(reference).padNets[2];
const ANCHORS = ":place-at R3 20 40{ENTER}:place-at R5 70 60 90 back{ENTER}";

it("takes each use that waits in hand, with its copper, and undoes them as one", async () => {
  const editor = await editing(design);
  const before = editor.bytes();
  expect(await editor.press("jR1{ENTER}bru")).toContain("Lay out L1 like L0   1 more");
  expect(await editor.press(`${jump(20, 21)}{ENTER}`)).toContain("Not put down");
  expect(await editor.press(`${jump(20, 40)}{ENTER}`)).toContain("L2 is in hand.");
  expect(await editor.press(`${jump(70, 60)}<{ENTER}`)).toContain("Laid out L1, L2 like L0.");
  expect(placeOf(editor, "R4")).toEqual({ at: at(40, 40), angle: 0, side: "front" });
  expect(placeOf(editor, "R6")).toEqual({ at: at(70, 40), angle: 90, side: "front" });
  // The lead to SIG and the board's pour are not the block's.
  expect(sizes(editor)).toEqual([8, 6, 4, 3]);
  expect(editor.tracks().filter(({ net }) => net === middleNet(editor, "R3"))).toMatchObject([
    { start: at(23.81, 40), end: at(36.19, 40) },
  ]);
  await editor.press(":fill{ENTER}");
  expect(airlinesOf(editor.design).map(({ net }) => net)).toEqual(["SIG", "SIG"]);
  expect(errorsOf(editor.design).map(({ rule }) => rule)).toEqual(["open", "open"]);
  await editor.press("uu");
  expect(editor.bytes()).toBe(before);
});

it("gathers each use round its placed part, and again after the model has changed", async () => {
  const editor = await editing(design);
  expect(await editor.press(`${ANCHORS}jR1{ENTER}bru`)).toContain("Laid out L1, L2 like L0.");
  expect(placeOf(editor, "R6")).toEqual({ at: at(70, 40), angle: 90, side: "back" });
  expect(editor.tracks().find(({ net }) => net === middleNet(editor, "R5")).layer).toBe("B.Cu");
  await editor.press("jR1{ENTER}.j@-2,0{ENTER}{ENTER}:block-instances anchored R2{ENTER}");
  expect(placeOf(editor, "R3").at).toEqual(at(18, 40));
  expect(sizes(editor).slice(1)).toEqual([6, 4, 3]);
  expect(editor.tracks().filter(({ net }) => net === middleNet(editor, "R3"))).toMatchObject([
    { start: at(21.81, 40), end: at(36.19, 40) },
  ]);
});

it("leaves nothing behind when a use is taken in hand again", async () => {
  const editor = await editing(design);
  await editor.press(`${ANCHORS}jR1{ENTER}brujR1{ENTER}brh${jump(20, 65)}{ENTER}{ESC}`);
  expect([placeOf(editor, "R4").at, sizes(editor)]).toEqual([at(40, 65), [8, 6, 4, 3]]);
});

it("puts the texts where the model has them", async () => {
  const [id, part] = [...design.parts].find(([, { reference }]) => reference === "R2");
  const texts = part.texts.map((text) => ({ ...text, at: at(1, 3) }));
  const editor = await editing(
    applyChanges(design, [putRecord(design, "parts", id, { ...part, texts })]),
  );
  await editor.press(`${ANCHORS}jR1{ENTER}bru`);
  expect(editor.part("R4").texts[0].at).toEqual(at(1, 3));
});

it("asks before it lifts routing that is in the way, and otherwise takes the use in hand", async () => {
  const editor = await editing(withRecords(design, "tracks", track("SIG", [30, 35], [30, 45])));
  expect(await editor.press(`${ANCHORS}jR1{ENTER}bru`)).toContain("to make way for L1?");
  expect(await editor.press("n")).toContain("Laid out L2 like L0. L1 is in hand.");
  await editor.press("{ENTER}y");
  expect([shorts(editor.design), sizes(editor)]).toEqual([[], [8, 6, 4, 3]]);
});

it("leaves a locked part, and the copper that would lead to it", async () => {
  const editor = await editing(design);
  await editor.press(`${ANCHORS}:place-at R4 60 10{ENTER}bnR4{ENTER}bxk{ESC}`);
  expect(await editor.press("jR1{ENTER}bru")).toContain("Not repeated: locked R4.");
  expect(placeOf(editor, "R4").at).toEqual(at(60, 10));
  expect(editor.tracks().filter(({ net }) => net === middleNet(editor, "R3"))).toEqual([]);
});

it("leaves out the copper that a swap in one use would put on the wrong pad", async () => {
  const editor = await editing(design);
  await editor.press(`${ANCHORS}jR3.1{ENTER}:swap R3.2{ENTER}`);
  expect(await editor.press("jR1{ENTER}bru")).toContain("Not repeated: track ");
  const middle = editor.part("R4").padNets[1];
  expect([shorts(editor.design), editor.tracks().filter(({ net }) => net === middle)]).toEqual([
    [],
    [],
  ]);
});

it("says why a part has no block to repeat", async () => {
  const editor = await editing(design);
  expect(await editor.press(":block-instances anchored R3{ENTER}")).toContain(
    "Place the parts of L1 first.",
  );
  expect(await editor.press("bnR1 R3{ENTER}bru")).toContain("No one use of a sheet");
  const latches = await drawing(REG4, "{F2}{ENTER}");
  expect(await latches.press(":block-instances anchored U1{ENTER}")).toContain(
    "shares all its parts",
  );
});
