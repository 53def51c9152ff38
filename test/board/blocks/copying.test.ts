import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { addAnnotation } from "../../../src/board/drafting/annotations.ts";
import { applyChanges, put, revise } from "../../../src/design/change.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { differences } from "../../../src/live/differences.ts";
import { gatesByPart } from "../../../src/schematic/placed-gate.ts";
import {
  at,
  board,
  pour,
  rectangle,
  throughPad,
  track,
  via,
  withRecords,
} from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { etchkey, ROOT, scratch } from "../../support/outside.ts";
import {
  divider,
  jump,
  opens,
  selected,
  shorts,
  TWO_PADS,
  windowOf,
  withResistor,
} from "./divider.ts";

const BLOCK = windowOf(15, 5, 35, 15);
const netsOf = (editor, reference) => Object.values(editor.part(reference).padNets);

function fileOf(design) {
  const path = join(scratch(), "other.etch");
  writeFileSync(path, writeEtch(design));
  return path;
}

it("gives a copy fresh references and inner nets, and names the nets that it joins", async () => {
  const design = divider();
  const editor = await editing(
    applyChanges(design, [put(design, "nets", "MID", { noVias: true })]),
  );
  const before = editor.bytes();
  expect(await editor.press(`${BLOCK}bc${jump(35, 45)}`)).toContain("Joins IN, GND. 1 new net.");
  await editor.press("{ENTER}");
  expect([netsOf(editor, "R3"), netsOf(editor, "R4")]).toEqual([
    ["IN", "MID_2"],
    ["MID_2", "GND"],
  ]);
  expect(selected(editor)).toEqual(["R3", "R4", "tracks MID_2"]);
  expect(editor.design.nets.get("MID_2")).toMatchObject({ noVias: true });
  expect(editor.design.footprints.size).toBe(1);
  expect(opens(editor.design)).toBe(2);
  await editor.press("u");
  expect(editor.bytes()).toBe(before);
});

it.each([
  ["n{DOWN} {ESC}", "IN_2", "GND"],
  [":block-nets supplies{ENTER}", "IN_2", "GND"],
  [":block-nets none{ENTER}", "IN_2", "GND_2"],
  [":block-nets I*{ENTER}", "IN", "GND_2"],
])("chooses the nets to join with %s", async (keys, input, ground) => {
  const editor = await editing(divider());
  await editor.press(`${BLOCK}bc${jump(35, 45)}${keys}{ENTER}`);
  expect([netsOf(editor, "R3")[0], netsOf(editor, "R4")[1]]).toEqual([input, ground]);
});

it("does not drop a copy on its original, whose nets it would short", async () => {
  const editor = await editing(divider());
  expect(await editor.press(`${BLOCK}bc{ENTER}`)).toContain("Not put down");
  expect(editor.design.parts.size).toBe(3);
});

it("steps and repeats along two vectors, with nets of their own for every copy", async () => {
  const editor = await editing(divider());
  const screen = await editor.press(`${BLOCK}:block-repeat 2 22,1 3 0,19 supplies{ENTER}`);
  expect(screen).toContain("Made 5 copies. Joins GND. 2 new nets.");
  expect(editor.part("R12").placement.at).toEqual(at(52, 49));
  expect(netsOf(editor, "R11")).toEqual(["IN_6", "MID_6"]);
  expect(shorts(editor.design)).toEqual([]);
  await editor.press("u");
  expect(editor.design.parts.size).toBe(3);
});

it("offers a step that clears the block, and refuses arrays that cannot be", async () => {
  const editor = await editing(divider());
  await editor.press(`:grid 1{ENTER}bnR2{ENTER}brr{ENTER}`);
  expect(editor.part("R3").placement.at).toEqual(at(37, 10));
  const before = editor.bytes();
  for (const [line, refusal] of [
    ["2 0,0 1 0,0", "two copies would lie in one place"],
    ["1 5,0 1 0,5", "must be 2 or more"],
    ["1.5 5,0 1 0,5", "whole number"],
    ["1000 20,0 1000 0,5", "the limit is 100000"],
    ["3 2000,0 1 0,5", "more than 2147 mm"],
    ["2 5 1 0,5", "is not a step"],
  ]) {
    expect(await editor.press(`:block-repeat ${line} usual{ENTER}`)).toContain(refusal);
  }
  expect(editor.bytes()).toBe(before);
});

