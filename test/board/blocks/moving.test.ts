import fc from "fast-check";
import { expect, it } from "vitest";
import { checkBoard } from "../../../src/board/checks/index.ts";
import { placedPads } from "../../../src/board/placed-part.ts";
import { applyChanges, put, revise } from "../../../src/design/change.ts";
import { emptyDesign } from "../../../src/design/design.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, errorsOf, pour, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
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
const by = (x, y) => `j@${x},${y}{ENTER}`;
const placeOf = (editor, reference) => editor.part(reference).placement.at;
const endsOn = (editor, net) =>
  editor.tracks().flatMap((each) => (each.net === net ? [[each.start, each.end]] : []));

function isOctilinear({ start, end }) {
  const [across, down] = [Math.abs(end.x - start.x), Math.abs(end.y - start.y)];
  return across === 0 || down === 0 || across === down;
}

/** It has every kind of record, an arc, and a filled pour. */
async function richBoard() {
  let design = withRecords(divider(), "pours", pour("GND", rectangle(1, 1, 50, 40)));
  design = withRecords(design, "tracks", track("MID", [22, 10], [28, 10], { mid: at(25, 7) }));
  design = withRecords(design, "vias", via("MID", 25, 7, { tenting: { front: false } }));
  const lettering = { at: at(60, 30), angle: 30, size: at(1, 1), thickness: mm(0.15) };
  const texts = ["F.Silkscreen", "User.Comments"].map((layer) => ({
    ...lettering,
    text: "A",
    layer,
  }));
  const area = { layers: ["F.Cu"], contours: [rectangle(30, 18, 36, 20)], bars: ["tracks"] };
  const editor = await editing(
    withRecords(withRecords(design, "texts", ...texts), "keepOuts", area),
  );
  await editor.press("af");
  expect(editor.design.fills.get("1").pieces).not.toHaveLength(0);
  return editor.design;
}

it("marks a block and moves it with the keys of the sheets, as one undo step", async () => {
  const editor = await editing(divider());
  const before = editor.bytes();
  const screen = await editor.press(`${jump(15, 5)}bmb${jump(35, 15)}e${by(20, 30)}`);
  expect(screen).toContain("Move 2 parts, 1 track   by 20, 30 mm");
  expect(editor.bytes()).toBe(before);
  await editor.press("{ENTER}");
  expect(placeOf(editor, "R2")).toEqual(at(50, 40));
  expect(endsOn(editor, "MID")).toEqual([[at(42, 40), at(48, 40)]]);
  expect(opens(editor.design)).toBe(2);
  await editor.press("u");
  expect(editor.bytes()).toBe(before);
});

it("leaves locked things behind, and says so", async () => {
  const editor = await editing(divider());
  await editor.press(`bnR2{ENTER}bxk${BLOCK}`);
  expect(await editor.press(`m${by(20, 30)}{ENTER}`)).toContain("Locked, and left behind: R2.");
  expect([placeOf(editor, "R1"), placeOf(editor, "R2")]).toEqual([at(40, 40), at(30, 10)]);
  expect(await editor.press("d")).toContain("Locked, and left behind: R2.");
  expect(selected(editor)).toEqual(["R2"]);
  expect(await editor.press("y")).toContain("Locked: R2.");
  await editor.press("bxud");
  expect([...editor.design.parts.values()].map(({ reference }) => reference)).toEqual(["J1"]);
});

it("shows a short in the preview, and drags tracks into one only when forced", async () => {
  const editor = await editing(divider());
  const before = editor.bytes();
  expect(await editor.press(`jR1{ENTER}m${jump(20, 26)}`)).toMatch(/(IN|MID) is shorted to GND/);
  expect(await editor.press("{ENTER}")).toMatch(/! Moved R1\..* is shorted to GND/);
  expect(await editor.press(`ujR1{ENTER}.${jump(20, 26)}{ENTER}`)).toContain(
    "Not put down (! forces it).",
  );
  expect(editor.bytes()).toBe(before);
  await editor.press("!");
  expect(shorts(editor.design).length).toBeGreaterThanOrEqual(2);
});

