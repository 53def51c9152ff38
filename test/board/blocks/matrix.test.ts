import { expect, it } from "vitest";
import { bareLength } from "../../../src/place/bare-airlines.ts";
import { Random } from "../../../src/route/random.ts";
import { at, board, errorsOf, rectangle, track, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { divider, jump, withResistor } from "./divider.ts";

/** Resistors that wait, joined end to end in the order of those numbers. */
function chain(numbers, base = board(80, 60)) {
  return numbers.reduce((design, number, index) => {
    const placement = { at: at(100, 5 * index), angle: 0, side: "front", waiting: true };
    return withResistor(design, `R${number}`, [0, 0], [`N${index}`, `N${index + 1}`], {
      placement,
    });
  }, base);
}

const placesOf = (editor, ...names) => names.map((name) => editor.part(name).placement.at);
const faults = (design) =>
  errorsOf(design).filter(({ rule }) => !["open", "unplaced"].includes(rule));
const matrix = (words) => `:grid 1{ENTER}:place-matrix ${words}{ENTER}`;

it("fills the cells of a window row by row, in the order of the references", async () => {
  const editor = await editing(chain([10, 2, 1, 3]));
  const before = editor.design.parts;
  expect(await editor.press(matrix("R* 10,10,70,50 3x2 auto 90 references"))).toContain(
    "Placed 4 parts in 3 x 2 cells of 20 mm x 20 mm.",
  );
  expect(placesOf(editor, "R1", "R2", "R3", "R10")).toEqual([
    at(20, 20),
    at(40, 20),
    at(60, 20),
    at(20, 40),
  ]);
  expect(editor.part("R1").placement).toEqual({ at: at(20, 20), angle: 90, side: "front" });
  await editor.press("u");
  expect(editor.design.parts).toEqual(before);
});

it("takes the parts that wait and finds the cells, with one Enter", async () => {
  const editor = await editing(chain([3, 4, 5, 6, 7, 8, 9], divider()));
  expect(await editor.press("px{ENTER}")).toContain("Placed 7 parts in");
  expect([faults(editor.design), editor.tracks().length]).toEqual([[], 7]);
  expect(placesOf(editor, "R1")).toEqual([at(20, 10)]);
});

it("marks a window from the pointer, and begins a given pitch in its corner", async () => {
  const editor = await editing(chain([1, 2, 3]));
  await editor.press(
    `${jump(10, 10)}${matrix("* window auto 10,6 keep references")}${jump(35, 50)}{ENTER}`,
  );
  expect(placesOf(editor, "R1", "R2", "R3")).toEqual([at(15, 13), at(25, 13), at(15, 19)]);
});

it("passes over blocked cells, and lists the parts that are left over", async () => {
  const keepOut = { layers: ["F.Cu"], contours: [rectangle(15, 15, 25, 25)], bars: ["parts"] };
  let design = withRecords(chain([1, 2, 3, 4]), "keepOuts", keepOut);
  design = withRecords(design, "tracks", track("X", [18, 35], [18, 45]));
  const editor = await editing(design);
  expect(await editor.press(matrix("* 10,10,50,50 2x2 auto keep references"))).toContain(
    "Left over: R3, R4.",
  );
  expect(placesOf(editor, "R1", "R2")).toEqual([at(40, 20), at(40, 40)]);
  expect(editor.part("R3").placement.waiting).toBe(true);
});

it("lifts the routing of the parts that it moves, and keeps clear of those that stay", async () => {
  const editor = await editing(divider());
  const screen = await editor.press(matrix("R* 25,5,45,15 2x1 auto keep references"));
  expect(screen).toContain("Lifted 7 tracks, 1 via.");
  await editor.press(`u${matrix("R* 25,5,35,15 1x1 auto keep references")}`);
  expect(editor.session.message.text).toContain("No cell has room");
  await editor.press(`bnR2{ENTER}bxk${matrix("R* 25,5,45,15 2x1 auto keep references")}`);
  expect(editor.session.message.text).toContain("Locked, and left behind: R2.");
  expect([placesOf(editor, "R1", "R2"), faults(editor.design)]).toEqual([
    [at(40, 10), at(30, 10)],
    [],
  ]);
});

it("names the parts whose references find no good place", async () => {
  const { texts } = (await editing()).part("R1");
  const bare = chain([1e20, 2e20, 3e20, 4e20], board(15, 7));
  const parts = new Map(Array.from(bare.parts, ([id, part]) => [id, { ...part, texts }]));
  const editor = await editing({ ...bare, parts });
  await editor.press(matrix("* board 2x2 auto keep references"));
  expect(editor.session.message.text).toMatch(/^Placed 4 parts.* the reference of R\d/);
});

it("finds the shortest order of a chain", async () => {
  const editor = await editing(chain([4, 1, 6, 3, 5, 2]));
  await editor.press(matrix("* 10,10,70,20 6x1 auto keep airlines"));
  expect(bareLength(editor.design)).toBe(at(5 * 6, 0).x);
});

it.each([
  ["* board 4y3 auto keep references", "is not auto, or cells"],
  ["* board 9x1 10 keep references", "holds only 7 x 5 cells"],
  ["* board auto 0.01 keep references", "the limit is 10000"],
  ["* 1,1,1,9 auto auto keep references", "The window has no area."],
  ["selection board auto auto keep references", "No part is selected."],
])("refuses %s", async (words, message) => {
  const editor = await editing(chain([1, 2]));
  expect(await editor.press(matrix(words))).toContain(message);
});

it("breaks no rule in any window, and airlines are shorter than by references", async () => {
  const random = new Random(3);
  const upTo = (most) => Math.floor(random.next() * most);
  for (let round = 0; round < 3; round++) {
    const numbers = [3, 4, 5, 6, 7, 8].sort(() => random.next() - 0.5);
    const window = [upTo(20) - 5, upTo(20) - 5, 50 + upTo(40), 35 + upTo(30)];
    const editor = await editing(chain(numbers, divider()));
    const words = `R2,side=waiting ${window} auto auto ${45 * upTo(4)}`;
    await editor.press(matrix(`${words} references`));
    const plain = editor.design;
    expect(await editor.press(`u${matrix(`${words} airlines`)}`)).toContain("Placed 7 parts");
    expect([faults(plain), faults(editor.design)]).toEqual([[], []]);
    expect(bareLength(editor.design)).toBeLessThan(bareLength(plain));
  }
});