it("repeats round the pointer", async () => {
  const editor = await editing(withResistor(board(60, 60), "D1", [40, 30], ["A", "K"]));
  await editor.press(`bnD1{ENTER}${jump(30, 30)}brc{ENTER}`);
  expect(["D2", "D3", "D4"].map((reference) => editor.part(reference).placement)).toEqual([
    { at: at(30, 20), angle: 90, side: "front" },
    { at: at(20, 30), angle: 180, side: "front" },
    { at: at(30, 40), angle: 270, side: "front" },
  ]);
});

it("gets a saved block in another design, where only supplies join by name", async () => {
  const other = fileOf(withResistor(board(80, 60), "R1", [60, 50], ["IN", "GND"]));
  const editor = await editing(divider());
  await editor.press(`${BLOCK}bs:open ${other}{ENTER}bg${jump(35, 15)}{ENTER}`);
  expect([netsOf(editor, "R1"), netsOf(editor, "R3"), netsOf(editor, "R2")]).toEqual([
    ["IN", "GND"],
    ["IN_2", "MID"],
    ["MID", "GND"],
  ]);
});

it("exports a block to a file that opens by itself and merges again", async () => {
  const path = join(scratch(), "stage");
  const editor = await editing(divider());
  await editor.press(`${BLOCK}be${path}{ENTER}`);
  const info = JSON.parse(etchkey("info", `${path}.etch`, "--json").stdout);
  expect(info).toMatchObject({ parts: 2, tracks: 1, open: 0 });
  await editor.press(`bi${path}.etch{ENTER}${jump(50, 45)}{ENTER}`);
  expect(netsOf(editor, "R3")).toEqual(["IN_2", "MID_2"]);
  expect(editor.design.footprints.size).toBe(1);
});

it("keeps apart footprints that share only a name, and leaves a second outline out", async () => {
  const wide = { ...TWO_PADS, pads: [throughPad("1", -4, 0), throughPad("2", 4, 0)] };
  const empty = board(20, 10);
  const fitted = applyChanges(empty, [put(empty, "footprints", "R", wide)]);
  const path = fileOf(withResistor(fitted, "R1", [10, 5], ["A", "B"]));
  const editor = await editing(divider());
  expect(await editor.press(`bi${path}{ENTER}`)).toContain(
    "Its R differs from the board's, and is now R~1.",
  );
  expect(await editor.press("{ESC}")).toContain("Its outline is left out.");
  await editor.press(`${jump(50, 45)}{ENTER}bi${path}{ENTER}${jump(110, 45)}o{ENTER}`);
  const padOf = (reference) =>
    editor.design.footprints.get(editor.part(reference).footprint).pads[0].at;
  expect(["R1", "R3", "R4"].map(padOf)).toEqual([at(-2, 0), at(-4, 0), at(-4, 0)]);
  expect([editor.design.footprints.size, editor.design.graphics.size]).toEqual([2, 2]);
});

it("reports what lies on layers that the board lacks, and never puts it on another", async () => {
  let four = applyChanges(divider(), [revise(divider(), "setup", { copperLayers: 4 })]);
  four = withRecords(four, "tracks", track("X", [40, 5], [45, 5], { layer: "In1.Cu" }));
  four = withRecords(four, "vias", via("X", 45, 5, { to: "In1.Cu" }));
  four = withRecords(
    four,
    "pours",
    pour("GND", rectangle(1, 1, 9, 9), { layers: ["In2.Cu", "B.Cu"] }),
  );
  const editor = await editing(board(200, 200));
  const notes = await editor.press(`bi${fileOf(four)}{ENTER}`);
  expect(notes).toMatch(/Left out, being on layers that this board lacks: 1[^a-z]+track, 1 via/);
  await editor.press("{ESC}{ENTER}");
  expect([editor.design.tracks.size, editor.design.vias.size]).toEqual([7, 1]);
  expect(editor.design.pours.get("1").layers).toEqual(["B.Cu"]);
});