it("puts down what only comes too near, and says what it breaks", async () => {
  const editor = await editing(divider());
  expect(await editor.press(`jR1{ENTER}m${jump(20, 25)}{ENTER}`)).toContain(
    "Moved R1. Clearance is 0.075 mm",
  );
  expect(placeOf(editor, "R1")).toEqual(at(20, 25));
});

it("keeps a block with tracks in hand when turning it in place would short", async () => {
  const editor = await editing(divider());
  await editor.press(`jR1{ENTER}bo${jump(25, 10)}bojR1{ENTER}`);
  expect(await editor.press(":rotate 180{ENTER}")).toContain("Not put down");
  expect(editor.part("R1").placement.angle).toBe(0);
  await editor.press(`${by(4, 6)}{ENTER}`);
  expect(editor.part("R1").placement).toMatchObject({ at: at(24, 16), angle: 180 });
});

it("drags a block by sliding corners, and by a new bend where there is none", async () => {
  const editor = await editing(divider());
  await editor.press(`${BLOCK}.${by(3, -2)}{ENTER}`);
  expect(endsOn(editor, "IN")).toEqual([
    [at(8, 20), at(8, 14)],
    [at(8, 14), at(14, 8)],
    [at(14, 8), at(21, 8)],
  ]);
  expect(endsOn(editor, "GND")).toEqual(
    expect.arrayContaining([
      [at(35, 23), at(32, 26)],
      [at(35, 23), at(35, 8)],
    ]),
  );
  expect(opens(editor.design)).toBe(0);
});

it("takes along the routing between the parts that are dragged", async () => {
  const editor = await editing(divider());
  await editor.press(`bnR*{ENTER}bd${by(0, -3)}{ENTER}`);
  expect(endsOn(editor, "MID")).toEqual([[at(22, 7), at(28, 7)]]);
});

it("switches between moving and dragging in hand, and does not flip a drag", async () => {
  const editor = await editing(divider());
  expect(await editor.press(`jR1{ENTER}m${by(0, 3)}.`)).toContain("Drag R1");
  expect(await editor.press("y")).toContain("Tracks cannot follow to the other side");
  await editor.press("{ENTER}");
  expect(opens(editor.design)).toBe(0);
  await editor.press(`u${jump(20, 10)}.${by(0, 3)}.{ENTER}`);
  expect(opens(editor.design)).toBe(2);
});

it("bridges to a locked track instead of changing it", async () => {
  const editor = await editing(divider());
  await editor.press("bnMID{ENTER}bxk{ESC}");
  const locked = editor.design.tracks.get("4");
  await editor.press(`jR1{ENTER}.${by(0, 3)}{ENTER}`);
  expect(editor.design.tracks.get("4")).toBe(locked);
  expect(opens(editor.design)).toBe(0);
});

it("hands a track under the pointer to the tool that slides it", async () => {
  const editor = await editing(divider());
  await editor.press(`${jump(20, 26)}m${by(0, 2)}{ENTER}`);
  expect(endsOn(editor, "GND").some(([start, end]) => start.y === mm(28) && end.y === mm(28))).toBe(
    true,
  );
  expect(opens(editor.design)).toBe(0);
});

it("keeps every connection and angle through any drag", async () => {
  const awkward = [
    track("MID", [25, 10], [25, 4]),
    track("MID", [25, 4], [43, 4], { mid: at(34, 1) }),
    track("IN", [18, 6], [18, 18]),
    track("IN", [18, 18], [43, 18], { layer: "B.Cu" }),
    track("GND", [32, 10], [38, 10]),
  ];
  let design = withResistor(
    withRecords(divider(), "tracks", ...awkward),
    "R3",
    [45, 4],
    ["MID", ""],
  );
  design = withResistor(design, "R4", [45, 18], ["IN", ""]);
  design = withRecords(design, "vias", via("IN", 18, 18), via("GND", 32, 10.3));
  expect(opens(design)).toBe(0);
  const editor = await editing(design);
  const before = editor.bytes();
  const all = ["parts", "tracks", "vias"].flatMap((table) =>
    [...design[table].keys()].map((id) => ({ table, id })),
  );
  const step = fc.integer({ min: -6, max: 6 });
  const turns = fc.constantFrom("", "<", ">>");
  const picks = fc.subarray(all, { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(picks, step, step, turns, async (refs, x, y, turn) => {
    editor.session.view.selected = refs;
    await editor.press(`${jump(25, 10)}.${turn}${by(x || 1, y)}!`);
    const after = editor.design;
    await editor.press("u");
    expect(opens(after)).toBe(0);
    expect([...after.tracks.values()].filter((it) => !it.mid && !isOctilinear(it))).toEqual([]);
    expect(editor.bytes()).toBe(before);
  });
  await fc.assert(property, { seed: 23, numRuns: Number(process.env.SWEEP ?? 60) });
});

it("gives the same board after four quarter turns or two flips, and after undo", async () => {
  const design = await richBoard();
  const editor = await editing(design);
  const before = editor.bytes();
  const place = fc.integer({ min: -500, max: 900 }).map((tenths) => tenths / 10);
  const ways = fc.constantFrom("<<<<", ">>>>", "yy", "y<y<", "<y<y");
  const property = fc.asyncProperty(place, place, ways, async (x, y, keys) => {
    await editor.press(`ba${jump(x, y)}${keys[0]}`);
    expect(editor.bytes()).not.toBe(before);
    await editor.press(keys.slice(1));
    expect(editor.bytes()).toBe(before);
    await editor.press(`:rotate ${x}{ENTER}${"u".repeat(keys.length + 1)}`);
    expect(editor.bytes()).toBe(before);
  });
  await fc.assert(property, { seed: 17, numRuns: 12 });
});

it("keeps the fills and findings of a whole board that is moved, turned and flipped", async () => {
  const design = await richBoard();
  const editor = await editing(design);
  const findings = () =>
    checkBoard(editor.design)
      .map(({ rule }) => rule)
      .sort();
  const before = findings();
  expect(before).toContain("keep-out");
  await editor.press(`bam${by(31.7, -12.3)}:rotate 37.3{ENTER}y{ENTER}`);
  expect(editor.design.pours.get("1")).toMatchObject({ layers: ["F.Cu"], stale: undefined });
  expect(editor.design.fills.get("1").pieces[0].layer).toBe("F.Cu");
  expect(findings()).toEqual(before);
  const texts = [...editor.design.texts.values()].map((text) => [text.layer, !!text.mirrored]);
  expect(texts).toEqual([
    ["B.Silkscreen", true],
    ["User.Comments", false],
  ]);
});

it("lines up, spreads, snaps and exchanges parts", async () => {
  let design = { ...divider(), tracks: new Map(), vias: new Map() };
  design = withResistor(design, "R3", [60.3, 17.2], ["A", "B"]);
  const editor = await editing(design);
  const places = () => ["R1", "R2", "R3"].map((reference) => placeOf(editor, reference));
  await editor.press(":grid 1{ENTER}bnR*{ENTER}blg");
  expect(placedPads(editor.design).find(({ name }) => name === "R3.1").center).toEqual(at(58, 17));
  await editor.press("blb");
  expect(places()).toEqual([at(20, 17), at(30, 17), at(60, 17)]);
  await editor.press("bla");
  expect(places()).toEqual([at(20, 17), at(40, 17), at(60, 17)]);
  expect(await editor.press("bll")).toContain("That makes a short");
  expect(await editor.press("n")).toContain("Nothing was changed.");
  await editor.press("bnR1 J1{ENTER}blx");
  expect([placeOf(editor, "R1"), placeOf(editor, "J1")]).toEqual([at(6, 20), at(20, 17)]);
  await editor.press("bnR1{ENTER}bxkbnR*{ENTER}blh");
  expect(places()).toEqual([at(6, 20), at(40, 20), at(60, 20)]);
});

it("exchanges unlike parts by the middles of their pads", async () => {
  const design = { ...divider(), tracks: new Map(), vias: new Map() };
  const offset = { ...design.footprints.get("R"), name: "Offset" };
  offset.pads = offset.pads.map((pad) => ({ ...pad, at: { ...pad.at, x: pad.at.x + mm(2) } }));
  const editor = await editing(
    applyChanges(design, [
      put(design, "footprints", "Offset", offset),
      put(design, "parts", "1", { ...design.parts.get("1"), footprint: "Offset" }),
    ]),
  );
  await editor.press("jR1{ENTER}blxJ1{ENTER}");
  expect([placeOf(editor, "R1"), placeOf(editor, "J1")]).toEqual([at(8, 20), at(18, 10)]);
});

it("renames the selected parts by stem, or in the order of picking", async () => {
  const editor = await editing(divider());
  const references = () => [...editor.design.parts.values()].map(({ reference }) => reference);
  await editor.press("bnR2 R1{ENTER}bxnR101{ENTER}");
  expect(references()).toEqual(["J1", "R102", "R101"]);
  await editor.press("bxnRN{ENTER}");
  expect(references()).toEqual(["J1", "RN102", "RN101"]);
  expect(await editor.press("bxnj1{ENTER}")).toContain("Two parts would be called j1.");
});

it("bends a stretched track the other way where only that is clear", async () => {
  const editor = await editing(withRecords(divider(), "vias", via("X", 36, 16)));
  expect(await editor.press(`jR2{ENTER}.${by(4, 0)}{ENTER}`)).toMatch(/Dragged R2\. *\n/);
  expect(endsOn(editor, "GND")).toContainEqual([at(32, 14), at(32, 26)]);
  expect(errorsOf(editor.design)).toEqual([]);
});

it("pushes a track aside for a part in push mode", async () => {
  const editor = await editing(divider());
  const screen = await editor.press(`jR1{ENTER}m:route-mode push{ENTER}${jump(20, 25.5)}{ENTER}`);
  expect(screen).toContain("Moved R1. Pushed GND.");
  expect(errorsOf(editor.design).map(({ rule }) => rule)).toEqual(["open", "open"]);
});

it("shows the shorts of a large block, which is drawn without a design of its own", async () => {
  const field = Array.from({ length: 225 }, (_, at) =>
    via("X", 50 + (at % 15), 35 + Math.floor(at / 15)),
  );
  const editor = await editing(withRecords(divider(), "vias", ...field));
  expect(await editor.press(`bnX{ENTER}${jump(50, 35)}m${jump(32, 20)}`)).toContain(
    "X is shorted to GND",
  );
  expect(editor.session.tool.preview().design).toBeUndefined();
  expect(await editor.press("{ENTER}")).toContain("Not put down");
  expect(await editor.press(jump(35, 20))).not.toContain("shorted");
  await editor.press("{ENTER}");
  expect(editor.design.vias.get("2").at).toEqual(at(35, 20));
});

it("flips the rules of layers together with a whole board", async () => {
  const design = divider();
  const special = { layers: { "B.Cu": { minWidth: mm(0.3) } } };
  const editor = await editing(applyChanges(design, [revise(design, "rules", { special })]));
  const objects = () => errorsOf(editor.design).map(({ refs }) => refs);
  const before = objects();
  expect(before).toHaveLength(2);
  await editor.press("bay");
  expect(objects()).toEqual(expect.arrayContaining(before));
  expect(objects()).toHaveLength(2);
});

it("shows in hand that courtyards overlap, or that a keep-out bars the part", async () => {
  const form = { kind: "rect", start: at(-4, -3), end: at(4, 3) };
  const graphics = [{ layer: "F.Courtyard", width: mm(0.05), form }];
  const area = { layers: ["F.Cu"], contours: [rectangle(50, 40, 60, 50)], bars: ["parts"] };
  const design = withRecords({ ...divider(), tracks: new Map() }, "keepOuts", area);
  const fenced = put(design, "footprints", "R", { ...TWO_PADS, graphics });
  const editor = await editing(applyChanges(design, [fenced]));
  expect(await editor.press(`jR1{ENTER}m${jump(30, 14)}`)).toContain("Courtyards overlap");
  expect(await editor.press(jump(55, 45))).toContain("Keep-out bars parts");
  await editor.press(jump(40, 45));
  expect(editor.session.tool.preview().objection).toBeUndefined();
});

it("does not take the first part of a design without an outline for the whole board", async () => {
  const bare = withResistor(emptyDesign(), "R1", [5, 5], ["A", "B"]);
  const setup = { ...bare.setup, layerUses: { "F.Cu": { disabled: true } } };
  const editor = await editing({ ...bare, setup });
  expect(await editor.press("jR1{ENTER}y")).toContain("Flipped R1.");
  expect(editor.design.setup).toBe(setup);
});