it("makes board-only parts on a design with sheets, which stay as they are", async () => {
  const editor = await editing(join(ROOT, "fixtures/examples/counter.etch"));
  const { items, parts } = editor.design;
  if (editor.session.side === "sheet") await editor.press("{F2}");
  await editor.press("bnU1 R1{ENTER}bcj@0,200mm{ENTER}{ENTER}");
  expect(editor.design.parts.size).toBe(parts.size + 2);
  expect(editor.design.items).toBe(items);
  for (const { id } of editor.session.view.selected)
    expect(gatesByPart(editor.design).has(id)).toBe(false);
  expect(differences(editor.design)).toEqual([]);
});

it("refuses a file that it cannot merge, and leaves the board alone", async () => {
  const editor = await editing(divider());
  const before = editor.bytes();
  const path = join(scratch(), "notes.txt");
  writeFileSync(path, "shopping list");
  await editor.press(`bi${path}{ENTER}`);
  expect(editor.session.message.text).toContain("not a format that Etchkey reads");
  await editor.press(`bi${fileOf({ ...board(), graphics: new Map() })}{ENTER}`);
  expect(editor.session.message.text).toContain("has nothing on its board");
  expect([editor.bytes(), editor.session.tool]).toEqual([before, undefined]);
});

it("copies a target whole, and a pour of the whole board as an ordinary one", async () => {
  const plane = pour("GND", rectangle(-1, -1, 81, 61), { wholeBoard: true });
  const design = withRecords(divider(), "pours", plane);
  const target = { kind: "target", style: "single", at: at(50, 5), angle: 0, layer: "F.Fab" };
  const sizes = { size: at(4, 0).x, width: at(0.1, 0).x };
  const editor = await editing(
    applyChanges(design, addAnnotation(design, { ...target, ...sizes })),
  );
  const drawings = editor.design.graphics.size;
  await editor.press("babcj@100,0{ENTER}{ENTER}");
  expect(editor.design.annotations.get("2").at).toEqual(at(150, 5));
  expect(editor.design.graphics.size).toBe(2 * drawings);
  expect(editor.design.pours.get("2")).toMatchObject({ net: "GND_2", wholeBoard: undefined });
  await editor.press("d");
  expect([editor.design.annotations.size, editor.design.graphics.size]).toEqual([1, drawings]);
});

const filledNets = ({ design }, beyondX) =>
  [...design.pours].flatMap(([id, { net }]) =>
    design.fills.get(id).pieces.some(({ outline }) => outline.some(({ x }) => x > beyondX))
      ? net
      : [],
  );

it("gives the second board of a panel to its own pour", async () => {
  const ground = pour("GND", rectangle(-1, -1, 81, 61), { wholeBoard: true });
  const editor = await editing(withRecords(divider(), "pours", ground));
  await editor.press("ba:block-repeat 2 90,0 1 0,70 usual{ENTER}{ESC}af");
  expect(filledNets(editor, at(160, 0).x)).toEqual(["GND_2"]);
});

it("does not let the pour that a copy lands in take the copper of the copy's pour", async () => {
  const large = pour("GND", rectangle(1, 35, 79, 59), { priority: 2, islands: "keep" });
  const small = pour("MID", rectangle(20, 6, 30, 14));
  const editor = await editing(withRecords(divider(), "pours", large, small));
  await editor.press(`${BLOCK}bc${jump(55, 52)}{ENTER}{ESC}af`);
  expect(filledNets(editor, at(45, 0).x)).toEqual(["GND", "MID_2"]);
});

it("merges the rules of its areas and of its new classes", async () => {
  const area = { name: "mains", bars: [], layers: ["*.Cu"], contours: [rectangle(15, 5, 35, 15)] };
  const design = withRecords(divider(), "keepOuts", area);
  const special = {
    areas: { mains: { clearance: at(1, 0).x } },
    classPairs: [{ a: "HV", b: "Default", clearance: at(0.5, 0).x }],
  };
  const other = applyChanges(design, [
    put(design, "netClasses", "HV", design.netClasses.get("Default")),
    put(design, "nets", "MID", { netClass: "HV" }),
    revise(design, "rules", { special }),
  ]);
  const editor = await editing(board(200, 200));
  await editor.press(`bi${fileOf(other)}{ENTER}{ENTER}`);
  expect(editor.design.rules.special).toEqual(special);
});
